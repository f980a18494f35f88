"""How fast the workbench is on a large term with rooms."""

import json
import random
import statistics
import subprocess
import time

from harness import ROOT, heading, new_folder, row, run
from speed import Workbench


def board() -> None:
    """The board and the what-if on a made-up term of Purdue's size (40 s)."""
    term = new_folder()
    run("generate", "--students", 35_000, "--exams", 2500, "--rooms", 524, "--out", term)
    bench = Workbench(term)
    try:
        exams = bench.ask("state")["term"]["exams"]
        bench.solve(5)
        while bench.ask("status")["job"]["running"]:
            time.sleep(0.1)
        page = ["node", str(ROOT / "bench/board.mjs"), bench.address.geturl()]
        largest = sorted(range(len(exams)), key=lambda exam: -exams[exam]["size"])
        chosen = largest[:20] + random.Random(1).sample(largest[20:], 80)
        # The first load is also the first to ask the server about this schedule.
        drawn = json.loads(subprocess.check_output([*page, *(exams[exam]["name"] for exam in chosen[::5])]))
        answers = [bench.milliseconds(exam) for exam in chosen]
        heading("35,000 students, 2,500 exams and 524 rooms", "what", "goal ms", "median ms", "slowest ms")
        for what, goal, times in (
            ("the page is opened, until the board is painted", 1000, drawn["loads"]),
            ("a what-if over HTTP", 100, answers),
            ("an exam is picked, until its what-if is painted", "", drawn["picks"]),
        ):
            row(what, goal, round(statistics.median(times)), round(max(times)))
    finally:
        bench.process.terminate()
        bench.process.wait()
