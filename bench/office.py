"""The office's server under load, behind the documented nginx."""

import json
import math
import random
import statistics
import sys
import time
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from harness import PROGRAM, ROOT, heading, new_folder, row, run

sys.path.append(str(ROOT / "tests/cli"))
from office_site import Person, Site, wait_until

# About Purdue's size.
TERM = ("--students", 35_000, "--exams", 2_500, "--rooms", 524)
READERS = {"exam-office": 5, "chemistry-office": 25, "staff": 20}
POLL_SECONDS = 2
QUESTION_SECONDS = 10
EDIT_SECONDS = 5

Times = dict[str, list[float]]


def timed(times: Times, member: Person, route: str, **request: object) -> Any:
    start = time.monotonic()
    status, body = member.send(f"{member.base}api/{route}", json.dumps(request))
    times[route].append(1000 * (time.monotonic() - start))
    assert status == 200, body
    return body


def read_on(member: Person, group: str, exams: list[str], end: float, times: Times) -> None:
    """As the pages do: it polls, fetches the term when that has changed, and at times asks about an exam."""
    chance = random.Random(member.user)
    schedules = group == "exam-office"
    pause = 1 if schedules else POLL_SECONDS
    time.sleep(chance.uniform(0, pause))
    seen = ""
    while time.monotonic() < end:
        revision = json.loads(timed(times, member, "status" if schedules else "office/status"))["revision"]
        if revision != seen:
            timed(times, member, "state" if schedules else "office/draft")
        seen = revision
        if group != "staff" and chance.random() < pause / QUESTION_SECONDS:
            timed(times, member, "what-if" if schedules else "office/can-it-move", exam=chance.choice(exams))
        time.sleep(pause)


def edit_on(member: Person, exams: list[str], end: float, times: Times) -> None:
    for exam in exams:
        time.sleep(EDIT_SECONDS)
        if time.monotonic() > end:
            return
        timed(
            times, member, "change", changes=[{"exam": exam, "field": "pinned", "saw": False, "value": True}]
        )


def office(seconds: str = "40") -> None:
    """Fifty readers and an editor on a term of Purdue's size, idle and during a solve (2 min)."""
    term = new_folder()
    run("generate", *TERM, "--out", term)
    with Site(PROGRAM) as site:
        # One department owns every exam, so that few of its questions repeat.
        site.file.write_text(
            site.file.read_text().replace('name = "Chemistry"', 'name = "All"\nexams = ["*"]')
        )
        name = site.open().add_term(term, "Large")
        editor = Person(site, "editor", "exam-office", name)
        editor.solve(seconds=3)
        editor.ask("office/share", sharing="draft")
        exams = [exam["name"] for exam in editor.ask("state")["term"]["exams"] if exam["size"] >= 5]
        heading(
            "50 readers, through nginx with TLS",
            "solver",
            "route",
            "answers",
            "median ms",
            "95 % ms",
            "slowest ms",
        )
        for solver in ("running", "idle"):
            editor.ask("solve", seconds=3600) if solver == "running" else editor.ask("stop")
            wait_until(lambda: editor.is_solving() == (solver == "running"))  # noqa: B023
            times: Times = defaultdict(list)
            end = time.monotonic() + float(seconds)
            with ThreadPoolExecutor(sum(READERS.values()) + 1) as pool:
                jobs = [pool.submit(edit_on, editor, exams[:: 1 if solver == "running" else -1], end, times)]
                for group, count in READERS.items():
                    members = [Person(site, f"{group}-{number}", group, name) for number in range(count)]
                    jobs += [pool.submit(read_on, member, group, exams, end, times) for member in members]
                for job in jobs:
                    job.result()
            assert editor.is_solving() == (solver == "running")
            everything = [one for part in times.values() for one in part]
            for route, part in [*sorted(times.items()), ("all", everything)]:
                ranked = sorted(part)
                figures = statistics.median(ranked), ranked[math.ceil(0.95 * len(ranked)) - 1], ranked[-1]
                row(solver, route, len(ranked), *(round(figure) for figure in figures))
