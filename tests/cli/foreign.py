"""Writes problems in the formats of ITC-2007 and UniTime."""

from xml.etree.ElementTree import Element, SubElement, tostring

# Exams 0 and 1 share two students, 0 and 2 one, and 3 has nobody.
ITC = """[Exams:4]
60, 1, 2, 3
90, 1, 2
60, 3, 4
60
[Periods:4]
03:05:2027, 09:00:00, 240, 0
03:05:2027, 12:00:00, 90, 0
03:05:2027, 15:00:00, 120, 3
07:05:2027, 09:00:00, 120, 0
[Rooms:2]
3, 0
4, 2
[PeriodHardConstraints]
1, AFTER, 0
0, EXAM_COINCIDENCE, 2
[RoomHardConstraints]
1, ROOM_EXCLUSIVE
[InstitutionalWeightings]
TWOINAROW, 7
TWOINADAY, 50
PERIODSPREAD, 2
NONMIXEDDURATIONS, 10
FRONTLOAD, 2, 3, 4
"""

KINDS = ["same-period", "different-period", "same-day", "different-day", "precedence", "precedence-rev"]
KINDS += ["same-room", "different-room"]


def add(parent, tag, **attributes):
    return SubElement(
        parent,
        tag,
        {
            name: str(value).lower() if isinstance(value, bool) else str(value)
            for name, value in attributes.items()
        },
    )


def random_itc(random, exams=40):
    lines = [f"[Exams:{exams}]"]
    for _ in range(exams):
        students = random.sample(range(400), random.choice([0, 1, 3, 8, 20]))
        lines.append(", ".join(map(str, [random.choice([0, 60, 90, 120]), *students])))
    days = sorted(random.choices(range(1, 9), k=14))
    lines.append("[Periods:14]")
    lines += [f"{day}:5:2027, {random.randint(8, 18)}:00:00, 120, {random.choice([0, 0, 9])}" for day in days]
    lines += ["[Rooms:3]", "20, 0", "9, 0", "30, 5", "[PeriodHardConstraints]"]
    named = random.sample(range(exams), 6)
    for index, kind in enumerate(["AFTER", "EXAM_COINCIDENCE", "EXCLUSION"]):
        lines.append(f"{named[2 * index]}, {kind}, {named[2 * index + 1]}")
    lines += ["[RoomHardConstraints]", f"{named[0]}, ROOM_EXCLUSIVE", "[InstitutionalWeightings]"]
    lines += [
        f"{name}, {random.randint(0, 20)}"
        for name in ("TWOINAROW", "TWOINADAY", "PERIODSPREAD", "NONMIXEDDURATIONS")
    ]
    return "\n".join([*lines, f"FRONTLOAD, 10, {random.randint(0, 20)}, 5"])


def random_unitime(random, exams=16):
    root = Element("examtt", version="1.0", campus="made-up")
    parameters = add(root, "parameters")
    for name, value in {
        "backToBackDistance": 30,
        "largeSize": 12,
        "mpp": True,
        "roomWeight": 1.25,
        "isDayBreakBackToBack": random.random() < 0.5,
    }.items():
        add(parameters, "property", name=name, value=value)
    periods, rooms, listed = (add(root, tag) for tag in ("periods", "rooms", "exams"))
    for period in range(9):
        add(
            periods,
            "period",
            id=90 - period,
            length=120,
            day=period // 3,
            time="",
            penalty=random.randint(-1, 2),
        )
    for number in range(8):
        room = add(
            rooms, "room", id=number, size=10 + 3 * number, alt=5 + number, coordinates=f"{9 * number},0"
        )
        add(
            room,
            "period",
            id=random.randint(82, 90),
            penalty=random.choice([-4, 4]),
            available=random.random() < 0.7,
        )
    for number in range(exams):
        exam = add(
            listed, "exam", id=number, length=180, alt=random.random() < 0.3, average=random.randint(-1, 8)
        )
        for period in random.sample(range(82, 91), 7):
            add(exam, "period", id=period, penalty=random.choice([0, 0, -1, 4]))
        for room in random.sample(range(8), 7):
            add(
                exam,
                "room",
                id=room,
                penalty=random.choice([0, 0, -1, 4]),
                maxPenalty=random.choice([0, 100]),
            )
        initial = add(exam, "initial")
        add(initial, "period", id=random.randint(82, 90))
        add(initial, "room", id=random.randrange(8))
    for kind, count in (("student", 50), ("instructor", 5)):
        people = add(root, f"{kind}s")
        for number in range(count):
            person = add(people, kind, id=number)
            for exam in random.sample(range(1, exams), 3):
                add(person, "exam", id=exam)
            add(person, "period", id=random.randint(82, 90), available=random.random() < 0.9)
    constraints = add(root, "constraints")
    named = random.sample(range(exams), 16)
    for number, kind in enumerate(KINDS):
        constraint = add(constraints, kind, id=number, hard=random.random() < 0.6, weight=4)
        for exam in named[2 * number : 2 * number + 2]:
            add(constraint, "exam", id=exam)
    return tostring(root, encoding="unicode").replace("><", ">\n<")
