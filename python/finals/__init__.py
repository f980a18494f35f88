"""Schedules a university's final exams.

term = finals.Term(enrollments=frame, settings={"calendar.days": 7})
result = term.solve(seconds=10)
result.to_frame()
"""

from . import _native
from ._records import Alternative, BadInput, Entry, Move, Progress, Published, Seating
from ._result import Result
from ._term import Term

__all__ = ["Alternative", "BadInput", "Entry", "Move", "Progress", "Published", "Result", "Seating", "Term"]
__version__ = _native.version()
