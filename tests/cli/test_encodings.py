"""Text that is not in UTF-8."""

import pytest
from tables import rows_of
from workbench import Workbench

TERM = "student,exam\n1,Café 1\n1,Économie\n2,Café 1\n2,Art\n"


def test_doubt_is_asked_about_and_the_answer_is_followed(finals, solve, write, tmp_path):
    term = write("term.csv", TERM.encode("mac_roman"))
    done = finals("inspect", term)
    assert (done.returncode, "data.encoding" in done.stderr) == (2, True)
    solve(term, "--set", "data.encoding=macintosh", iterations=100)
    assert {row["exam"] for row in rows_of(tmp_path / "out/schedule.csv")} == {"Café 1", "Économie", "Art"}


@pytest.mark.parametrize("encoding", ["mac_roman", "utf-8"])
def test_the_setting_reaches_slots_meetings_and_schedules(score, write, encoding):
    write("term.csv", TERM.encode("mac_roman"))
    write("slots.csv", "date,start,notes\n2027-05-10,09:00,Café\n2027-05-10,14:00,\n".encode(encoding))
    write("meetings.csv", "meeting,slot\nCafé 1,1\n".encode(encoding))
    settings = write(
        "finals.toml",
        '[data]\nenrollments = "term.csv"\nencoding = "macintosh"\n'
        '[calendar]\nslots = "slots.csv"\n[methods]\nmeetings = "meetings.csv"\n',
    )
    schedule = write("schedule.csv", "exam,slot\nCafé 1,1\nÉconomie,2\nArt,2\n".encode(encoding))
    assert score(settings, schedule)["events"]["conflict"] == 0


@pytest.mark.parametrize(
    "stored",
    [
        TERM.encode("mac_roman"),
        TERM.encode("utf-16-le"),
        TERM.encode().replace("2,Café".encode(), "2,Café".encode("cp1252")),
    ],
    ids=["Mac", "UTF-16 without a mark", "mixed"],
)
def test_a_project_keeps_the_names_that_release_2_read(program, write, tmp_path, stored):
    write("term.csv", TERM)
    bench = Workbench(program, tmp_path, "term.csv", "--project", "project")
    try:
        before = bench.solve()["view"]
    finally:
        bench.kill()
    # Release 2 read these bytes as TERM, so this is what it stored.
    write("project/term.csv", stored)
    for _ in range(2):
        bench = Workbench(program, tmp_path, "project")
        try:
            after = bench.ask("state")["view"]
        finally:
            bench.kill()
        assert (after["exams"], after["schedule"]) == (before["exams"], before["schedule"])
    assert (tmp_path / "project/term.csv").read_bytes() == stored
