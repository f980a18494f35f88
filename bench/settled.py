"""Rooms for times that are settled."""

import json

from harness import DATA, heading, new_folder, row, run
from housing import recount_rooms


def settled_rooms(seeds: str = "3") -> None:
    """finals rooms on Nottingham's times, by engine (1 min)."""
    term = DATA / "nottingham-rooms"
    times = term / "two-steps/schedule.csv"
    heading("In 10 s", "engine", "seed", "faults", "room cost", "bound", "same times", "seconds")
    runs = [("auto", seed) for seed in range(1, int(seeds) + 1)] + [("native", 1), ("mip", 1)]
    for engine, seed in runs:
        out = new_folder()
        options = ("--engine", engine, "--seed", seed, "--time-limit", 10, "--threads", 2, "--out", out)
        done = run("rooms", term, times, *options)
        recount = recount_rooms(term, out)
        bound = json.loads((out / "summary.json").read_text())["stages"][-1]["bound"]
        given, kept = (
            {tuple(line.split(",")[:2]) for line in path.read_text().splitlines()}
            for path in (times, out / "schedule.csv")
        )
        row(
            engine,
            seed,
            len(recount["faults"]),
            recount["room_cost"],
            "" if bound is None else bound,
            "yes" if given == kept else "no",
            f"{done.seconds:.1f}",
        )
