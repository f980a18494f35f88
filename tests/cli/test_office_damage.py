"""A damaged office does not pass for a sound one."""

import contextlib
import shutil
import sqlite3

import pytest
from office_site import Site
from office_term import PLACES, add_spring, person, places_for


def run_sql(file, statement):
    with contextlib.closing(sqlite3.connect(file, isolation_level=None)) as database:
        database.execute(statement)


def make_blank(file):
    file.unlink()
    run_sql(file, "VACUUM")


LOSSES = {
    "missing": lambda file: file.unlink(),
    "emptied": lambda file: file.write_bytes(b""),
    "without tables": make_blank,
    "without terms": lambda file: run_sql(file, "DELETE FROM terms"),
}


@pytest.mark.parametrize("loss", LOSSES)
def test_terms_without_their_database_are_refused(program, refused, tmp_path, loss):
    with Site(program) as site:
        add_spring(site.open(), tmp_path)
        site.stop()
        LOSSES[loss](site.data / "office.sqlite")
        assert refused("serve", "--office", site.file, timeout=30).code == "missing_file"
        assert refused("backup", site.file, "--out", "backup").code == "missing_file"
        assert refused("import", site.file, "spring", "--name", "Other").code == "missing_file"
        assert not (tmp_path / "backup").exists()


def link_out(term):
    (term / "exams.csv").rename(term.parent.parent / "exams.csv")
    (term / "exams.csv").symlink_to(term.parent.parent / "exams.csv")


DAMAGE = {
    "folder-gone": shutil.rmtree,
    "schedule-gone": lambda term: (term / "workbench.json").unlink(),
    "schedule-cut": lambda term: (term / "workbench.json").write_text('{"format":'),
    "settings-emptied": lambda term: (term / "finals.toml").write_text(""),
    "settings-garbled": lambda term: (term / "finals.toml").write_text("[data"),
    "data-gone": lambda term: (term / "exams.csv").unlink(),
    "data-emptied": lambda term: (term / "enrollments.csv").write_text(""),
    "data-garbled": lambda term: (term / "enrollments.csv").write_bytes(bytes(100)),
    "data-linked": link_out,
    "unlisted": lambda term: run_sql(term / "../../office.sqlite", "DELETE FROM terms WHERE id = 'unlisted'"),
}


def test_a_backup_keeps_the_sound_terms_names_the_others_and_fails(program, finals, tmp_path):
    with Site(program) as site:
        add_spring(site.open(), tmp_path)
        terms = site.data / "terms"
        person(site, "scheduler", "").ask("office/new-term", name="Blank")
        person(site, "scheduler", "").ask("office/new-term", name="Next", **{"from": "spring"})
        with (terms / site.add_term(terms / "spring", "Bad rule") / "finals.toml").open("a") as settings:
            settings.write('\n[[rule]]\ntype = "early"\nexams = ["NONE 1"]\n')
        for name, damage in DAMAGE.items():
            damage(terms / site.add_term(terms / "spring", name))
        done = finals("backup", site.file, "--out", "backup")
        assert (done.returncode, "4 terms" in done.stdout) == (2, True), done.stderr
        assert [line.split(":")[0] for line in done.stderr.splitlines()[:-1]] == sorted(DAMAGE)
        site.kill()
        shutil.rmtree(site.data)
        shutil.copytree(tmp_path / "backup", site.data)
        site.start()
        assert places_for(person(site, "viewer")) == PLACES
