"""How fast the program is, each figure beside its baseline."""

import http.client
import json
import random
import statistics
import subprocess
import time
import urllib.parse
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from harness import DATA, PROGRAM, check, heading, new_folder, row, run
from instances import CORNELL, INSTANCES


def fixed_work(name: str, code: str, threads: int, programs: int, work: str) -> tuple[float, float, str]:
    """Millions of moves and of table updates a second, and the signature."""
    words = (INSTANCES[name].path, work, threads, code)
    with ThreadPoolExecutor(programs) as pool:
        started = [
            pool.submit(run, *words, program=PROGRAM.parent / "bench/fixed_work") for _ in range(programs)
        ]
    lines = [task.result().output.split() for task in started]
    return sum(float(line[0]) for line in lines) / 1e6, float(lines[0][2]) / 1e6, lines[0][1][:8]


def moves() -> None:
    """Scalar against vector code, and two threads against one and against two programs (2 min)."""
    heading("Millions a second, best of three", "instance", "run", "table updates", "moves", "signature")
    kinds = {
        "scalar": ("scalar", 1, 1, "10000000"),
        "vector": ("vector", 1, 1, "10000000"),
        "two threads": ("vector", 2, 1, "10000000"),
        "two programs": ("vector", 1, 2, "10000000"),
        "one thread, by the clock": ("vector", 1, 1, "3s"),
        "two threads, by the clock": ("vector", 2, 1, "3s"),
    }
    for name in ("cornell", "car-s-91"):
        # In turns, so that a busy spell on the machine hits all alike.
        rounds = [{label: fixed_work(name, *kind) for label, kind in kinds.items()} for _ in range(3)]
        for label in kinds:
            rates, updates, signatures = zip(*(one[label] for one in rounds), strict=True)
            row(
                name,
                label,
                f"{max(updates):.1f}" if label in ("scalar", "vector") else "",
                f"{max(rates):.1f}",
                "" if "clock" in label else f"`{signatures[0]}`",
            )


def earnings(*problems: str) -> None:
    """[PROBLEM...] What each kind of move tries, gets accepted, gains and takes (20 s)."""
    for problem in problems or (CORNELL.path, DATA / "nottingham-rooms"):
        lines = run(problem, "10s", 1, "vector", program=PROGRAM.parent / "bench/fixed_work").output
        heading(Path(problem).name, "move", "tries", "accepted", "gain in points", "seconds")
        for line in lines.splitlines()[1:]:
            row(*line.split("\t"))


def scale() -> None:
    """A generated term of 200,000 students, against a tenth of it (30 s)."""
    heading(
        "48 slots",
        "students",
        "exams",
        "least time for a result",
        "MB",
        "with 10 s: conflicts",
        "score",
        "seconds",
        "MB",
    )
    for students, exams in ((20_000, 500), (200_000, 5_000)):
        term = new_folder()
        run("generate", "--students", students, "--exams", exams, "--out", term)
        solve = ("solve", term, "--set", "calendar.days=16", "--threads", 2, "--out", term / "out")
        least, full = run(*solve, "--iterations", 1), run(*solve, "--time-limit", 10)
        events = check("roster", term / "enrollments.csv", term / "out/schedule.csv")["once"]
        row(
            f"{students:,}",
            f"{exams:,}",
            f"{least.seconds:.2f} s",
            round(least.megabytes),
            events["conflict"],
            events["score"],
            f"{full.seconds:.1f}",
            round(full.megabytes),
        )


def reading() -> None:
    """Inspecting Cornell, and reading exports of up to ten million rows (1 min)."""
    done = run("inspect", CORNELL.path, "--json")
    print(f"\ninspect, {done.seconds:.2f} s:", json.dumps(json.loads(done.output)))
    heading("A Banner export of 2,000 exams, read and scored", "rows", "seconds", "MB")
    folder = new_folder()
    exams = [(f"D{department:02}", 100 + course) for department in range(100) for course in range(20)]
    (folder / "schedule.csv").write_text(
        "exam,slot\n" + "".join(f"{subject} {number},{number % 24 + 1}\n" for subject, number in exams)
    )
    chance = random.Random(1)
    for rows in (100_000, 1_000_000, 10_000_000):
        with (folder / "export.csv").open("w") as file:
            file.write("SPRIDEN_ID,SSBSECT_SUBJ_CODE,SSBSECT_CRSE_NUMB,SFRSTCR_RSTS_CODE\n")
            for student in range(rows // 5):
                home = chance.randrange(100) * 20
                own = [exams[home + course] for course in chance.sample(range(20), 4)] + [
                    chance.choice(exams[:40])
                ]
                file.writelines(f"{student:09},{subject},{number},RE\n" for subject, number in own)
        done = run("score", folder / "export.csv", folder / "schedule.csv")
        row(f"{rows:,}", f"{done.seconds:.2f}", round(done.megabytes))


def sweep() -> None:
    """A sweep of fixed work on one core and on two (1 min)."""
    heading("32 runs on Cornell", "cores", "seconds", "speed-up")
    study = ("sweep", CORNELL.path, "--vary", "seed=1..32", "--iterations", 4_000_000)
    one, two = (run(*study, "--threads", threads, "--out", new_folder()).seconds for threads in (1, 2))
    row(1, f"{one:.1f}", "")
    row(2, f"{two:.1f}", f"{one / two:.2f}")


class Workbench:
    def __init__(self, term: Path) -> None:
        command: list[str | Path] = [PROGRAM, "serve", term, "--project", new_folder()]
        self.process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True)
        assert self.process.stdout
        self.address = urllib.parse.urlsplit(self.process.stdout.readline().strip())

    def ask(self, path: str, **request: object) -> Any:
        connection = http.client.HTTPConnection(self.address.netloc)
        connection.request("POST", f"/api/{path}?{self.address.query}", json.dumps(request))
        response = connection.getresponse()
        answer = json.load(response)
        assert response.status == 200, answer
        return answer

    def solve(self, seconds: float) -> None:
        self.ask("solve", seconds=seconds, revision=self.ask("status")["revision"])

    def milliseconds(self, exam: int) -> float:
        start = time.monotonic()
        self.ask("what-if", exam=exam)
        return 1000 * (time.monotonic() - start)


def what_if() -> None:
    """The workbench's answer for one exam over all slots, idle and during a solve (20 s)."""
    heading("The 20 largest exams and 80 others, over HTTP", "term", "solver", "median ms", "slowest ms")
    for term in (CORNELL.path, DATA / "toronto/pur-s-93.toml"):
        bench = Workbench(term)
        try:
            bench.solve(2)
            while bench.ask("status")["job"]["running"]:
                time.sleep(0.1)
            sizes = [exam["size"] for exam in bench.ask("state")["term"]["exams"]]
            largest = sorted(range(len(sizes)), key=lambda exam: -sizes[exam])  # noqa: B023
            for solver in ("idle", "running"):
                if solver == "running":
                    bench.solve(600)
                times = [
                    bench.milliseconds(exam)
                    for exam in largest[:20] + random.Random(1).sample(largest[20:], 80)
                ]
                row(term.stem, solver, f"{statistics.median(times):.1f}", f"{max(times):.1f}")
        finally:
            bench.process.terminate()
            bench.process.wait()
