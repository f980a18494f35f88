"""Reads and writes the tables that the tests compare."""

import csv
import io


def rows_of(path):
    with path.open(newline="", encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def slots_of(path):
    return {row["exam"]: int(row["slot"]) for row in rows_of(path)}


def csv_text(rows, separator=","):
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(rows)
    return text.getvalue()


def schedule_text(slots):
    return csv_text([("exam", "slot"), *slots.items()])


def sets(*settings):
    return [part for setting in settings for part in ("--set", setting)]
