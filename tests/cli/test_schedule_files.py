"""A schedule that disagrees with its term, and results that a person has edited."""

import shutil
from pathlib import Path

import openpyxl
import pytest
from housing import rooms_of, seats_of
from tables import csv_text, rows_of, sets, slots_of

DATED = "calendar.first_day=2027-05-10"
HOUSED = "data.rooms=list.csv"
QUICK = ("--iterations", 2000)


@pytest.fixture
def made(finals, write, tmp_path):
    """Writes out/ with A, B and É in slots 1, 5 and 9, under settings that the term itself lacks."""
    write("e.csv", "student,exam\n1,A\n1,B\n2,B\n2,É\n")
    write("list.csv", "room,seats\nHall,10\nGym,10\nLab,10\n")
    write("finals.toml", '[data]\nenrollments = "e.csv"\n[calendar]\ndays = 3\n')

    def run(*settings):
        room = "Hall" if HOUSED in settings else ""
        write("s.csv", f"exam,slot,rooms\nA,1,{room}\nB,5,{room}\nÉ,9,{room}\n")
        done = finals("score", ".", "s.csv", *sets(*settings), "--out", "out")
        assert done.returncode == 0, done.stderr
        return tmp_path / "out"

    return run


def edit(file, exam, sheet="By exam", **cells):
    if file.suffix == ".csv":
        rows = [row | (cells if row["exam"] == exam else {}) for row in rows_of(file)]
        file.write_text(csv_text([rows[0].keys(), *(row.values() for row in rows)]))
        return
    book = openpyxl.load_workbook(file)
    headings, *lines = book[sheet].rows
    for line in lines:
        for heading, cell in zip(headings, line, strict=True):
            if exam in [one.value for one in line] and heading.value in cells:
                cell.value = cells[heading.value]
    book.save(file)


def times_of(folder):
    return {row["exam"]: f"{row['date']} {row['start']}" for row in rows_of(folder / "schedule.csv")}


@pytest.mark.parametrize("command", ["score", "compare", "publish"])
@pytest.mark.parametrize(
    ("setting", "words"),
    [
        (DATED, "has dates, such as 2027-05-10 09:00"),
        ('calendar.times=["09:00","15:00","19:00"]', "B is in Day 2 15:00"),
        ("calendar.minutes=120", "A takes 120 minutes in the schedule, and 150"),
        (HOUSED, 'has rooms, such as "Hall"'),
    ],
)
def test_a_schedule_that_disagrees_with_the_term_stops_the_run(made, refused, command, setting, words):
    made(setting)
    assert words in refused(command, ".", "out", *sets("title=Spring"))


@pytest.mark.parametrize("text", ["exam,slot,start\nA,1,10:00\n", "exam,slot,date\nA,1,Day 2\n"])
def test_half_a_time_is_checked_too(made, refused, write, text):
    made()
    assert "line 2: the row says both slot 1" in refused("score", ".", write("s.csv", text + "B,5,\nÉ,9,\n"))


def test_a_setting_given_to_publish_is_consent_to_what_it_sets(made, finals, refused, tmp_path):
    made(DATED, 'calendar.times=["09:00","15:00","19:00"]', HOUSED)
    dates, times = "calendar.first_day=2027-06-07", 'calendar.times=["09:00","16:00","19:00"]'
    assert "not in the calendar" in refused("publish", ".", "out", *sets(dates, "data.rooms="))
    assert "has rooms" in refused("publish", ".", "out", *sets(dates, times))
    assert finals("publish", ".", "out", *sets(dates, times, "data.rooms=")).returncode == 0
    rows = rows_of(tmp_path / "published/office/students.csv")
    assert {(row["date"], row["start"]) for row in rows if row["exam"] == "B"} == {("2027-06-08", "16:00")}


def test_repair_keeps_times_whatever_their_numbers_and_lists_those_that_are_gone(made, finals, tmp_path):
    out = made(DATED)
    later = sets("calendar.first_day=2027-05-11", "calendar.minutes=120")
    done = finals("repair", ".", "out", *later, *QUICK)
    assert (done.returncode, "A takes" in done.stderr, "B takes 150" in done.stderr) == (0, False, True)
    assert times_of(tmp_path / "repaired") | {"A": ""} == times_of(out) | {"A": ""}
    assert [(row["exam"], row["from"]) for row in rows_of(tmp_path / "repaired/moves.csv")] == [
        ("A", "2027-05-10 09:00")
    ]


@pytest.mark.parametrize("setting", [DATED, HOUSED])
def test_repair_does_not_drop_every_date_or_every_room(made, refused, setting):
    made(setting)
    assert "the schedule has" in refused("repair", ".", "out")


@pytest.mark.parametrize("name", ["schedule.xlsx", "schedule.csv", "schedule-excel.csv"])
@pytest.mark.parametrize("cells", [{"slot": 7}, {"date": "2027-05-12"}])
def test_an_edited_file_is_used_and_never_replaced(made, finals, refused, tmp_path, name, cells):
    file = made(DATED) / name
    edit(file, "A", **cells)
    edited = file.read_bytes()
    assert finals("repair", ".", "out", *sets(DATED), *QUICK).returncode == 0
    assert slots_of(tmp_path / "repaired/schedule.csv") == {"A": 7, "B": 5, "É": 9}
    assert finals("publish", ".", "out", *sets(DATED)).returncode == 0
    rows = rows_of(tmp_path / "published/office/students.csv")
    assert [row["date"] for row in rows if row["exam"] == "A"] == ["2027-05-12"]
    assert f"{name}: this file has been edited" in refused("solve", ".", *QUICK)
    assert file.read_bytes() == edited


def test_two_edited_files_must_agree(made, finals, refused):
    out = made(DATED)
    edit(out / "schedule.xlsx", "A", slot=7)
    edit(out / "schedule.csv", "A", date="2027-05-12")
    assert finals("score", ".", "out", *sets(DATED)).returncode == 0
    edit(out / "schedule.csv", "B", slot=4)
    assert 'disagree on the time of "B"' in refused("score", ".", "out", *sets(DATED))


def test_a_workbook_from_another_run_is_not_passed_over(made, finals, refused, write, tmp_path):
    out = made()
    finals("score", ".", write("other.csv", "exam,slot\nA,2\nB,5\nÉ,9\n"), "--out", "other")
    shutil.copy(tmp_path / "other/schedule.xlsx", out)
    assert 'disagree on the time of "A"' in refused("score", ".", "out")


def test_edited_seats_are_used_beside_an_edited_workbook(made, finals, refused, tmp_path):
    out = made(HOUSED)
    edit(out / "rooms.csv", "A", room="Gym")
    assert "rooms.csv: this file has been edited" in refused("solve", ".", *QUICK)
    edit(out / "schedule.xlsx", "B", rooms="Lab")
    assert finals("score", ".", "out", *sets(HOUSED), "--out", "final").returncode == 0
    assert rooms_of(tmp_path / "final") == {"A": "Gym", "B": "Lab", "É": "Hall"}
    assert seats_of(tmp_path / "final") == {("A", "Gym"): 1, ("B", "Lab"): 2, ("É", "Hall"): 1}
    edit(out / "schedule.xlsx", "A", rooms="Lab")
    assert "disagree on the rooms of A" in refused("score", ".", "out", *sets(HOUSED))


def test_a_time_that_is_edited_among_the_seats_stops_the_run(made, refused):
    edit(made(HOUSED) / "rooms.csv", "A", slot=2)
    assert "the time of A was edited here" in refused("score", ".", "out", *sets(HOUSED))


def test_a_refusal_names_every_edited_file_and_needs_no_workbook(made, refused):
    out = made(DATED, HOUSED)
    book = openpyxl.load_workbook(out / "schedule.xlsx")
    book["By exam"]["A2"].comment = openpyxl.comments.Comment("ask the dean", "me")
    book.save(out / "schedule.xlsx")
    edit(out / "schedule.csv", "A", rooms="Lab")
    (out / "schedule.ics").write_bytes(
        (out / "schedule.ics").read_bytes().replace(b"SUMMARY:A", b"SUMMARY:Z")
    )
    assert "them: schedule.csv, schedule.ics, schedule.xlsx" in refused("solve", ".", *QUICK)
    for name in ("schedule.xlsx", "schedule.ics"):
        (out / name).unlink()
    assert "schedule.csv: this file has been edited" in refused("solve", ".", *QUICK)


@pytest.mark.parametrize(
    ("name", "cells"), [("rooms.csv", {"room": "Gym"}), ("schedule-excel.csv", {"rooms": "Gym"})]
)
def test_an_edit_is_used_without_the_workbook(made, finals, tmp_path, name, cells):
    out = made(HOUSED)
    (out / "schedule.xlsx").unlink()
    edit(out / name, "A", **cells)
    assert finals("score", ".", "out", *sets(HOUSED), "--out", "final").returncode == 0
    assert rooms_of(tmp_path / "final") == {"A": "Gym", "B": "Hall", "É": "Hall"}


@pytest.mark.parametrize(
    ("sheet", "cells"),
    [("By slot", {"slot": 2}), ("By slot", {"rooms": "Gym"}), ("By room", {"room": "Gym"})],
)
@pytest.mark.parametrize("digests", [True, False])
def test_an_edit_of_a_locked_sheet_stops_the_run(made, refused, sheet, cells, digests):
    out = made(HOUSED)
    edit(out / "schedule.xlsx", "A", sheet, **cells)
    if not digests:
        (out / "summary.json").unlink()
    assert f'the sheet "{sheet}" has been edited for "A"' in refused("publish", ".", "out", *sets(HOUSED))


def test_a_dropped_student_leaves_a_spare_seat_and_a_cancelled_exam_calls_for_repair(
    made, finals, refused, write
):
    made(HOUSED)
    write("e.csv", "student,exam\n1,A\n2,B\n2,É\n")
    assert finals("publish", ".", "out", *sets(HOUSED)).returncode == 0
    write("e.csv", "student,exam\n1,A\n2,B\n")
    assert "finals repair" in refused("publish", ".", "out", *sets(HOUSED))


@pytest.mark.parametrize("room", ["", "apart"])
def test_only_the_owner_reads_the_files_that_show_who_sits_apart(finals, made, write, tmp_path, room):
    write("students.csv", f"student,room\n1,{room}\n")
    assert finals("solve", ".", *sets(HOUSED, "data.students=students.csv"), *QUICK).returncode == 0
    for name in ("rooms.csv", "rooms-excel.csv", "schedule.xlsx"):
        usual = (tmp_path / "out/schedule.csv").stat().st_mode & 0o77
        assert (tmp_path / "out" / name).stat().st_mode & 0o77 == (0 if room else usual)


@pytest.mark.parametrize("release", ["1", "2"])
def test_an_edit_shows_in_an_earlier_releases_result(finals, refused, tmp_path, release):
    stored = Path(__file__).resolve().parents[1] / "compatibility" / release
    out = shutil.copytree(stored / "result", tmp_path / "out")
    assert "edited" not in finals("score", stored / "term", "out").stderr
    edit(out / "schedule.xlsx", rows_of(out / "schedule.csv")[0]["exam"], slot=2, title="moved")
    assert refused("solve", stored / "term", *QUICK).code == "edited_result"
    (out / "schedule.xlsx").unlink()
    assert refused("solve", stored / "term", *QUICK).code == "edited_result"
