"""Uses the module and the command that pip has installed for this Python. Run it in an empty folder."""

import json
import subprocess
import sys
from pathlib import Path

import finals


def command(line):
    subprocess.run([Path(sys.executable).with_name("finals"), *line.split()], check=True, capture_output=True)


assert Path(finals.__file__).is_relative_to(sys.prefix)
command("generate --out sample")
term = finals.Term.read("sample", {"calendar.time_zone": "Europe/Paris"})
for method in ("anneal", "gtsp"):
    command(f"solve sample --method {method} --iterations 200000 --threads 2 --out {method}")
    result = term.solve(method=method, iterations=200_000, threads=2)
    assert (result.conflicts, result.entries) == (0, term.score(method).entries)
    result.write("out")
    assert "Europe/Paris" in Path("out/schedule.ics").read_text()
    assert "<script>" in Path("out/report.html").read_text()

command("generate --students 30 --exams 6 --out tiny")
command("solve tiny --method gts --engine mip --set calendar.days=2 --out mip")
tiny = finals.Term.read("tiny", {"calendar.days": 2})
for summary in (
    json.loads(Path("mip/summary.json").read_text()),
    tiny.solve(method="gts", engine="mip").summary,
):
    assert {(stage["engine"], stage["proven"]) for stage in summary["stages"]} == {("mip", True)}

command("sweep sample --vary calendar.days=4..6 --iterations 2000 --explain score")
assert json.loads(Path("sweep/analysis.json").read_text())["importance"]["calendar.days"] > 0
print("the module and the command work")
