"""Scenario studies on one machine."""

import importlib.metadata
import json
import os
import random
import shutil
import subprocess
import time

import pytest
from sweeps import finished_runs, results_of, wait_for
from tables import rows_of

EVENTS = ["conflict", "triple", "three_in_four", "back_to_back", "two_in_three"]
GRID = ["--vary", "calendar.days=5..7", "--vary", "weights.triple=3,10", "--vary", "seed=1..3"]


@pytest.fixture
def sweep(finals, tmp_path):
    def run(*arguments, out="study", iterations=20_000):
        done = finals("sweep", *arguments, "--iterations", iterations, "--out", out)
        assert done.returncode == 0, done.stdout + done.stderr
        return rows_of(tmp_path / out / "runs.csv"), done

    return run


def test_each_row_is_what_its_schedule_scores(sweep, score, campus, tmp_path):
    rows, done = sweep(
        campus, "--vary", "calendar.exclude=[],[3],[3,4]", "--vary", "weights.back_to_back=1,3"
    )
    assert [row["calendar.exclude"] for row in rows] == ["[]", "[]", "[3]", "[3]", "[3,4]", "[3,4]"]
    assert "6 runs" in done.stderr
    assert "best overall" in done.stdout
    for row in rows:
        schedule = tmp_path / "study" / row["schedule"]
        own = [f"--set={key}={row[key]}" for key in ("calendar.exclude", "weights.back_to_back")]
        recount = score(campus, schedule, *own)
        assert recount["violations"] == []
        assert float(row["score"]) == recount["score"]
        assert {event: int(row[event]) for event in EVENTS} == recount["events"]
        assert float(row["common_score"]) == score(campus, schedule)["score"]


def test_the_pareto_set_is_the_unbeaten_runs_of_each_term(sweep, finals, campus, tmp_path):
    finals("generate", "--seed", 2, "--out", "other")
    rows, _ = sweep(campus, "other", *GRID)
    points = [(row["term"], [int(row[key]) for key in [*EVENTS, "period_days"]]) for row in rows]
    for row, (term, point) in zip(rows, points, strict=True):
        rivals = [other for its_term, other in points if its_term == term and other != point]
        beaten = any(all(a <= b for a, b in zip(other, point, strict=True)) for other in rivals)
        assert row["pareto"] == ("false" if beaten else "true")
    analysis = json.loads((tmp_path / "study/analysis.json").read_text())
    assert set(analysis["importance"]) == {"term", "calendar.days", "weights.triple", "seed"}


def test_infeasible_and_failed_runs_are_rows_with_a_reason(sweep, write):
    term = write("term.csv", "student,exam\n" + "".join(f"s,{exam}\n" for exam in "ABCD"))
    rows, _ = sweep(
        term,
        "--set",
        "weights.conflict=forbid",
        "--vary",
        "calendar.days=1,2",
        "--vary",
        "method=anneal,baseline",
    )
    assert [(row["feasible"], row["cause"]) for row in rows] == [
        ("false", "clique"), ("false", "failed"), ("true", ""), ("false", "failed")
    ]  # fmt: skip
    assert "meeting" in rows[1]["reason"]


@pytest.mark.release_only
def test_a_killed_sweep_goes_on_and_repeats_no_run(sweep, program, campus, tmp_path):
    sweep(campus, *GRID, out="calm", iterations=400_000)
    folder = tmp_path / "killed"
    chance = random.Random(1)
    seen = {}
    for _ in range(4):
        process = subprocess.Popen(
            [program, "sweep", campus, *GRID, "--iterations", "400000", "--threads", "2", "--out", folder]
        )
        wait_for(
            lambda before=seen, running=process: (
                len(finished_runs(folder)) > len(before) or running.poll() is not None
            )
        )
        time.sleep(chance.uniform(0, 0.04))
        process.kill()
        process.wait()
        assert finished_runs(folder).items() >= seen.items()
        assert seen or len(finished_runs(folder)) < 18
        seen = finished_runs(folder)
    sweep(campus, *GRID, out="killed", iterations=400_000)
    assert finished_runs(folder).items() >= seen.items()
    assert results_of(folder) == results_of(tmp_path / "calm")


def test_other_data_or_settings_are_never_reused(sweep, campus, tmp_path):
    term = shutil.copytree(campus, tmp_path / "term")
    vary = [term, "--vary", "seed=1,2"]
    assert "2 to do" in sweep(*vary)[1].stderr
    assert "0 to do" in sweep(*vary)[1].stderr
    assert "1 to do" in sweep(term, "--vary", "seed=1..3")[1].stderr
    assert "2 to do" in sweep(*vary, iterations=20_001)[1].stderr
    assert "2 to do" in sweep(*vary, "--set", "weights.triple=9")[1].stderr
    with (term / "enrollments.csv").open("a") as file:
        file.write("newcomer,CHEM 1010\n")
    assert "2 to do" in sweep(*vary)[1].stderr


def test_a_damaged_run_is_done_again(sweep, campus, tmp_path):
    rows, _ = sweep(campus, "--vary", "seed=1,2")
    before = results_of(tmp_path / "study")
    (tmp_path / "study" / rows[0]["schedule"]).write_text("exam,slot\n")
    assert "1 to do" in sweep(campus, "--vary", "seed=1,2")[1].stderr
    assert results_of(tmp_path / "study") == before


def test_a_study_file_is_the_same_as_its_flags(sweep, write, campus, tmp_path):
    study = write(
        "study.toml",
        f"""problems = ["{campus}"]
[set]
weights.two_in_three = 0
[vary]
calendar.days = [5, 6]
calendar.exclude = [[], [3, "Sun 09:00"]]
""",
    )
    sweep(study, out="file")
    exclude = 'calendar.exclude=[],[3, "Sun 09:00"]'
    sweep(campus, "--set", "weights.two_in_three=0", "--vary", "calendar.days=5,6", "--vary", exclude)
    assert results_of(tmp_path / "file") == results_of(tmp_path / "study")


@pytest.mark.release_only
def test_a_sample_draws_distinct_runs_from_a_huge_grid(sweep, campus):
    rows, _ = sweep(campus, "--vary", "seed=1..5000", "--vary", "weights.triple=5..5000", "--sample", 7)
    assert len({(row["seed"], row["weights.triple"]) for row in rows}) == 7


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--vary", "weights.tripple=1,2"], "triple"),
        (["--vary", "calendar.days=5,many"], "many"),
        (["--vary", "method=anneal,magic"], "magic"),
        (["--vary", "calendar.days"], "KEY=V1,V2"),
        (["--vary", "seed=1,2", "--explain", "joy"], "joy"),
        (["--vary", "seed=1..5000", "--vary", "weights.triple=1..5000"], "--sample"),
    ],
)
def test_a_wrong_study_is_refused_before_any_run(refused, campus, tmp_path, arguments, words):
    assert words in refused("sweep", campus, *arguments, "--out", "study")
    assert not finished_runs(tmp_path / "study")


@pytest.mark.release_only
def test_the_analysis_works_with_xgboost_2(finals, program, campus, tmp_path):
    # It takes the place of Debian's library: with both in one process, they free each other's statics.
    wheel = importlib.metadata.distribution("xgboost-cpu")
    (tmp_path / "libxgboost.so.0").symlink_to(wheel.locate_file("xgboost/lib/libxgboost.so"))
    env = os.environ | {"LD_LIBRARY_PATH": f"{tmp_path}:{wheel.locate_file('xgboost_cpu.libs')}"}
    assert f"{tmp_path}/libxgboost" in subprocess.check_output(["ldd", program], env=env, text=True)
    done = finals("sweep", campus, *GRID, "--iterations", 20_000, "--explain", "common_score", env=env)
    assert done.returncode == 0, done.stderr
    importance = json.loads((tmp_path / "sweep/analysis.json").read_text())["importance"]
    assert next(iter(importance)) == "calendar.days"


@pytest.mark.release_only
def test_a_fault_in_the_analysis_leaves_the_table(finals, write, campus, tmp_path):
    source = write("failing.c", "int XGBoosterUpdateOneIter(void) { return -1; }\n")
    subprocess.run(["cc", "-shared", "-o", tmp_path / "failing.so", source], check=True)
    arguments = ["sweep", campus, *GRID, "--iterations", 2000, "--explain", "common_score"]
    assert finals(*arguments, env=os.environ | {"LD_PRELOAD": str(tmp_path / "failing.so")}).returncode == 1
    assert len(rows_of(tmp_path / "sweep/runs.csv")) == 18
