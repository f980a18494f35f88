"""How good the default search's schedules are."""

import math
import statistics
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

from harness import PROGRAM, heading, row
from instances import CORNELL, INSTANCES, TORONTO, faults

CORNELL_ROWS = ("24,1,5", "24,2,5", "24,30,10", "21,30,1", "20,30,1")


def cornell(*rows: str) -> None:
    """[SLOTS,SECONDS,SEEDS...] Cornell's term beside the paper (7 min)."""
    heading(
        "Cornell. The paper's best is 4715.",
        "slots",
        "seconds",
        "seeds",
        "median",
        "range",
        "all pairs counted",
        "faults",
        "longest run",
    )
    for slots, seconds, seeds in (map(int, one.split(",")) for one in rows or CORNELL_ROWS):
        runs = [replace(CORNELL, used=slots).solve(seconds, "--seed", seed + 1) for seed in range(seeds)]
        scores = [one.recount.score for one in runs]
        every = statistics.median(
            one.recount.figures["all"]["score"] - 1000 * one.recount.conflicts for one in runs
        )
        longest = f"{max(one.seconds for one in runs):.2f} s"
        row(
            slots,
            seconds,
            seeds,
            statistics.median(scores),
            f"{min(scores):g} to {max(scores):g}",
            every,
            faults(runs),
            longest,
        )


def toronto(seconds: str = "30", seeds: str = "1", *names: str) -> None:
    """[SECONDS SEEDS NAME...] Nine instances beside the best known (5 min)."""
    heading(f"Toronto, {seconds} s, mean of {seeds}", "instance", "cost", "best known", "above it", "faults")
    gaps = []
    for name in names or TORONTO:
        _, students, best = TORONTO[name]
        runs = [INSTANCES[name].solve(float(seconds), "--seed", seed + 1) for seed in range(int(seeds))]
        cost = statistics.mean(one.recount.score for one in runs) / students
        gaps.append(cost / best - 1)
        row(name, f"{cost:.3f}", best, f"{gaps[-1]:.1%}", faults(runs))
    row("mean", "", "", f"{statistics.mean(gaps):.1%}", "")


def nottingham(seconds: str = "60") -> None:
    """[SECONDS] Both objectives, in the first 23 periods and in any 23 or 26 (4 min)."""
    earlier = {
        "a-first-23": "88",
        "b-first-23": "384",
        "a-any-23": "0",
        "b-any-23": "330",
        "a-any-26": "17",
        "b-any-26": "244",
    }
    heading(f"Nottingham, {seconds} s", "objective and periods", "ours", "published", "faults")
    for name, published in earlier.items():
        solved = INSTANCES[f"nottingham-{name}"].solve(float(seconds))
        row(name.replace("-", ", ", 1).replace("-", " "), solved.recount.score, published, faults([solved]))


def unitime_weights() -> None:
    """UniTime's objective without rooms, beside a stored result of its solver (2 min)."""
    heading("UniTime's objective, 60 s", "instance", "slots", "ours", "UniTime", "share", "faults")
    for name, theirs in (("unitime-car", 25_320), ("unitime-pur", 29_540)):
        instance = INSTANCES[name]
        solved = instance.solve(60)
        row(
            instance.path.stem,
            instance.slots,
            solved.recount.score,
            theirs,
            f"{solved.recount.score / theirs:.0%}",
            faults([solved]),
        )


def paired(other: str, seconds: str = "5", seeds: str = "8", *names: str) -> None:
    """OTHER_PROGRAM [SECONDS SEEDS NAME...] Two builds side by side, on one thread each."""
    heading(
        "Negative is better for this build. Beyond 2, t is hardly chance.",
        "instance",
        "this",
        "other",
        "change",
        "t",
        "faults",
    )
    for name in names or ("cornell", "car-s-91", "tre-s-92", "nottingham-b-first-23"):
        instance = INSTANCES[name]
        with ThreadPoolExecutor(2) as pool:
            started = [
                pool.submit(instance.solve, float(seconds), "--seed", seed + 1, threads=1, program=program)
                for seed in range(int(seeds))
                for program in (PROGRAM, Path(other).resolve())
            ]
        ours, theirs = ([task.result() for task in started[side::2]] for side in (0, 1))
        changes = [a.recount.score - b.recount.score for a, b in zip(ours, theirs, strict=True)]
        error = statistics.stdev(changes) / math.sqrt(len(changes))
        means = [round(statistics.mean(one.recount.score for one in runs), 1) for runs in (ours, theirs)]
        change = statistics.mean(changes)
        row(
            name,
            *means,
            f"{change:+.1f}",
            f"{change / error:+.1f}" if error else "",
            f"{faults(ours)}; {faults(theirs)}",
        )
