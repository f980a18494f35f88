"""A term, and the searches on it."""

import os
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from pathlib import Path
from typing import Any, Self, TypeAlias

from narwhals.stable.v2.typing import IntoFrame

from . import _native
from ._records import BadInput, Progress
from ._result import Result
from ._settings import assignments
from ._tables import rows_of

Table: TypeAlias = IntoFrame | Iterable[Any] | str | os.PathLike[str]
Schedule: TypeAlias = Result | Table
Listener: TypeAlias = Callable[[Progress], object]


class Term:
    """A term's enrolments, calendar and rules. It never changes, and threads may share it.

    Each table is a data frame, rows (dicts, dataclasses or named tuples), a dict of columns, or a path, and
    is read as a file with those headings would be. `enrollments` needs `student` and `exam`. `slots` stands
    for `calendar.slots`, and the others for their keys of `[data]`. `settings` are the keys of finals.toml,
    such as `{"calendar.days": 7}`. A fault in any of them raises `BadInput`.
    """

    def __init__(
        self,
        enrollments: Table | None = None,
        settings: Mapping[str, Any] | None = None,
        *,
        exams: Table | None = None,
        students: Table | None = None,
        instructors: Table | None = None,
        rules: Table | None = None,
        rooms: Table | None = None,
        slots: Table | None = None,
    ) -> None:
        tables = {
            "enrollments": enrollments,
            "exams": exams,
            "students": students,
            "instructors": instructors,
        }
        self._native = _build(None, settings, tables | {"rules": rules, "rooms": rooms, "slots": slots})

    @classmethod
    def read(
        cls, problem: str | os.PathLike[str], settings: Mapping[str, Any] | None = None, **tables: Table
    ) -> Self:
        """Reads a .toml file, a folder with finals.toml, or an enrolment file.

        `settings` change its keys, and `tables`, named as for `Term`, take the place of its own.
        """
        term = cls.__new__(cls)
        term._native = _build(problem, settings, tables)
        return term

    @property
    def notes(self) -> list[str]:
        """What was read and what was left out. Look at them once for each new export."""
        return self._native.notes()

    def solve(
        self,
        seconds: float = 30,
        *,
        seed: int = 1,
        iterations: int = 0,
        threads: int = 0,
        method: str = "anneal",
        engine: str = "auto",
        start: Schedule | None = None,
        progress: Listener | None = None,
    ) -> Result:
        """Gives every exam a slot, and rooms where the term has any, even where the rules cannot all hold.

        `iterations` replaces the clock: the same seed and threads then give the command's schedule.
        `threads=0` takes every core. `start` is a schedule to search on from, which may lack exams.

        `progress` is called ten times a second, and ends the search early by returning False. Ctrl-C raises
        KeyboardInterrupt, whose `result` is the best schedule so far. Other Python threads run meanwhile.
        """
        options = _options(seconds, iterations, seed, threads, method, engine)
        search = self._native.solve if start is None else partial(self._native.improve, _schedule(start))
        return _run(partial(search, options), progress)

    def repair(
        self,
        published: Schedule,
        seconds: float = 8,
        *,
        max_moves: int | None = None,
        move_cost: float | None = None,
        seed: int = 1,
        iterations: int = 0,
        threads: int = 0,
        progress: Listener | None = None,
    ) -> Result:
        """Fits a schedule to this term's changed data or rules, and moves few exams: see `Result.moves`.

        `move_cost` is what a move must gain, by default 25 back-to-backs. The rest is as for `solve`.
        """
        bounds = _native.RepairLimits(
            None if max_moves is None else _whole("max_moves", max_moves, 31), move_cost
        )
        options = _options(seconds, iterations, seed, threads, "anneal", "auto")
        return _run(partial(self._native.repair, _schedule(published), bounds, options), progress)

    def assign_rooms(
        self,
        times: Schedule,
        seconds: float = 10,
        *,
        seed: int = 1,
        iterations: int = 0,
        threads: int = 0,
        engine: str = "auto",
        progress: Listener | None = None,
    ) -> Result:
        """Chooses every room anew, and moves no exam. The rest is as for `solve`."""
        options = _options(seconds, iterations, seed, threads, "anneal", engine)
        return _run(partial(self._native.assign_rooms, _schedule(times), options), progress)

    def score(self, schedule: Schedule) -> Result:
        """Counts a result, a file, or a table with `exam` and `slot`, by this term's weights and rules."""
        return Result(self._native.count(_schedule(schedule)))


def _build(
    problem: str | os.PathLike[str] | None,
    settings: Mapping[str, Any] | None,
    tables: Mapping[str, Table | None],
) -> _native.Term:
    if problem == "":
        raise BadInput("the term's file has no name. Give one")
    words = list(assignments(settings or {}))
    held = []
    for name, table in tables.items():
        key = "calendar.slots" if name == "slots" else name
        if isinstance(table, str | os.PathLike):
            words += assignments({key: Path(table).absolute()}, "" if "." in key else "data.")
        elif table is not None:
            held.append(rows_of(key, table))
    return _native.Term.build(held, words, "" if problem is None else problem)


def _schedule(schedule: Schedule) -> _native.Schedule:
    if isinstance(schedule, Result):
        return _native.Schedule(schedule._native)
    if isinstance(schedule, str | os.PathLike):
        return _native.Schedule(schedule)
    return _native.Schedule(rows_of("schedule", schedule))


def _whole(name: str, value: Any, bits: int) -> int:
    """People write 1e6 for a million."""
    if isinstance(value, str) or not 0 <= value < 2**bits or value != int(value):
        raise BadInput(f"{name}: {value!r} cannot be used. Give a whole number from 0", name)
    return int(value)


def _options(
    seconds: float, iterations: int, seed: int, threads: int, method: str, engine: str
) -> _native.Options:
    wholes = _whole("iterations", iterations, 63), _whole("seed", seed, 64), _whole("threads", threads, 31)
    return _native.Options(float(seconds), *wholes, method, engine)


def _run(
    search: Callable[[Any], tuple[_native.Result, BaseException | None]], progress: Listener | None
) -> Result:
    def tell(seconds: float, stage: str, score: float | None, keeps_rules: bool) -> bool:
        answer = progress(Progress(seconds, stage, score, keeps_rules)) if progress else None
        # A NumPy comparison gives a False of its own, and a count of 0 is no request.
        return not (type(answer).__name__ in ("bool", "bool_") and not answer)

    native, ending = search(tell)
    if ending is None:
        return Result(native)
    if isinstance(ending, KeyboardInterrupt):
        vars(ending)["result"] = Result(native)
    raise ending
