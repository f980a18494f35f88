"""Turns settings into the words that follow `--set`."""

import json
import numbers
import os
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from ._tables import cell_text


def assignments(settings: Mapping[str, Any], prefix: str = "") -> Iterator[str]:
    """A dict inside sets its own keys and leaves the others. None removes a key."""
    for key, value in settings.items():
        if isinstance(value, Mapping) and value:
            yield from assignments(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}={'' if value is None else _toml(value)}"


def _toml(value: Any) -> str:
    if isinstance(value, os.PathLike):
        value = os.fspath(value)
    if isinstance(value, Mapping):
        pairs = (f"{_toml(key)} = {_toml(one)}" for key, one in value.items() if one is not None)
        return "{" + ", ".join(pairs) + "}"
    if isinstance(value, Iterable) and not isinstance(value, str):
        return "[" + ", ".join(map(_toml, value)) + "]"
    if isinstance(value, numbers.Real):
        return (cell_text(value) or "nan").lower()
    return json.dumps(cell_text(value), ensure_ascii=False).replace("\x7f", "\\u007f")
