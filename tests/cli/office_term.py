"""A term small enough to count by hand, and the people of the documented office."""

from office_site import Person

ID_START = "STU-77"
TAKERS = {
    "CHEM 1": [*range(20)],
    "MATH 1": [*range(7), *range(20, 30)],
    "ART 1": [17, 18, 19, *range(30, 36), 40],
    "CHEM 9": [40],
    "STAT 1": [*range(41, 51)],
}
DEPARTMENTS = {"CHEM 1": "Chemistry", "CHEM 9": "chemistry", "ART 1": "Art"}
SLOTS = [f"2027-05-{day} {time}" for day in (10, 11) for time in ("09:00", "14:00", "19:00")]
PLACES = {"CHEM 1": 0, "CHEM 9": 1, "STAT 1": 2, "MATH 1": 3, "ART 1": 5}
GROUPS = {
    "scheduler": "exam-office",
    "other-scheduler": "staff,exam-office",
    "department": "staff,chemistry-office",
    "math-secretary": "",
    "viewer": "staff",
    "stranger": "students",
}


def write_term(folder, takers=TAKERS):
    folder.mkdir()
    rows = [f"{ID_START}{student:03},{exam}\n" for exam in takers for student in takers[exam]]
    (folder / "enrollments.csv").write_text("student,exam\n" + "".join(rows))
    rows = [f"{exam},About {exam},{DEPARTMENTS.get(exam, '')}\n" for exam in takers]
    (folder / "exams.csv").write_text("exam,title,department\n" + "".join(rows))
    (folder / "finals.toml").write_text(
        '[data]\nenrollments = "enrollments.csv"\nexams = "exams.csv"\n'
        "[calendar]\nfirst_day = 2027-05-10\ndays = 2\n"
    )
    return folder


def person(site, name, term="spring"):
    return Person(site, name, GROUPS[name], term)


def add_spring(site, folder, takers=TAKERS, places=PLACES):
    """Imports the term, gives it a schedule and shares that. Returns a scheduler."""
    scheduler = person(site, "scheduler", site.add_term(write_term(folder / "spring", takers), "Spring"))
    schedule = "exam,slot\n" + "".join(f"{exam},{slot + 1}\n" for exam, slot in places.items())
    scheduler.upload("schedule", "schedule.csv", schedule)
    scheduler.ask("office/share", sharing="draft")
    return scheduler


def places_for(member):
    return {course["name"]: course["slot"] for course in member.ask("office/draft")["courses"]}


def move(exam, saw, to):
    return {"exam": exam, "field": "slot", "saw": SLOTS[saw], "value": SLOTS[to]}
