"""The paper's methods, the baseline, compare and export-model."""

import json
import resource
import subprocess

import pytest
from tables import rows_of, sets, slots_of

STAGES = {
    "gts": ["min-conflict", "sequencing"],
    "gtsp": ["min-conflict", "sequencing", "post-processing"],
    "zero-gtsp": ["zero-conflict", "sequencing", "post-processing"],
    "layer-cake": ["layer"],
    "hybrid": ["layer", "sequencing", "post-processing"],
}


@pytest.fixture
def small(finals):
    """A generated term of 9 exams in 6 slots."""
    finals("generate", "--students", 40, "--exams", 9, "--seed", 3, "--out", "term")
    return ["term", *sets("calendar.days=2", "methods.window=4", "methods.layer_seats=40")]


def stage_names(summary):
    return list(dict.fromkeys(stage["name"].split()[0] for stage in summary["stages"]))


@pytest.mark.parametrize("method", STAGES)
@pytest.mark.release_only
def test_highs_alone_runs_every_method_to_the_end(solve, check, small, tmp_path, method):
    summary = solve(*small, "--method", method, "--engine", "mip", iterations=10**9)
    assert stage_names(summary) == STAGES[method]
    assert {stage["engine"] for stage in summary["stages"]} == {"mip"}
    assert all(stage["proven"] for stage in summary["stages"] if stage["name"] != "post-processing")
    assert (
        summary["score"]
        == check("roster", tmp_path / "term/enrollments.csv", tmp_path / "out/schedule.csv")["once"]["score"]
    )


@pytest.mark.parametrize(
    ("method", "paper"),
    [("gts", 6424), ("gtsp", 4715), ("zero-gtsp", 5380), ("layer-cake", 5575.5), ("hybrid", 4805)],
)
@pytest.mark.release_only
def test_each_method_is_below_the_papers_score_on_cornell(solve, check, data, tmp_path, method, paper):
    summary = solve(data / "cornell-sp24", "--method", method, iterations=4_000_000)
    recount = check("cornell", data / "cornell-sp24", tmp_path / "out/schedule.csv")
    assert recount["once"]["score"] <= paper
    assert recount["last_large_slot"] < 23
    assert stage_names(summary) == STAGES[method]


def test_the_score_of_gts_is_what_sequencing_reached(solve, data):
    summary = solve(
        data / "cornell-sp24", "--method", "gts", *sets("methods.plain_blocks=true"), iterations=2_000_000
    )
    sequencing = summary["stages"][-1]
    assert 0 < sequencing["bound"] <= sequencing["objective"] == summary["score"]


def test_highs_finding_nothing_in_time_still_gives_a_schedule(finals, data, tmp_path):
    done = finals(
        "solve", data / "cornell-sp24", "--method", "gts", "--engine", "mip", "--time-limit", 2, timeout=60
    )
    assert "HiGHS found nothing better in time" in done.stderr
    assert len(slots_of(tmp_path / "out/schedule.csv")) == 544


@pytest.mark.release_only
def test_a_model_too_large_for_memory_is_refused_with_its_size(refused, data):
    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))

    message = refused(
        "export-model", data / "cornell-sp24", "--stage", "schedule", "--out", "m.mps", preexec_fn=cap
    )
    assert "the schedule model has about" in message


@pytest.mark.parametrize(("method", "exams"), [("gtsp", 4), ("layer-cake", 3)])
def test_a_window_that_a_method_cannot_optimise_is_refused_by_name(refused, campus, method, exams):
    window = f'window=[{{name="crowded", exams={exams}, days=2, weight=5}}]'
    assert '"crowded"' in refused("solve", campus, "--method", method, *sets(window))


@pytest.mark.parametrize(
    "stage", ["min-conflict", "zero-conflict", "sequencing", "post-processing", "layer", "schedule"]
)
@pytest.mark.release_only
def test_cbc_solves_an_exported_model_to_the_same_optimum(finals, solve, small, tmp_path, stage):
    # Few blocks leave something to minimise.
    term = [*small, *sets(f"calendar.max_used_slots={2 if stage == 'min-conflict' else 4}")]
    method = {"zero-conflict": "zero-gtsp", "layer": "layer-cake", "schedule": "layer-cake"}.get(stage, "gts")
    term += sets(f"methods.layer_seats={80 if stage == 'layer' else 100_000}")
    stages = solve(*term, "--method", method, "--engine", "mip", iterations=10**9)["stages"]
    export = ["export-model", *term, "--stage", stage, "--from", "out/schedule.csv"]
    assert finals(*export, "--out", "m.mps").returncode == 0
    subprocess.run(
        ["cbc", "m.mps", "solve", "solution", "m.sol"], cwd=tmp_path, check=True, capture_output=True
    )
    verdict = (tmp_path / "m.sol").read_text().splitlines()[0]
    assert verdict.startswith("Optimal")
    optimum = float(verdict.split()[-1])
    if stage != "post-processing":
        assert optimum == stages[1 if stage == "sequencing" else 0]["objective"] > 0

    assert finals(*export, "--solution", "m.sol", "--out", "back").returncode == 0
    assert json.loads((tmp_path / "back/summary.json").read_text())["stages"][0]["objective"] == optimum
    assert len(slots_of(tmp_path / "back/schedule.csv")) == 9


def test_the_clique_model_agrees_with_the_native_clique(finals, small, tmp_path):
    native, mip = (
        json.loads(finals("inspect", *small, "--engine", engine, "--json").stdout)
        for engine in ("native", "mip")
    )
    assert (mip["max_clique"], mip["clique_proven"]) == (native["max_clique"], True)
    finals("export-model", *small, "--stage", "clique", "--out", "m.mps")
    subprocess.run(
        ["cbc", "m.mps", "solve", "solution", "m.sol"], cwd=tmp_path, check=True, capture_output=True
    )
    assert float((tmp_path / "m.sol").read_text().splitlines()[0].split()[-1]) == -native["max_clique"]


def test_values_that_are_no_solution_are_refused(refused, write, small):
    write("m.sol", "x_CHEM1010_slot1 1\n")
    assert "m.sol" in refused(
        "export-model", *small, "--stage", "schedule", "--solution", "m.sol", "--out", "back"
    )


def test_the_baseline_gives_each_first_meeting_one_slot(solve, write, tmp_path):
    write("e.csv", "student,exam\n1,A\n1,C\n2,B\n2,D\n3,E\n")
    write(
        "x.csv",
        "exam,meeting\nA,MWF 10:10\nB,Mon/Wed 10:10 AM - 11:00 AM\nC,TR 1:25\nD,TuTh 13:25\nE,Online\n",
    )
    write("m.csv", "meeting,slot\nM 10:10,7\n")
    solve("e.csv", "--method", "baseline", *sets("data.exams=x.csv", "methods.meetings=m.csv"))
    slot = slots_of(tmp_path / "out/schedule.csv")
    assert slot["A"] == slot["B"] == 7
    assert slot["C"] == slot["D"]
    assert abs(slot["C"] - 7) > 2

    solve(
        "e.csv",
        "--method",
        "baseline",
        *sets("data.exams=x.csv", "methods.meetings=m.csv", 'rule=[{type="not_in", exams=["B"], slots=[7]}]'),
    )
    slot = slots_of(tmp_path / "out/schedule.csv")
    assert slot["A"] == 7 != slot["B"]


def test_the_baseline_says_what_it_needs(refused, campus):
    assert '"meeting" column' in refused("solve", campus / "enrollments.csv", "--method", "baseline")


def test_compare_shows_what_optimising_buys(finals, solve, campus, tmp_path):
    today, ours = solve(campus, "--method", "baseline", out="today"), solve(campus, out="ours")
    assert ours["score"] < today["score"]
    assert finals("compare", campus, "today", "ours/schedule.csv", "--out", "both").returncode == 0
    table = {row.pop("figure"): list(row.values()) for row in rows_of(tmp_path / "both/comparison.csv")}
    for event in today["events"]:
        assert table[event] == [str(today["events"][event]), str(ours["events"][event])]
    first, second = (slots_of(tmp_path / name / "schedule.csv") for name in ("today", "ours"))
    assert {row["exam"] for row in rows_of(tmp_path / "both/differences.csv")} == {
        exam for exam in first if first[exam] != second[exam]
    }


@pytest.mark.parametrize("method", STAGES)
def test_a_forbidden_conflict_weighs_more_than_an_instructors_clash(solve, write, tmp_path, method):
    write("e.csv", "student,exam\ns1,A\ns1,B\ns2,A\ns2,C\n")
    write("x.csv", "exam,instructor\nA,\nB,T1\nC,T1\n")
    settings = sets("data.exams=x.csv", "calendar.slot_count=2", "weights.conflict=forbid")
    assert solve("e.csv", "--method", method, *settings)["events"]["conflict"] == 0
