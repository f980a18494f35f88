"""How fast each layout is read, beside the plain rows in an earlier program."""

import random
from collections.abc import Iterable, Iterator
from pathlib import Path

from harness import PROGRAM, heading, new_folder, row, run

Takes = dict[str, list[str]]


def made_up_term(students: int, departments: int) -> Takes:
    """Five exams each: four of the student's own department, and one of 40 that all share."""
    chance = random.Random(1)
    letters = "ABCDEFGHIJ"
    exams = [
        f"D{letters[one // 10]}{letters[one % 10]} {100 + n}" for one in range(departments) for n in range(20)
    ]
    takes = {}
    for student in range(students):
        home = chance.randrange(2, departments) * 20
        takes[f"{student:09}"] = [exams[home + n] for n in chance.sample(range(20), 4)] + [
            chance.choice(exams[:40])
        ]
    return takes


def tables_of(takes: Takes, classes: Takes) -> Iterator[tuple[str, Iterable[str]]]:
    rows = [f"{student},{exam}" for student, exams in takes.items() for exam in exams]
    yield "rows", ["student,exam", *rows]
    yield "rows without headings", rows
    yield (
        "across",
        ["ID,Course 1,Course 2,Course 3,Course 4,Course 5", *(",".join([one, *takes[one]]) for one in takes)],
    )
    yield "a student's list", ["student,courses", *(f'{one},"{"; ".join(takes[one])}"' for one in takes)]
    yield "a course's list", ["course,students", *(f'{one},"{", ".join(classes[one])}"' for one in classes)]
    yield (
        "blocks",
        [
            "course,student",
            *(f"{'' if n else exam},{one}" for exam in classes for n, one in enumerate(classes[exam])),
        ],
    )
    yield (
        "blocks under a line",
        (line for exam in classes for line in (f"Course: {exam}", "Student ID", *classes[exam])),
    )
    if len(classes) <= 100:
        yield (
            "ticks",
            [
                ",".join(["ID", *classes]),
                *(",".join([one, *("x" * (exam in takes[one]) for exam in classes)]) for one in takes),
            ],
        )


def compare(takes: Takes, earlier: Path, only: str = "") -> None:
    folder = new_folder()
    classes: Takes = {}
    for student, exams in takes.items():
        for exam in exams:
            classes.setdefault(exam, []).append(student)
    schedule = folder / "schedule.csv"
    schedule.write_text("exam,slot\n" + "".join(f"{exam},{n % 24 + 1}\n" for n, exam in enumerate(classes)))
    sources = {}
    for name, lines in tables_of(takes, classes):
        if name in ("rows", only or name):
            sources[name] = folder / f"{name}.csv"
            sources[name].write_text("\n".join(lines))
    if not only:
        sources["a folder of rosters"] = new_folder()
        for exam, students in classes.items():
            (sources["a folder of rosters"] / f"{exam}.csv").write_text("\n".join(["Student ID", *students]))
    runs = [
        ("rows, earlier program", sources["rows"], earlier),
        *((name, path, PROGRAM) for name, path in sources.items()),
    ]
    heading(
        f"A million enrolments in {len(classes)} exams, read and scored, best of three",
        "layout",
        "seconds",
        "against the first",
    )
    # In turns, so that a busy spell on the machine hits all alike.
    rounds = [[run("score", path, schedule, program=program) for _, path, program in runs] for _ in range(3)]
    assert len({done.output for done in rounds[0][1:]}) == 1, "the layouts gave different scores"
    best = [min(done.seconds for done in tries) for tries in zip(*rounds, strict=True)]
    for (name, _, _), seconds in zip(runs, best, strict=True):
        row(name, f"{seconds:.2f}", f"{seconds / best[0]:.2f}")


def layouts(earlier: str = str(PROGRAM)) -> None:
    """[EARLIER_PROGRAM] A million enrolments in each layout, against plain rows in that program (1 min)."""
    compare(made_up_term(200_000, 100), Path(earlier))
    compare(made_up_term(200_000, 5), Path(earlier), "ticks")
