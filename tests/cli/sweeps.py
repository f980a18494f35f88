"""What the local and the Slurm sweeps' tests share."""

import time

from tables import rows_of


def results_of(folder):
    """Each run's figures and schedule, without what depends on the clock."""
    return [
        row | {"seconds": None, "schedule": row["schedule"] and (folder / row["schedule"]).read_text()}
        for row in rows_of(folder / "runs.csv")
    ]


def finished_runs(folder):
    """Each finished run's summary, with the time when it was written."""
    return {path: path.stat().st_mtime_ns for path in folder.glob("runs/*/summary.json")}


def wait_for(condition, seconds=90):
    end = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < end, "waited in vain"
        time.sleep(0.02)
    return result
