"""The commands and settings that the docs show."""

import re
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest
from tables import rows_of

ROOT = Path(__file__).resolve().parents[2]
PAGES = [
    "README.md",
    "examples/campus/README.md",
    *sorted(f"docs/{page.name}" for page in ROOT.glob("docs/*.md")),
]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "sh")])
def test_the_commands_run(finals, write, campus, tmp_path, page):
    shutil.copytree(campus, tmp_path / "examples/campus")
    write("study.toml", blocks("docs/studies.md", "toml")[0])
    lines = [line for block in blocks(page, "sh") for line in block.replace("\\\n", "").splitlines()]
    ran = 0
    for command, *words in (shlex.split(line, comments=True) for line in lines):
        if command in ("cp", "cbc"):
            subprocess.run([command, *words], cwd=tmp_path, check=True, capture_output=True)
        elif command == "./finals" and words[0] != "serve" and "--slurm" not in words:
            hurry = ["--iterations", 20_000] if words[0] in ("solve", "repair", "rooms", "sweep") else []
            done = finals(*words, *hurry)
            assert done.returncode == 0, done.stderr
            ran += 1
    assert ran > 0


def test_the_guides_rules_and_policy_are_read_and_kept(solve, write, campus, tmp_path):
    settings = f'[data]\nenrollments = "{campus}/enrollments.csv"\n' + "".join(
        blocks("docs/registrar.md", "toml")
    )
    assert "3 in 24 hours" in solve(write("finals.toml", settings))["windows"]
    assert {
        row["start"] for row in rows_of(tmp_path / "out/schedule.csv") if row["exam"].startswith("MATH")
    } <= {"09:00", "14:00"}


def test_every_default_that_init_shows_is_taken(finals, write, tmp_path):
    write("e.csv", "student,exam\n1,A\n1,B\n")
    assert finals("init", "e.csv").returncode == 0
    head, weights, rest = (tmp_path / "finals.toml").read_text().partition("[weights]")
    rest = re.sub(r"^# (?!meetings)(\w+ = |\[\[)", r"\1", rest, flags=re.MULTILINE)
    done = finals("inspect", write("finals.toml", head + weights + rest))
    assert (done.returncode, "\ntravel_metres = 670" in rest) == (0, True), done.stderr


@pytest.mark.parametrize("page", PAGES)
def test_the_links_lead_somewhere(page):
    for name, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", (ROOT / page).read_text()):
        target = (ROOT / page).parent / name if name else ROOT / page
        assert target.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", one.lower()).replace(" ", "-") for one in headings]
