"""How fast a term comes into Python from a data frame, beside the same rows from a CSV file."""

import importlib
import os
import subprocess
import time

from harness import PROGRAM, ROOT, heading, new_folder, row, run


def frames() -> None:
    """A million rows from pandas and polars, and from CSV (1 min)."""
    subprocess.run([ROOT / "scripts/setup", "python"], check=True)
    environment = os.environ | {"PYTHONPATH": str(PROGRAM.parent / "python")}
    subprocess.run([ROOT / "build/venv/bin/python", __file__], env=environment, check=True)


def measure() -> None:
    finals, pandas, polars = map(importlib.import_module, ("finals", "pandas", "polars"))
    folder = new_folder()
    run("generate", "--students", 345_000, "--exams", 3000, "--out", folder)
    named, numbered = folder / "enrollments.csv", folder / "numbered.csv"
    rows = polars.read_csv(named)
    rows.with_columns(polars.col("student").str.slice(1).cast(int) + 10**6).write_csv(numbered)
    heading(f"Seconds for {len(rows)} rows, the best of 5", "student ids", "CSV", "pandas", "polars")
    for ids, file in (("text", named), ("numbers", numbered)):
        tables = [file, pandas.read_csv(file), polars.read_csv(file)]
        best = [float("inf")] * len(tables)
        for _ in range(5):
            for index, table in enumerate(tables):
                start = time.perf_counter()
                finals.Term(table)
                best[index] = min(best[index], time.perf_counter() - start)
        row(ids, *(round(seconds, 3) for seconds in best))


if __name__ == "__main__":
    measure()
