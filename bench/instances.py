"""The public data sets, and how the independent checker recounts a schedule for each."""

import json
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from harness import DATA, PROGRAM, check, new_folder, run, sets

# By instance: slots, students, and the best known cost for a student (Ceschia, Di Gaspero and Schaerf, 2023).
TORONTO = {
    "car-s-91": (35, 16925, 4.2379),
    "ear-f-83": (24, 1125, 32.4204),
    "hec-s-92": (18, 2823, 10.0337),
    "lse-f-91": (18, 2726, 9.7737),
    "pur-s-93": (42, 30032, 3.88),
    "sta-f-83": (13, 611, 157.03),
    "tre-s-92": (23, 4360, 7.5904),
    "uta-s-92": (35, 21266, 2.9472),
    "ute-s-92": (10, 2750, 24.76),
}
THREE_A_DAY = ('calendar.times=["09:00", "14:00", "19:00"]', "calendar.days=12")
UNITIME_WEIGHTS = (
    "conflict=1000",
    "gap=[]",
    "triple_same_day=100",
    "back_to_back_same_day=10",
    "overlap=all",
)


@dataclass
class Recount:
    score: float
    conflicts: int
    keeps_rules: bool
    figures: Any


@dataclass
class Solved:
    recount: Recount
    summary: Any
    seconds: float
    schedule: Path


@dataclass(frozen=True)
class Instance:
    """Exams may use `used` of the first `slots` slots, except the `closed` ones."""

    family: str
    path: Path
    slots: int
    used: int | None = None
    closed: tuple[int, ...] = ()
    settings: tuple[str, ...] = ()

    def arguments(self) -> list[object]:
        calendar = [f"calendar.slot_count={self.slots}", f"calendar.exclude={list(self.closed)}"]
        limit = [f"calendar.max_used_slots={self.used}"] if self.used else []
        return [self.path, *sets([*self.settings, *calendar, *limit])]

    def recount(self, schedule: Path) -> Recount:
        used = self.used or self.slots
        if self.family == "cornell":
            got = check("cornell", self.path, schedule)
            slots = set(got["used_slots"])
            kept = got["last_large_slot"] < 23 and len(slots) <= used and not slots & set(self.closed)
            conflicts = got["once"]["conflict"]
            return Recount(got["once"]["score"] - 1000 * conflicts, conflicts, kept, got)
        if self.family == "nottingham":
            got = check("nottingham", self.path.parent, schedule)
            kept = not got["split_groups"] and got["most_seats"] <= 1550 and got["used_slots"] <= used
            return Recount(got[self.path.stem], got["conflict"], kept and got["last_slot"] <= self.slots, got)
        if self.family == "toronto":
            got = check("toronto", self.path.with_suffix(".stu"), schedule)
            return Recount(got["total"], got["conflict"], got["last_slot"] <= self.slots, got)
        got = check("roster", self.path.with_suffix(".stu"), schedule)
        events = got["all"]
        total = (
            1000 * events["conflict"] + 100 * events["triple_same_day"] + 10 * events["back_to_back_same_day"]
        )
        return Recount(total, events["conflict"], got["last_slot"] <= self.slots, got)

    def solve(self, seconds: float, *more: object, threads: int = 2, program: Path = PROGRAM) -> Solved:
        out = new_folder()
        limits = ["--time-limit", seconds, "--threads", threads, "--out", out]
        took = run("solve", *self.arguments(), *limits, *more, program=program).seconds
        schedule = out / "schedule.csv"
        return Solved(self.recount(schedule), json.loads((out / "summary.json").read_text()), took, schedule)


def faults(runs: list[Solved]) -> str:
    conflicts = max(one.recount.conflicts for one in runs)
    broken = sum(not one.recount.keeps_rules for one in runs)
    return (
        ", ".join([f"{conflicts} conflicts"] * bool(conflicts) + [f"rules broken in {broken}"] * bool(broken))
        or "none"
    )


def unitime(name: str, slots: int) -> Instance:
    weights = tuple(f"weights.{weight}" for weight in UNITIME_WEIGHTS)
    return Instance("unitime", DATA / f"toronto/{name}.toml", slots, settings=THREE_A_DAY + weights)


CORNELL = Instance("cornell", DATA / "cornell-sp24", 24)
INSTANCES = {
    "cornell": CORNELL,
    **{f"cornell-{used}": replace(CORNELL, used=used) for used in (20, 21)},
    **{
        name: Instance("toronto", DATA / f"toronto/{name}.toml", slots)
        for name, (slots, _, _) in TORONTO.items()
    },
    **{
        f"nottingham-{variant}-{name}": Instance(
            "nottingham", DATA / f"nottingham/{variant}.toml", slots, used
        )
        for variant in "ab"
        for name, slots, used in (("first-23", 23, None), ("any-23", 32, 23), ("any-26", 32, 26))
    },
    "unitime-car": unitime("car-s-91", 33),
    "unitime-pur": unitime("pur-s-93", 36),
}
