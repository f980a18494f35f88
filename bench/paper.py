"""The paper's methods and tables, on its own data."""

import csv
import json
from collections import Counter
from dataclasses import replace

from harness import heading, new_folder, row, run
from instances import CORNELL, Instance, Solved

EVENTS = ("conflict", "triple", "back_to_back", "two_in_three", "three_in_four")
WEIGHTS = (0, 10, 1, 0.5, 5)
Events = tuple[int, int, int, int, int]

METHODS: dict[str, Events] = {
    "gts": (0, 50, 2324, 2790, 441),
    "gtsp": (0, 30, 1753, 2474, 285),
    "zero-gtsp": (0, 39, 1763, 2884, 357),
    "layer-cake": (13, 26, 2020, 2531, 406),
    "hybrid": (6, 25, 1812, 2236, 325),
}
BLOCKS: dict[int, Events] = {
    20: (3, 17, 2011, 2397, 396),
    21: (0, 22, 1950, 2574, 286),
    22: (0, 43, 1838, 2487, 358),
    23: (0, 30, 2009, 2684, 397),
    24: (0, 60, 1910, 2477, 283),
}
EXCLUDED: dict[tuple[int, ...], Events] = {
    (3,): (3, 25, 2101, 2297, 416),
    (3, 4): (3, 30, 1881, 2573, 424),
    (3, 4, 21): (3, 33, 1868, 2474, 343),
    (3, 4, 21, 24): (3, 41, 1993, 2772, 397),
}


def beside(
    name: str, instance: Instance, method: str, seconds: float, theirs: Events, seeds: int = 1
) -> Solved:
    """Prints the run with the median score."""
    runs = [instance.solve(seconds, "--method", method, "--seed", seed + 1) for seed in range(seeds)]
    solved = sorted(runs, key=lambda one: (one.recount.conflicts, one.recount.score))[seeds // 2]
    ours = solved.recount
    cells = [f"{ours.figures['once'][event]} ({count})" for event, count in zip(EVENTS, theirs, strict=True)]
    score = sum(weight * count for weight, count in zip(WEIGHTS, theirs, strict=True))
    row(
        name if all(one.recount.keeps_rules for one in runs) else f"{name}: RULES BROKEN",
        *cells,
        f"{ours.score:g} ({score:g})",
        f"{solved.seconds:.0f}",
    )
    return solved


def methods(seeds: str = "3") -> None:
    """[SEEDS] Each method's median in 60 s, and what sequencing proves (4 min)."""
    heading("Ours, with the paper's in brackets", "method", *EVENTS, "score", "seconds")
    plain = replace(CORNELL, settings=("methods.plain_blocks=true",))
    beside("gts with `plain_blocks`", plain, "gts", 60, METHODS["gts"], int(seeds))
    solved = {name: beside(name, CORNELL, name, 60, theirs, int(seeds)) for name, theirs in METHODS.items()}
    sixteen = replace(CORNELL, slots=16).solve(20, "--method", "gts")
    heading("Sequencing in gts", "blocks and slots", "objective", "bound", "proven", "seconds")
    for blocks, one in ((16, sixteen), (24, solved["gts"])):
        stage = next(stage for stage in one.summary["stages"] if stage["name"] == "sequencing")
        row(blocks, stage["objective"], stage["bound"], "yes" if stage["proven"] else "no", stage["seconds"])


def tables() -> None:
    """The paper's tables of blocks and of excluded slots, by gtsp in 15 s each (2 min)."""
    heading("Ours, with the paper's in brackets", "calendar", *EVENTS, "score", "seconds")
    for blocks, theirs in BLOCKS.items():
        beside(f"{blocks} blocks", replace(CORNELL, used=blocks), "gtsp", 15, theirs)
    for closed, theirs in EXCLUDED.items():
        beside(
            f"20 blocks, without {', '.join(map(str, closed))}",
            replace(CORNELL, used=20, closed=closed),
            "gtsp",
            15,
            theirs,
        )


def study(folder: str = "") -> None:
    """[FOLDER] The paper's grid of 810 runs (14 min)."""
    out = new_folder() / folder
    grid = (
        "calendar.max_used_slots=19..24",
        "front_load.size_cutoff=150..350:50",
        "front_load.slot_cutoff=16..24",
        "weights.triple=1,2,10",
    )
    took = run(
        "sweep", CORNELL.path, *(f"--vary={factor}" for factor in grid), "--threads", 2, "--out", out
    ).seconds
    with (out / "runs.csv").open(encoding="utf-8-sig") as file:
        runs = list(csv.DictReader(file))
    heading(f"{len(runs)} runs in {took / 60:.1f} min", "outcome", "runs")
    for cause, count in Counter(
        one["cause"] or ("no conflict" if one["conflict"] == "0" else "UNEXPLAINED") for one in runs
    ).most_common():
        row(cause, count)
    analysis = json.loads((out / "analysis.json").read_text())
    heading(
        f"{analysis['runs_used']} feasible runs, held-out R² {analysis['held_out_r2']:.2f}",
        "setting",
        "importance",
        "mean effect on reschedules, by value",
    )
    for key, importance in analysis["importance"].items():
        effects: dict[str, list[float]] = {}
        for one in analysis["runs"]:
            effects.setdefault(runs[one["run"] - 1][key], []).append(one["shap"][key])
        means = (
            f"{value}: {sum(effects[value]) / len(effects[value]):+.1f}"
            for value in sorted(effects, key=float)
        )
        row(f"`{key}`", f"{importance:.2f}", ", ".join(means))
