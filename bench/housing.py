"""Times and rooms together."""

import csv
import json
import statistics
import subprocess
import sys
import tomllib
from datetime import timedelta
from pathlib import Path
from typing import Any

from harness import CHECKERS, DATA, heading, new_folder, row, run


def recount_rooms(term: Path, out: Path) -> Any:
    """Asks the independent checker, which exits 1 on a fault."""
    checker = [sys.executable, CHECKERS / "check_rooms.py", term, out]
    return json.loads(subprocess.run(list(map(str, checker)), stdout=subprocess.PIPE, check=False).stdout)


def rooms(seconds: str = "60", *seeds: str) -> None:
    """[SECONDS SEED...] Nottingham in its real rooms (5 min)."""
    term = DATA / "nottingham-rooms"
    heading(f"In {seconds} s", "seed", "score", "of that for rooms", "faults")
    scores = []
    for seed in seeds or "12345":
        out = new_folder()
        run("solve", term, "--seed", seed, "--time-limit", seconds, "--threads", 2, "--out", out)
        recount = recount_rooms(term, out)
        scores.append(recount["score"])
        row(seed, recount["score"], recount["room_cost"], len(recount["faults"]))
    row("median", statistics.median(scores), "", "")


def spell_out(term: Path) -> None:
    """Writes a generated term again as the checker needs it: no default, and only the seats that count."""
    settings = tomllib.loads((term / "finals.toml").read_text())
    calendar = settings["calendar"]
    days = [calendar["first_day"] + timedelta(day) for day in range(calendar["days"])]
    slots = [f"{day},{start},{calendar['minutes']}\n" for day in days for start in calendar["times"]]
    (term / "slots.csv").write_text("date,start,minutes\n" + "".join(slots))
    exams, halls = (
        csv.DictReader((term / name).read_text().splitlines()) for name in ("exams.csv", "room-list.csv")
    )
    for name, rows in (
        ("exams.csv", [exam | {"minutes": calendar["minutes"]} for exam in exams]),
        ("room-list.csv", [hall | {"seats": hall["exam_seats"]} for hall in halls]),
    ):
        with (term / name).open("w", newline="") as file:
            writer = csv.DictWriter(file, list(rows[0]))
            writer.writeheader()
            writer.writerows(rows)
    (term / "finals.toml").write_text(
        'data = {enrollments = "enrollments.csv", exams = "exams.csv", rooms = "room-list.csv"}\n'
        'calendar.slots = "slots.csv"\n'
        'rooms = {share = "same_length", max_split = 4, split = 10, split_joined = 2, mixed_lengths = 5}\n'
    )


def rooms_scale() -> None:
    """A generated term with 500 rooms, against a tenth of it (30 s)."""
    heading("With rooms", "students", "exams", "rooms", "set-up", "MB", "with 10 s: faults", "seconds", "MB")
    for students, exams, count in ((4_000, 250, 50), (40_000, 2_500, 500)):
        term = new_folder()
        run("generate", "--students", students, "--exams", exams, "--rooms", count, "--out", term)
        spell_out(term)
        solve = ("solve", term, "--threads", 2, "--out", term / "out")
        least = min((run(*solve, "--iterations", 1) for _ in range(3)), key=lambda one: one.seconds)
        full = run(*solve, "--time-limit", 10)
        faults = len(recount_rooms(term, term / "out")["faults"])
        setup = (f"{least.seconds:.2f} s", round(least.megabytes))
        row(
            f"{students:,}", f"{exams:,}", count, *setup, faults, f"{full.seconds:.1f}", round(full.megabytes)
        )
