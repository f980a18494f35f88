"""Nottingham's wishes about times, turned from its rules.txt into one table of requests."""

import csv
import json
import re
from pathlib import Path

from harness import DATA, check, heading, new_folder, row, run, sets

CODE = r"[A-Z][A-Z0-9]{5}E\d"
Request = dict[str, str]


def section(title: str) -> str:
    """What stands under an underlined title, up to the next."""
    parts = re.split(r"^(.+)\n-{4,}\n", (DATA / "nottingham/rules.txt").read_text(), flags=re.MULTILINE)
    return next(text for name, text in zip(parts[1::2], parts[2::2], strict=True) if name.startswith(title))


def earliness() -> list[Request]:
    """A priority of 100 is worth one back-to-back a day. An exam without a number has the one above."""
    requests, priority = [], 0
    for exam, number in re.findall(rf"^({CODE})\W*?(?: +(\d+)|$)", section("EARLINESS"), re.MULTILINE):
        priority = int(number or priority)
        requests.append({"type": "early", "exams": exam, "weight": f"{priority / 100}"})
    return requests


def requests_in(paragraph: str) -> list[Request]:
    exams = re.findall(CODE, paragraph)
    listed = "; ".join(exams)
    if not exams:
        return []
    if "immediately followed" in paragraph:
        return [{"type": "consecutive", "exams": listed, "same_day": "yes"}]
    if "different times" in paragraph:
        return [{"type": "different_slots", "exams": listed}]
    if "\\ before /" in paragraph:
        return [{"type": "in_order", "exams": f"{' & '.join(exams[::2])}; {' & '.join(exams[1::2])}"}]
    if "mid-session" in paragraph:
        return [
            {"type": "spread", "exams": listed, "days": "3"},
            {"type": "only_in", "exams": listed, "slots": "25 Jan to 2 Feb"},
        ]
    if "spread out" in paragraph:
        return [{"type": "spread", "exams": "; ".join(re.findall(rf"{CODE}(?: & {CODE})?", paragraph))}]
    # The slots stay in the file's own words.
    lines = (line.split(maxsplit=1) for line in paragraph.splitlines())
    return [{"type": "only_in", "exams": exam, "slots": words} for exam, words in lines]


def write_table(path: Path) -> None:
    misc = [request for text in section("MISC").strip().split("\n\n") for request in requests_in(text)]
    with path.open("w", newline="") as file:
        table = csv.DictWriter(file, ["type", "exams", "slots", "days", "same_day", "weight"])
        table.writeheader()
        table.writerows(misc + earliness())


def requests(seconds: str = "60") -> None:
    """Nottingham with real lengths, 1,550 seats and all its wishes about times (1 min)."""
    table, out = new_folder() / "wishes.csv", new_folder()
    write_table(table)
    settings = sets([f"data.rules={table}", "calendar.check_length=true"])
    run("solve", DATA / "nottingham/a.toml", *settings, "--time-limit", seconds, "--threads", 2, "--out", out)
    summary = json.loads((out / "summary.json").read_text())
    recount = check("nottingham", DATA / "nottingham", out / "schedule.csv")
    heading(f"Nottingham's requests, {seconds} s", "requests", "rows", "met", "points")
    for name in ("hard", "spread", "early"):
        own = [
            one
            for one in summary["requests"]
            if name == ("hard" if one["weight"] is None else one["rule"].split()[0])
        ]
        row(name, len(own), sum(one["met"] for one in own), float(sum(one["cost"] for one in own)))
    print("\nThe independent checker counts:", json.dumps(recount))
