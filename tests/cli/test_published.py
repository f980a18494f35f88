"""The files for people, opened by other people's readers."""

import datetime
import zipfile
import zoneinfo

import icalendar
import openpyxl
import pytest
from tables import csv_text, rows_of, schedule_text, sets, slots_of

ODD_NAMES = [
    "<script>alert(1)</script>",
    "=1+1",
    "a,b;c",
    "@SUM(A1)",
    "back\\slash",
    '"quoted"',
    "é" * 90,
    "007",
]
DATED = sets("calendar.first_day=2027-05-08")


def events_of(path):
    return {
        str(event["summary"]): event
        for event in icalendar.Calendar.from_ical(path.read_bytes()).walk("VEVENT")
    }


def start_of(row):
    return datetime.datetime.fromisoformat(f"{row['date']} {row['start']}")


def test_the_workbook_and_the_calendar_hold_the_same_schedule(solve, campus, tmp_path):
    summary = solve(campus, *sets("calendar.time_zone=America/New_York"))
    starts = {row["exam"]: start_of(row) for row in rows_of(tmp_path / "out/schedule.csv")}
    book = openpyxl.load_workbook(tmp_path / "out/schedule.xlsx")
    assert book.sheetnames == ["By exam", "By slot", "Summary"]
    for sheet in book.worksheets[:2]:
        heading, *cells = sheet.values
        rows = [dict(zip(heading, row, strict=True)) for row in cells]
        assert {row["exam"]: datetime.datetime.combine(row["date"], row["start"]) for row in rows} == starts
        assert sheet.freeze_panes == "A2"
        assert sheet.auto_filter.ref
    assert any(row[0].startswith("Score") and summary["score"] in row for row in book["Summary"].values)

    zone = zoneinfo.ZoneInfo("America/New_York")
    events = events_of(tmp_path / "out/schedule.ics")
    assert {name: event.start for name, event in events.items()} == {
        name: start.replace(tzinfo=zone) for name, start in starts.items()
    }
    assert {event.end - event.start for event in events.values()} == {datetime.timedelta(minutes=150)}
    assert b"BEGIN:VTIMEZONE\r\nTZID:America/New_York\r\n" in (tmp_path / "out/schedule.ics").read_bytes()


def test_an_exam_keeps_its_uid_when_it_moves(solve, campus, tmp_path):
    solve(campus, out="first")
    solve(campus, "--seed", 2, *sets("calendar.first_day=2027-05-09"), out="second")
    first, second = (events_of(tmp_path / out / "schedule.ics") for out in ("first", "second"))
    uids = {name: event["uid"] for name, event in first.items()}
    assert len(set(uids.values())) == 70
    assert {name: event["uid"] for name, event in second.items()} == uids
    assert any(first[name].start != second[name].start for name in uids)


def test_without_dates_there_is_no_calendar_file_and_a_reason(finals, campus, tmp_path):
    done = finals("solve", campus / "enrollments.csv", "--iterations", 1000)
    assert "calendar.first_day" in done.stderr
    assert not (tmp_path / "out/schedule.ics").exists()


@pytest.mark.parametrize("edit", ["slot", "date"])
def test_an_edited_workbook_is_read_back(solve, score, write, campus, tmp_path, edit):
    solve(campus)
    slots = slots_of(tmp_path / "out/schedule.csv")
    book = openpyxl.load_workbook(tmp_path / "out/schedule.xlsx")
    exam, slot, date, *_ = next(row for row in book["By exam"].iter_rows(min_row=2) if row[1].value <= 3)
    if edit == "slot":
        slot.value += 6
    else:
        date.value += datetime.timedelta(days=2)
    book.save(tmp_path / "edited.xlsx")
    slots[exam.value] += 6
    assert (
        score(campus, "edited.xlsx")["events"]
        == score(campus, write("expected.csv", schedule_text(slots)))["events"]
    )


def test_odd_names_stay_text_and_read_back(solve, score, write, tmp_path):
    term = write(
        "term.csv",
        csv_text([("student", "exam"), *((f"s{i // 2}", name) for i, name in enumerate(ODD_NAMES))]),
    )
    summary = solve(term, *DATED, *sets("title=</title><img src=x>"))
    out = tmp_path / "out"
    cells = [row[0] for row in openpyxl.load_workbook(out / "schedule.xlsx")["By exam"].iter_rows(min_row=2)]
    assert {(cell.value, cell.data_type) for cell in cells} == {(name, "s") for name in ODD_NAMES}
    assert set(events_of(out / "schedule.ics")) == set(ODD_NAMES)
    assert max(map(len, (out / "schedule.ics").read_bytes().split(b"\r\n"))) <= 75
    assert not any(name.startswith(("=", "@")) for name in slots_of(out / "schedule.csv"))
    page = (out / "report.html").read_text()
    assert "<script>alert" not in page
    assert "<img" not in page
    for file in ("schedule.csv", "schedule.xlsx"):
        assert score(term, out / file, *DATED)["events"] == summary["events"]


def test_only_the_make_ups_hold_student_ids(solve, finals, campus, tmp_path):
    solve(campus, *sets("calendar.days=2"))
    finals("compare", campus, "out", "out", "--out", "comparison")
    finals("repair", campus, "out/schedule.csv", "--iterations", 1000)
    finals("sweep", campus, "--vary", "seed=1,2", "--iterations", 1000)
    holders = set()
    files = [path for path in tmp_path.rglob("*") if path.is_file()]
    for path in files:
        content = path.read_bytes()
        if path.suffix == ".xlsx":
            with zipfile.ZipFile(path) as archive:
                content = b"".join(map(archive.read, archive.namelist()))
        if b"S000" in content:
            holders.add(path.name)
    assert sum(path.name == "report.html" for path in files) == 4
    assert holders == {"make-ups.csv"}
