"""Messages name options as the command or C++ has them. These become what one would type in Python."""

import json
import re
import shlex
import tomllib

_ASSIGNMENT = re.compile(r"--set ('(?:[^']|'\\'')*'(?!\\)|[\w.]+=[^\s,]*[^\s,.])")
_SETTING = re.compile(r"--set ([\w.]*\w)")
_MEMBER = re.compile(r"^(?:Options|RepairLimits|Result)::(\w+)")


def in_python_words(message: str) -> str:
    message = _ASSIGNMENT.sub(_as_settings, message)
    message = _SETTING.sub(r'settings["\1"]', message)
    message = _MEMBER.sub(lambda member: re.sub("([A-Z])", r"_\1", member[1]).lower(), message)
    return message.removesuffix(" with --out")


def _as_settings(assignment: re.Match[str]) -> str:
    try:
        key, text = shlex.split(assignment[1])[0].split("=", 1)
    except ValueError:
        return assignment[0]
    try:
        value = tomllib.loads(f"value = {text}")["value"]
    except tomllib.TOMLDecodeError:
        value = text
    spelt = value if isinstance(value, bool) else json.dumps(value, ensure_ascii=False, default=str)
    return f'settings={{"{key}": {spelt}}}'
