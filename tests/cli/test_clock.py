"""Overlaps, irregular days, bans and impossible terms, through the files that a user writes."""

import json

import pytest
from tables import rows_of

THREE = "student,exam\nS1,A\nS1,B\nS1,C\n"


def term(write, settings, enrollments=THREE):
    write("e.csv", enrollments)
    return write("finals.toml", f'[data]\nenrollments = "e.csv"\n{settings}\n')


def solved(finals, tmp_path, problem, code):
    done = finals("solve", problem, "--iterations", 50_000, "--out", tmp_path / "out")
    assert done.returncode == code, done.stderr
    return done, json.loads((tmp_path / "out/summary.json").read_text())


def test_slots_that_overlap_are_not_used_for_one_student(finals, write, tmp_path):
    times = ["08:00,11:00", "09:00,11:00", "10:00,12:00", "13:00,15:00", "16:00,18:00"]
    write("slots.csv", "date,start,end\n" + "".join(f"2027-05-10,{time}\n" for time in times))
    problem = term(write, '[calendar]\nslots = "slots.csv"')
    solved(finals, tmp_path, problem, 0)
    assert sorted(row["start"] for row in rows_of(tmp_path / "out/schedule.csv"))[1:] == ["13:00", "16:00"]
    assert json.loads(finals("inspect", problem, "--json").stdout)["positions"] == [1, 1, 1, 2, 3]


@pytest.mark.parametrize(("days", "code"), [(2, 3), (3, 0)])
def test_one_exam_a_day_is_kept_or_proved_impossible(finals, write, tmp_path, days, code):
    problem = term(write, f'[calendar]\ndays = {days}\n[[window]]\nexams = 2\ndays = 1\nweight = "forbid"')
    done, summary = solved(finals, tmp_path, problem, code)
    assert summary["windows"] == {"2 in 1 day": 3 - days}
    assert summary["events"]["conflict"] == 0
    assert ("Proved impossible" in done.stdout) == (code == 3)


def test_a_dear_window_buys_no_conflict(finals, write, tmp_path):
    problem = term(write, "[calendar]\ndays = 1\n[[window]]\nexams = 2\ndays = 1\nweight = 5000")
    _, summary = solved(finals, tmp_path, problem, 0)
    assert (summary["events"]["conflict"], summary["windows"]["2 in 1 day"]) == (0, 3)


@pytest.mark.parametrize("weight", ["2000", '"forbid"'])
def test_a_weight_that_is_worth_a_conflict_is_warned_of(finals, write, weight):
    done = finals("inspect", term(write, f"[weights]\nconflict = 1000\nback_to_back = {weight}"))
    assert "a conflict weighs less than weights.back_to_back" in done.stderr


def test_extra_time_is_kept_from_running_into_the_next_exam(finals, write, tmp_path):
    write("students.csv", "student,extra_time\nS1,2\n")
    settings = 'students = "students.csv"\n[calendar]\ndays = 1\ntimes = ["09:00", "12:00", "15:00"]\n'
    weights = "[weights]\nback_to_back = 0\ntwo_in_three = 5"
    _, summary = solved(finals, tmp_path, term(write, settings + weights, "student,exam\nS1,A\nS1,B\n"), 0)
    assert (summary["events"]["overrun"], summary["score"]) == (0, 5)
