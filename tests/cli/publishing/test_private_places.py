"""Nothing of the office's is written where a web server hands it out."""

import shutil

import pytest
from housing import write_term
from office_site import Site


@pytest.fixture
def public(finals, write, tmp_path):
    write_term(write, {"A": 5})
    write("s.csv", "exam,slot,rooms\nA,1,Lab\n")
    assert finals("publish", "term", "s.csv", "--out", "site").returncode == 0
    return tmp_path / "site/public"


@pytest.mark.parametrize(
    "command",
    [
        ["publish", "term", "s.csv", "--out"],
        ["solve", "term", "--iterations", 10, "--out"],
        ["repair", "term", "s.csv", "--iterations", 10, "--out"],
        ["rooms", "term", "s.csv", "--iterations", 10, "--out"],
        ["score", "term", "s.csv", "--out"],
        ["sweep", "term", "--vary", "seed=1..2", "--iterations", 10, "--out"],
        ["serve", "term", "--project"],
    ],
    ids=lambda command: command[0],
)
def test_no_command_writes_within_a_public_folder(public, refused, tmp_path, command):
    (public / "deep").mkdir()
    (tmp_path / "link").symlink_to(public / "deep")
    (tmp_path / "away").mkdir()
    (public / "outward").symlink_to(tmp_path / "away")
    shutil.copytree(public, tmp_path / "www")
    before = sorted(tmp_path.rglob("*"))
    places = ["site/public", "site/public/a/b/", "term/../site/public/a", "link/a", "link/../a", "www/a"]
    for place in [*places, public / "a", "site/public/outward/a"]:
        assert refused(*command, place, timeout=20).code == "unsafe_access", place
    assert sorted(tmp_path.rglob("*")) == before


def test_the_working_folder_counts_and_a_neighbour_does_not(public, finals, refused, tmp_path):
    term, schedule = tmp_path / "term", tmp_path / "s.csv"
    assert refused("publish", term, schedule, cwd=public).code == "unsafe_access"
    for place in ("../out", "../public-2", tmp_path / "other/public"):
        assert finals("score", term, schedule, "--out", place, cwd=public).returncode == 0


def test_an_office_is_not_backed_up_into_a_public_folder(public, program, refused):
    with Site(program) as site:
        site.open()
        assert refused("backup", site.file, "--out", public / "copy").code == "unsafe_access"
    assert not (public / "copy").exists()


def test_a_folder_that_holds_records_already_does_not_become_public(finals, refused, write, tmp_path):
    write_term(write, {"A": 5})
    write("s.csv", "exam,slot,rooms\nA,1,Lab\n")
    assert finals("score", "term", "s.csv", "--out", "one/public/result").returncode == 0
    shutil.copytree(tmp_path / "term", tmp_path / "two/public/term")
    (tmp_path / "three/public/inner").mkdir(parents=True)
    (tmp_path / "three/office").symlink_to("public/inner")
    for term, site in (("term", "one"), ("two/public/term", "two"), ("term", "three")):
        said = refused("publish", term, "s.csv", "--out", site, "--anyway")
        assert "would hand it out" in said or "before the public" in said
    assert not list(tmp_path.rglob("students.csv"))
