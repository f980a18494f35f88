"""What surrounds each call into C++ that can take long or fail."""

import atexit
import contextlib
import threading
import time
from collections.abc import Iterator

_PATIENCE_SECONDS = 30

_callers: list[threading.Thread] = []
_ending_thread: threading.Thread | None = None


def must_end() -> bool:
    """Whether the interpreter is ending, and leaves this thread behind."""
    return _ending_thread not in (None, threading.current_thread())


def _leave_if_ending() -> None:
    if must_end():
        raise SystemExit


@contextlib.contextmanager
def native_call() -> Iterator[None]:
    caller = threading.current_thread()
    _callers.append(caller)
    try:
        _leave_if_ending()
        yield
        # A search that was cut short must not pass for a finished one.
        _leave_if_ending()
    finally:
        _callers.remove(caller)


@atexit.register
def _wait_for_daemon_threads() -> None:
    """Python would end them where they stand, which aborts the process if that is inside C++."""
    global _ending_thread
    _ending_thread = threading.current_thread()
    deadline = time.monotonic() + _PATIENCE_SECONDS
    # After a fork the list may hold threads that only the parent has.
    while any(caller.is_alive() for caller in _callers.copy()) and time.monotonic() < deadline:
        time.sleep(0.01)
