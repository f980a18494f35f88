"""Fixtures for the tests that run the built program."""

import json
import os
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture(scope="session")
def program() -> Path:
    """The built program, for a test that starts it by itself."""
    return Path(os.environ.get("FINALS_PROGRAM", ROOT / "build/release/finals")).resolve()


@pytest.fixture
def finals(program: Path, tmp_path: Path) -> Callable[..., subprocess.CompletedProcess[str]]:
    """Runs the program in the test's own folder. Keywords go to subprocess.run."""

    def run(*arguments: object, **options: Any) -> subprocess.CompletedProcess[str]:
        defaults: dict[str, Any] = {
            "cwd": tmp_path,
            "stdout": subprocess.PIPE,
            "stderr": subprocess.PIPE,
            "timeout": 300,
        }
        options = defaults | options
        return subprocess.run([program, *map(str, arguments)], encoding="utf-8", **options)

    return run


@pytest.fixture(scope="session")
def data() -> Path:
    """The folder of public data sets."""
    folder = Path(os.environ.get("FINALS_DATA", ROOT / "../shared/data")).resolve()
    if not folder.is_dir():
        pytest.skip(f"no data sets in {folder}: set FINALS_DATA")
    return folder


@pytest.fixture(scope="session")
def check(data: Path) -> Callable[..., Any]:
    """Recounts a schedule with the independent checker: check("roster", enrollments, schedule)."""
    checker = data.parent / "tools/check_schedule.py"
    if not checker.is_file():
        pytest.skip(f"no checker at {checker}")

    def run(*arguments: object) -> Any:
        return json.loads(subprocess.check_output([sys.executable, checker, *map(str, arguments)]))

    return run
