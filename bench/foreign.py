"""ITC-2007 and UniTime, in their own formats."""

import json
import statistics
import subprocess
import sys
import time
from typing import Any

from harness import CHECKERS, DATA, heading, new_folder, row, run

TOOLS = DATA.parent / "tools"
# By set, the best published mean, with about 4.5 minutes on one core, as tabled by Leite and others.
BEST_MEANS = (3927, 404, 8012, 12992.5, 2582, 25448, 3661.6, 6944)


def ask(*command: object) -> tuple[Any, bool]:
    """A checker's JSON, and whether it found no fault."""
    done = subprocess.run(list(map(str, command)), stdout=subprocess.PIPE, check=False)
    return json.loads(done.stdout), done.returncode == 0


def itc(seconds: str = "60", seeds: str = "3", *sets: str) -> None:
    """[SECONDS SEEDS SET...] ITC-2007 beside the best published means (24 min)."""
    heading(f"{seconds} s, mean of {seeds}", "set", "cost", "best published mean", "above it", "feasible")
    gaps = []
    for number in sets or "12345678":
        instance = DATA / f"itc2007/set{number}.exam"
        recounts = []
        for seed in range(int(seeds)):
            out = new_folder()
            run("solve", instance, "--seed", seed + 1, "--time-limit", seconds, "--threads", 2, "--out", out)
            recounts.append(
                ask(sys.executable, CHECKERS / "check_itc2007.py", instance, out / "solution.sln")
            )
        cost = statistics.mean(recount["total"] for recount, _ in recounts)
        best = BEST_MEANS[int(number) - 1]
        gaps.append(cost / best - 1)
        row(
            number,
            f"{cost:.0f}",
            best,
            f"{gaps[-1]:+.1%}",
            f"{sum(sound for _, sound in recounts)} of {seeds}",
        )
    row("mean", "", "", f"{statistics.mean(gaps):+.1%}", "")


def unitime(seconds: str = "60", theirs: str = "300") -> None:
    """[SECONDS THEIRS] A term of Purdue's size, beside UniTime's solver. It needs a JDK and Maven (7 min)."""
    folder = new_folder()
    term, solver = folder / "term.xml", TOOLS / "unitime/exams"
    subprocess.run([sys.executable, TOOLS / "unitime/make_standin.py", term], check=True)
    heading("Scored by UniTime", "solver", "seconds", "total", "conflicts", "faults", "MB")

    def report(name: str, took: float, solution: object, megabytes: object) -> float:
        scored, _ = ask(solver, "score", solution)
        conflicts = scored["criteria"]["StudentDirectConflicts"]["value"]
        row(name, round(took), f"{scored['total']:.0f}", conflicts, len(scored["faults"]), megabytes)
        return float(scored["total"])

    done = run("solve", term, "--time-limit", seconds, "--threads", 2, "--out", folder / "out")
    ours = report("finals", done.seconds, folder / "out/solution.xml", round(done.megabytes))
    # It overruns its own limit, and saves its best on SIGTERM. Loading takes about 10 s more.
    limit = ["timeout", int(theirs) + 10]
    solve = [solver, "solve", term, folder / "theirs.xml", theirs, "General.Seed=1", "Parallel.NrSolvers=2"]
    start = time.monotonic()
    subprocess.run(list(map(str, limit + solve)), capture_output=True, check=False, cwd=folder)
    other = report("UniTime", time.monotonic() - start, folder / "theirs.xml", "")
    row("share", "", f"{ours / other:.1%}", "", "", "")
