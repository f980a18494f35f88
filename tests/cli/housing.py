"""Makes small terms with rooms."""

from tables import csv_text, rows_of

ROOMS = """room,seats,exam_seats,building,joins,features,unavailable,cost
Gym 1,60,,Gym,gym,,,
Gym 2,40,,Gym,gym,,,
Hall 101,60,30,Hall,,,Day 1 14:00,
Lab,20,,Hall,,Computers; ramp,,3
Office,2,,Hall,,,,
"""


def write_term(write, sizes, rooms=ROOMS, exams=None, students=None, settings=""):
    """Exams of these sizes, with no student in common, in one day of three slots. Students are A0, A1, ..."""
    rows = [(f"{exam}{number}", exam) for exam, size in sizes.items() for number in range(size)]
    write("term/enrollments.csv", csv_text([("student", "exam"), *rows]))
    data = '[data]\nenrollments = "enrollments.csv"\n'
    for key, text in {"rooms": rooms, "exams": exams, "students": students}.items():
        if text is not None:
            write(f"term/{key}.csv", text)
            data += f'{key} = "{key}.csv"\n'
    return write("term/finals.toml", f"{data}[calendar]\nfirst_day = 2027-05-10\ndays = 1\n{settings}").parent


def seats_of(folder):
    return {(row["exam"], row["room"]): int(row["seats"]) for row in rows_of(folder / "rooms.csv")}


def rooms_of(folder):
    return {row["exam"]: row["rooms"] for row in rows_of(folder / "schedule.csv")}


def faults_of(summary):
    return sorted((one["rule"], *one["exams"]) for one in summary["violations"])
