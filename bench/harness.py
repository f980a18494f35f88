"""Runs the program, and prints tables."""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
DATA = Path(os.environ.get("FINALS_DATA", ROOT / "../shared/data")).resolve()
CHECKERS = ROOT / "tests/checkers"
PROGRAM = Path(os.environ.get("FINALS_PROGRAM", ROOT / "build/release/finals")).resolve()
SCRATCH = tempfile.TemporaryDirectory(prefix="finals-bench-")


@dataclass
class Finished:
    output: str
    seconds: float
    megabytes: float


def new_folder() -> Path:
    return Path(tempfile.mkdtemp(dir=SCRATCH.name))


def run(*arguments: object, program: Path = PROGRAM) -> Finished:
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as notes:
        start = time.monotonic()
        process = subprocess.Popen([program, *map(str, arguments)], stdout=output, stderr=notes)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.monotonic() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        notes.seek(0)
        if process.returncode not in (0, 3):
            sys.exit(notes.read())
        return Finished(output.read(), seconds, usage.ru_maxrss / 1024)


def sets(settings: Iterable[str]) -> list[str]:
    return [f"--set={setting}" for setting in settings]


def check(*arguments: object) -> Any:
    """Asks the independent checker."""
    checker = CHECKERS / "check_schedule.py"
    return json.loads(subprocess.check_output([sys.executable, checker, *map(str, arguments)]))


def heading(title: str, *columns: str) -> None:
    print(f"\n{title}\n")
    row(*columns)
    print("|" + "---|" * len(columns))


def row(*cells: object) -> None:
    print(
        "|",
        " | ".join(f"{cell:g}" if isinstance(cell, float) else str(cell) for cell in cells),
        "|",
        flush=True,
    )
