"""Whatever goes wrong in writing, the earlier result stays whole, and no input is lost."""

import json
import os
import re
import resource
import shutil
import subprocess
from pathlib import Path

import pytest
from tables import slots_of

QUICK = ("--iterations", "2000", "--threads", "1")
RESULT = ["make-ups.csv", "report.html", "schedule.csv", "schedule.ics", "schedule.xlsx", "summary.json"]


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


@pytest.fixture
def earlier(solve, campus, tmp_path):
    solve(campus, iterations=2000)
    return contents(tmp_path / "out")


@pytest.fixture
def start(program, campus, tmp_path):
    def run(title):
        command = [program, "solve", campus, *QUICK, "--seed", str(title), "--set", f"title=Run {title}."]
        return subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)

    return run


@pytest.fixture
def the_one_run(score, campus, tmp_path):
    """Asserts that out/ holds all the files of one run, and returns its seed."""

    def run():
        out = tmp_path / "out"
        files = contents(out)
        assert sorted(files) == RESULT
        summary = json.loads(files["summary.json"])
        assert f"Run {summary['seed']}.".encode() in files["report.html"]
        assert files["report.html"].rstrip().endswith(b"</html>")
        assert files["schedule.ics"].endswith(b"END:VCALENDAR\r\n")
        for name in ("schedule.csv", "schedule.xlsx"):
            assert score(campus, out / name)["events"] == summary["events"]
        return summary["seed"]

    return run


def test_a_full_disk(refused, campus, earlier, tmp_path):
    def room_for_the_small_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, 50_000))

    message = refused("solve", campus, *QUICK, "--seed", 2, preexec_fn=room_for_the_small_files)
    assert message.startswith("out: the disk or your share of it is full")
    assert contents(tmp_path / "out") == earlier
    assert sorted(path.name for path in (tmp_path / "out").iterdir()) == RESULT


def test_a_read_only_folder_is_found_before_the_search(program, campus, earlier, tmp_path):
    (tmp_path / "out").chmod(0o555)
    bound_by_permissions = ["setpriv", "--bounding-set=-dac_override"] if os.geteuid() == 0 else []
    command = [*bound_by_permissions, program, "solve", campus, "--iterations", str(10**15)]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=30)
    (tmp_path / "out").chmod(0o755)
    assert done.returncode == 2
    assert "out: you are not allowed to write here" in done.stderr
    assert contents(tmp_path / "out") == earlier


@pytest.mark.parametrize("command", ["solve", "repair", "sweep"])
@pytest.mark.parametrize("out", ["file", "file/below", "", "taken"])
def test_a_bad_out_is_found_before_the_search(finals, write, campus, earlier, tmp_path, command, out):
    write("file", "mine")
    (tmp_path / "taken/report.html").mkdir(parents=True)
    schedule = ["out/schedule.csv"] if command == "repair" else []
    done = finals(command, campus, *schedule, "--time-limit", 1000, "--out", out, timeout=30)
    assert (done.returncode, done.stdout) == (2, "")
    assert "folder" in done.stderr.splitlines()[-1]
    assert "best score" not in done.stderr
    assert (tmp_path / "file").read_text() == "mine"


def test_a_closed_pipe_costs_no_file(finals, campus, tmp_path):
    reader, writer = os.pipe()
    os.close(reader)
    done = finals("solve", campus, *QUICK, stdout=writer)
    assert (done.returncode, sorted(contents(tmp_path / "out"))) == (2, RESULT)
    assert "standard output: it was closed or is full" in done.stderr
    assert finals("solve", campus, *QUICK, "--out", "quiet", stderr=writer).returncode == 0
    os.close(writer)
    assert slots_of(tmp_path / "quiet/schedule.csv") == slots_of(tmp_path / "out/schedule.csv")


def test_lost_json_is_no_success(finals, campus):
    with Path("/dev/full").open("w") as full:
        done = finals("inspect", campus, "--json", stdout=full)
    assert done.returncode == 2
    assert "standard output" in done.stderr


def test_a_kill_during_writing(start, the_one_run, tmp_path):
    assert start(0).wait() == 0
    staging = tmp_path / ".out.finals-writing"
    latest = interrupted = 0
    for seed in range(1, 40):
        run = start(seed)
        sign = staging / ("new/make-ups.csv", "new/schedule.csv", "stand-in")[seed % 3]
        while run.poll() is None and not os.path.lexists(sign):
            pass
        run.kill()
        run.wait()
        interrupted += staging.exists()
        assert the_one_run() in (latest, seed)
        # The next run clears up.
        assert start(latest := 100 + seed).wait() == 0
        assert not staging.exists()
        if interrupted == 3:
            break
    assert interrupted > 0


def test_runs_into_one_folder_at_once(start, the_one_run):
    runs = [start(seed) for seed in range(1, 7)]
    assert [run.wait() for run in runs] == [0] * 6
    assert the_one_run() in range(1, 7)


@pytest.mark.parametrize(
    "command",
    [
        "score term out/schedule.csv --out out",
        "repair term out --out out",
        "score term out/schedule.xlsx --out link",
        "repair term out/schedule.csv --out out/../out",
        "solve named/schedule.csv --out named",
        "sweep named/runs.csv --out named",
        "compare term named/comparison.csv --out named",
        "export-model term --stage clique --out term/exams.csv",
        "export-model term --stage clique --out term/finals.toml",
        "init term/enrollments.csv",
        "generate --out term",
        "generate --out named",
        "serve --project term",
    ],
)
def test_no_input_is_overwritten(refused, campus, earlier, tmp_path, command):
    term = shutil.copytree(campus, tmp_path / "term")
    with (term / "enrollments.csv").open("a") as file:
        file.write("1234567,CHEM 1010\n")
    (tmp_path / "link").symlink_to("out")
    named = tmp_path / "named"
    named.mkdir()
    for name in ("schedule.csv", "runs.csv", "enrollments.csv"):
        shutil.copy(term / "enrollments.csv", named / name)
    shutil.copy(tmp_path / "out/schedule.csv", named / "comparison.csv")
    before = [contents(folder) for folder in (term, named, tmp_path / "out")]
    assert re.search("would replace it|there already|would rewrite", refused(*command.split(), timeout=30))
    assert [contents(folder) for folder in (term, named, tmp_path / "out")] == before


def test_generate_replaces_its_own_untouched_files(finals, tmp_path):
    for exams in (20, 30):
        assert finals("generate", "--exams", exams, "--out", "term").returncode == 0
    assert len((tmp_path / "term/exams.csv").read_text().splitlines()) == 31


@pytest.mark.parametrize("first", ["solve", "compare", "sweep"])
def test_one_kind_of_result_does_not_replace_the_report_of_another(finals, refused, write, tmp_path, first):
    write("e.csv", "student,exam\n1,A\n1,B\n")
    write("s.csv", "exam,slot\nA,1\nB,5\n")
    write("t.csv", "exam,slot\nA,1\nB,6\n")
    commands = {
        "solve": ["solve", "e.csv", "--iterations", 100],
        "compare": ["compare", "e.csv", "s.csv", "t.csv"],
        "sweep": ["sweep", "e.csv", "--vary", "seed=1,2", "--iterations", 100],
    }
    for _ in range(2):
        assert finals(*commands[first], "--out", "out").returncode == 0
    report = (tmp_path / "out/report.html").read_bytes()
    for other in commands.keys() - {first}:
        assert "report.html would be replaced" in refused(*commands[other], "--out", "out")
    assert (tmp_path / "out/report.html").read_bytes() == report
