"""What windows and repair achieve."""

import csv
from dataclasses import replace
from pathlib import Path

from harness import heading, new_folder, row, run
from instances import CORNELL, INSTANCES, THREE_A_DAY


def windows() -> None:
    """Three exams in 27 hours, counted only and optimised (1 min)."""
    heading("car-s-91, 33 slots, 10 s", "other weights", "window's weight", "sets", "million moves a second")
    usual = ("gap=[]", "triple=10", "three_in_four=5", "back_to_back=1", "two_in_three=0.5")
    for name, weights in (("Toronto's", ()), ("the defaults", usual)):
        for weight in (0, 10):
            window = f'window=[{{name = "w", exams = 3, hours = 27, weight = {weight}}}]'
            settings = (*THREE_A_DAY, window, *(f"weights.{one}" for one in weights))
            summary = replace(INSTANCES["car-s-91"], slots=33, settings=settings).solve(10).summary
            stage = summary["stages"][0]
            row(name, weight, summary["windows"]["w"], f"{stage['moves'] / stage['seconds'] / 1e6:.1f}")


def slots_in(schedule: Path) -> dict[str, int]:
    with schedule.open(encoding="utf-8-sig") as file:
        return {line["exam"]: int(line["slot"]) for line in csv.DictReader(file)}


def repair() -> None:
    """Cornell's published schedule after one slot is closed (1 min)."""
    published = CORNELL.solve(10)
    before = slots_in(published.schedule)
    heading(
        f"From a score of {published.recount.score:g}",
        "change",
        "exams in the slot",
        "others moved",
        "conflicts",
        "score",
        "seconds",
    )
    for closed in ((), (2,), (9,), (16,), (23,)):
        changed = replace(CORNELL, closed=closed)
        out = new_folder()
        limit = () if closed else ("--max-moves", 0)
        took = run(
            "repair", *changed.arguments(), published.schedule, *limit, "--threads", 2, "--out", out
        ).seconds
        after = slots_in(out / "schedule.csv")
        evicted = sum(slot in closed for slot in before.values())
        recount = changed.recount(out / "schedule.csv")
        assert recount.keeps_rules
        others = sum(before[exam] != after[exam] for exam in before) - evicted
        row(
            f"slot {closed[0]} closed" if closed else "none, `--max-moves 0`",
            evicted,
            others,
            recount.conflicts,
            recount.score,
            f"{took:.1f}",
        )
