"""Files as student systems and spreadsheets write them."""

import datetime
import io
import json
import tomllib

import openpyxl
import pytest
from tables import csv_text, rows_of, sets

ENROLLED = [("00123", "MATH", "1920"), ("00123", "CHEM", "2080"), ("00456", "MATH", "1920"),
            ("00456", "ÉCON", "1110"), ("00789", "CHEM", "2080"), ("00789", "ÉCON", "1110"),
            ("00789", "MATH", "1920")]  # fmt: skip
DROPPED = ("00123", "ÉCON", "1110")
PLAIN = [("student", "exam")] + [(student, f"{subject} {number}") for student, subject, number in ENROLLED]


def export(header, row, kept, gone):
    rows = [row(*one, index % 2 + 1, kept[index % len(kept)]) for index, one in enumerate(ENROLLED)]
    return [header, *rows, *(row(*DROPPED, 1, status) for status in gone)]


BANNER = export(
    (
        "SFRSTCR_TERM_CODE",
        "SFRSTCR_PIDM",
        "SPRIDEN_ID",
        "SFRSTCR_CRN",
        "SSBSECT_SUBJ_CODE",
        "SSBSECT_CRSE_NUMB",
        "SSBSECT_SEQ_NUMB",
        "SFRSTCR_RSTS_CODE",
    ),
    lambda who, subject, number, section, status: (
        "202710",
        int(who) + 7,
        who,
        f"{number}{section}",
        subject,
        number,
        f"00{section}",
        status,
    ),
    ["RE", "RW"],
    ["DD", "DW", "WL"],
)
PEOPLESOFT = export(
    ("ID", "Class Nbr", "Subject", "Catalog", "Section", "Status"),
    lambda who, subject, number, section, status: (
        who,
        f"{number}{section}",
        subject,
        f" {number}",
        section,
        status,
    ),
    ["E"],
    ["D", "W"],
)
COLLEAGUE = export(
    ("STC_PERSON_ID", "STC_COURSE_NAME", "STC_STATUS"),
    lambda who, subject, number, _, status: (who, f"{subject} {number}", status),
    ["Registered"],
    ["W"],
)
WORKDAY = (
    [("Student Course Registrations",), (), ("Academic Period", "Spring 2027"), ("Academic Level", "All"), ()]
    + export(
        ("Student", "Student ID", "Course Section", "Registration Status"),
        lambda who, subject, number, section, status: (
            f"Student {who}",
            who,
            f"{subject} {number}-00{section} - A Title - Part I",
            status,
        ),
        ["Registered"],
        ["Waitlisted", "Dropped", "Withdrawn"],
    )
    + [("Total", 10)]
)


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


def html_table(rows):
    return (
        "<html><body><table>"
        + "".join("<tr>" + "".join(f"<td>{cell}</td>" for cell in row) for row in rows)
        + "</table>"
    )


@pytest.fixture
def problem_in(finals, write, tmp_path):
    """All that was read, as it shows with every exam in one slot."""

    def run(source, *arguments):
        done = finals(
            "solve", source, *arguments, *sets("calendar.slot_count=1"), "--iterations", 10, "--out", "out"
        )
        assert done.returncode == 0, done.stderr
        sizes = {row["exam"]: int(row["students"]) for row in rows_of(tmp_path / "out/schedule.csv")}
        return sizes, sorted(row["student"] for row in rows_of(tmp_path / "out/make-ups.csv"))

    return run


EXPECTED = ({"CHEM 2080": 2, "MATH 1920": 3, "ÉCON 1110": 2}, ["00123", "00456", "00789", "00789"])
SAVED = {
    "csv": lambda rows: csv_text(rows),
    "utf-8 with a mark": lambda rows: csv_text(rows).encode("utf-8-sig"),
    "utf-16 with tabs": lambda rows: csv_text(rows, "\t").encode("utf-16"),
    "windows with semicolons": lambda rows: csv_text(rows, ";").encode("cp1252"),
    "bars": lambda rows: csv_text(rows, "|").replace("\r\n", "\r"),
    "xlsx": lambda rows: workbook(Notes=[("Nothing here",)], Data=rows),
    "html": html_table,
}


@pytest.mark.parametrize("saved", SAVED)
@pytest.mark.parametrize(
    "rows",
    [PLAIN, BANNER, PEOPLESOFT, COLLEAGUE, WORKDAY],
    ids=["plain", "banner", "peoplesoft", "colleague", "workday"],
)
def test_every_system_and_format_gives_the_same_problem(problem_in, write, rows, saved):
    assert problem_in(write("export.xls", SAVED[saved](rows))) == EXPECTED


def test_titles_totals_repeats_and_spellings_are_left_out_and_counted(finals, problem_in, write):
    rows = [("Spring 2027",), (), (" Student ID ", "COURSE"), *PLAIN[1:], (), (" Student ID ", "COURSE"),
            ("00123", "chem  2080 "), ("Total", 8), ("Printed on 1 May by the registrar",)]  # fmt: skip
    assert problem_in(write("e.csv", csv_text(rows))) == EXPECTED
    said = finals("inspect", "e.csv").stderr
    assert 'students from "Student ID", exams from "COURSE". Kept 7 of 11 rows' in said
    assert "3 of totals, headings or remarks, 1 that repeat" in said


@pytest.mark.parametrize(
    ("text", "words", "setting", "seats"),
    [
        (
            "student,exam,status\n1,A,RE\n2,A,AU\n3,A,AU\n4,A,DD\n",
            ["line 3", '"AU" is new to me (2 rows)', "data.keep_status"],
            'data.keep_status=["re","AU"]',
            3,
        ),
        (
            "student,exam,term\n1,A,Fall\n2,A,Spring\n3,A,Spring\n",
            ["several terms", '"Fall" (1 row)', "data.term"],
            "data.term=spring",
            2,
        ),
        (
            "student,emplid,exam\n1,7,A\n1,8,A\n",
            ['"emplid"', '"student"', "data.student_column"],
            "data.student_column=Student",
            1,
        ),
        (
            "student,exam,course\n1,A,X\n1,A,Y\n",
            ['"exam"', '"course"', "data.exam_columns"],
            "data.exam_columns=course",
            2,
        ),
        ("who,exam\n1,A\n", ['"who"', "data.student_column"], "data.student_column=who", 1),
        (
            "student,exam\n1,A\n,B\n2,B\n",
            ["line 3", "empty", "data.incomplete_rows"],
            "data.incomplete_rows=skip",
            2,
        ),
        (workbook(One=PLAIN, Two=PLAIN[:3]), ['"One", "Two"', "data.sheet"], "data.sheet=two", 2),
    ],
    ids=["status", "term", "student", "exam", "unknown", "empty", "sheet"],
)
def test_a_doubt_stops_the_run_and_the_setting_shown_settles_it(
    finals, refused, write, text, words, setting, seats
):
    message = refused("inspect", write("e.csv", text))
    assert all(word in message for word in words), message
    assert json.loads(finals("inspect", "e.csv", "--set", setting, "--json").stdout)["enrollments"] == seats


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("student,exam\n1,A\n1.23457E+11,A\n", ["line 3", "Excel"]),
        ("student,subject,number\n1,A,#N/A\n", ["line 2", "spreadsheet's error"]),
        ("student,subject,number\n1,A,1.92E+03\n", ["line 2", "Excel"]),
        ("student,name,exam\n1,x,A\n2,x, y,B\n", ["line 3", "more cells"]),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600), ["save as .xlsx"]),
        (workbook(One=PLAIN)[:900], ["damaged"]),
        ("student,exam\n", ["no enrolments"]),
        ("student,exam\n" + "".join(f"1,E{exam}\n" for exam in range(61)), ["limit of 60"]),
        ("<html>" + "<div>" * 5000 + "<table>", ["nested"]),
    ],
    ids=["rounded", "error cell", "rounded number", "shifted", "binary", "cut", "no rows", "limit", "deep"],
)
def test_what_cannot_be_read_safely_is_refused(refused, write, content, words):
    message = refused("inspect", write("e.csv", content))
    assert all(word in message for word in words), message


@pytest.mark.parametrize("typed", ["1920.0", "1920.00", "1,920", "1 920", "1.920E+03"])
def test_a_number_format_is_no_part_of_a_courses_name(problem_in, write, typed):
    rows = [
        ("student", "subject", "number"),
        ("s", "MATH", typed),
        ("s", "EECS", "6.00"),
        ("s", "LAW", "101.5"),
    ]
    assert set(problem_in(write("e.csv", csv_text(rows)))[0]) == {"MATH 1920", "EECS 6.00", "LAW 101.5"}


def test_a_title_is_the_same_however_it_was_typed(solve, campus):
    assert (
        solve(campus, *sets("title=E\u0301te\u0301\u00a0 2027"), iterations=10)["title"]
        == "\u00c9t\u00e9 2027"
    )


def test_sections_get_their_own_exams_on_request(problem_in, write):
    sizes, _ = problem_in(
        write("e.csv", csv_text(PEOPLESOFT)), *sets('data.exam_columns=["Subject", "Catalog", "Section"]')
    )
    assert sizes == {"MATH 1920 1": 3, "CHEM 2080 1": 1, "CHEM 2080 2": 1, "ÉCON 1110 2": 2}


def test_students_in_merged_sections_count_once(finals, solve, write, tmp_path):
    write("e.csv", csv_text([*PLAIN, ("00123", "GYM 1"), ("00123", "ART 1")]))
    write("x.csv", "Exam,Group,Has Final\nmath 1920,g,\nCHEM 2080,G,Yes\nÉCON 1110,,y\nGYM 1,,No\n")
    arguments = ["e.csv", *sets("data.exams=x.csv", "capacity.seats_per_slot=3")]
    done = finals("inspect", *arguments, "--json")
    assert json.loads(done.stdout).items() >= {"exams": 2, "enrollments": 5}.items()
    assert 'Left out 1 course that x.csv lacks: "ART 1"' in done.stderr
    assert 'Left out 1 course without a final: "GYM 1"' in done.stderr
    assert solve(*arguments)["events"]["conflict"] == 0
    slots = {row["exam"]: row["slot"] for row in rows_of(tmp_path / "out/schedule.csv")}
    assert slots["math 1920"] == slots["CHEM 2080"] != slots["ÉCON 1110"]


def test_a_workbook_may_hold_slots_with_real_dates_and_times(solve, write, tmp_path):
    slots = [("Date", "Start time", "End time"),
             (datetime.date(2027, 5, 10), datetime.time(9), datetime.time(12)),
             (datetime.date(2027, 5, 8), datetime.time(13, 30), datetime.time(15))]  # fmt: skip
    exams = [("exam", "minutes"), ("A", datetime.time(2, 30)), ("B", 90)]
    write(
        "term.xlsx",
        workbook(
            Rows=[("student", "exam"), (123456789012, "A"), (123456789012, "B")], Exams=exams, Slots=slots
        ),
    )
    solve("term.xlsx", *sets("data.exams=term.xlsx", "calendar.slots=term.xlsx"))
    found = [
        (row["exam"], row["slot"], row["date"], row["start"], row["minutes"])
        for row in rows_of(tmp_path / "out/schedule.csv")
    ]
    assert found == [("A", "2", "2027-05-10", "09:00", "150"), ("B", "1", "2027-05-08", "13:30", "90")]


@pytest.mark.parametrize(
    "dates", [("5/8/2027", "5/10/2027"), ("8/5/2027", "10/5/2027"), ("8 May 27", "Monday 10 May 2027")]
)
def test_the_order_of_day_and_month_follows_from_the_other_dates(finals, write, dates):
    write("slots.csv", csv_text([("date", "start"), *((date, "9 AM") for date in dates)]))
    assert (
        "from 2027-05-08 to 2027-05-10"
        in finals("inspect", write("e.csv", csv_text(PLAIN)), *sets("calendar.slots=slots.csv")).stderr
    )


def test_settings_from_a_word_processor_are_read(finals, write):
    write("data/e.csv", csv_text(PLAIN))
    write(
        "t.toml",
        "[Data]\r\nEnrollments = “data\\E.csv”\r\n"
        '[calendar]\r\ndays = "2"\r\ntimes = [“9 AM”, “2 PM”]\r\n'.encode("utf-16"),
    )
    assert json.loads(finals("inspect", "t.toml", "--json").stdout)["slots"] == 4


def test_init_writes_settings_that_read_the_export_again(finals, refused, problem_in, write, tmp_path):
    write("in/my export.csv", csv_text([*BANNER, (*BANNER[-1][:-1], "XX")]))
    assert finals("init", "in/my export.csv", *sets('data.keep_status=["RE","RW"]')).returncode == 0
    settings = tmp_path / "in/finals.toml"
    assert tomllib.loads(settings.read_text())["data"]["student_column"] == "SPRIDEN_ID"
    assert problem_in("in") == EXPECTED
    assert refused("init", "in/my export.csv").code == "would_overwrite"


def test_a_full_stop_makes_no_other_status(finals, write):
    export = write("e.csv", "student,exam,status\n1,A,Audit\n2,A,audit.\n3,A,Dropped\n")
    done = finals("inspect", export, "--set", "data.keep_status=Audit", "--json")
    assert json.loads(done.stdout)["enrollments"] == 2
