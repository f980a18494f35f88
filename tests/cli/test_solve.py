import json
import os
import pty
import signal
import subprocess

import pytest
from tables import rows_of, sets, slots_of


def test_the_sample_is_solved_and_the_checker_agrees(solve, check, campus, tmp_path):
    summary = solve(campus)
    recount = check("roster", campus / "enrollments.csv", tmp_path / "out/schedule.csv")["once"]
    assert summary["events"] | {"score": summary["score"]} == recount
    assert recount["conflict"] == 0
    assert (tmp_path / "out/schedule.csv").read_text().startswith("exam,slot,date,start,")


def test_the_sample_is_what_generate_makes(finals, campus, tmp_path):
    assert finals("generate", "--students", 1200, "--exams", 70, "--seed", 1, "--out", "term").returncode == 0
    for name in ("enrollments.csv", "exams.csv", "finals.toml"):
        assert (tmp_path / "term" / name).read_bytes() == (campus / name).read_bytes()


def test_a_fixed_amount_of_work_gives_the_same_bytes(solve, campus, tmp_path):
    for out, seed in (("a", 1), ("b", 1), ("c", 2)):
        solve(campus, "--seed", seed, out=out)
    a, b, c = ((tmp_path / out / "schedule.csv").read_bytes() for out in "abc")
    assert a == b != c


def test_cornell_beats_the_paper_and_keeps_front_loading(solve, check, data, tmp_path):
    summary = solve(data / "cornell-sp24", *sets("calendar.max_used_slots=21"), iterations=2_000_000)
    recount = check("cornell", data / "cornell-sp24", tmp_path / "out/schedule.csv")
    assert summary["score"] == recount["once"]["score"] < 4715
    assert recount["last_large_slot"] < 23
    assert len(recount["used_slots"]) <= 21


@pytest.mark.release_only
def test_cornell_is_proved_to_need_21_slots(solve, data):
    # CaDiCaL also finds that the graph has no colouring in 20.
    summary = solve(data / "cornell-sp24", *sets("calendar.max_used_slots=20"), iterations=20_000_000)
    assert "need more than 20 slots" in summary["diagnosis"]["reason"]
    assert not any("front_load" in rule for rule in summary["diagnosis"]["rules"])


def test_inspect_gives_cornells_published_figures(finals, data):
    figures = json.loads(finals("inspect", data / "cornell-sp24", "--json").stdout)
    expected = {"students": None, "exams": 544, "enrollments": 43273, "pairs": 13916, "triplets": 19162}
    assert figures.items() >= (expected | {"max_clique": 20, "clique_proven": True}).items()


def test_nottingham_keeps_its_seats_and_groups(solve, check, data, tmp_path):
    summary = solve(data / "nottingham/b.toml", *sets("calendar.slot_count=23"), iterations=2_000_000)
    recount = check("nottingham", data / "nottingham", tmp_path / "out/schedule.csv")
    assert (recount["conflict"], recount["split_groups"], recount["b"]) == (0, 0, summary["score"])
    assert recount["most_seats"] <= 1550
    assert recount["last_slot"] <= 23


def test_closed_slots_and_seat_caps_are_kept(solve, campus, tmp_path):
    solve(
        campus,
        *sets(
            'calendar.exclude=[2, "Sun 09:00"]', "capacity.seats_per_slot=420", "capacity.seats_per_day=800"
        ),
    )
    rows = rows_of(tmp_path / "out/schedule.csv")
    assert not {2, 4} & set(slots_of(tmp_path / "out/schedule.csv").values())
    for column, cap in (("slot", 420), ("date", 800)):
        for value in {row[column] for row in rows}:
            assert sum(int(row["students"]) for row in rows if row[column] == value) <= cap


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_writes_the_best_schedule_so_far(program, score, campus, tmp_path, stop):
    command = [program, "solve", campus, "--time-limit", "1000"]
    with subprocess.Popen(
        command, cwd=tmp_path, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
    ) as run:
        next(line for line in run.stderr if "best score" in line)
        run.send_signal(stop)
        assert run.wait(60) == 0
    assert score(campus, "out/schedule.csv")["events"]["conflict"] == 0


@pytest.mark.release_only
def test_a_run_that_is_stopped_while_hot_still_beats_the_paper(program, check, data, tmp_path):
    term = data / "cornell-sp24"
    command = [program, "solve", term, "--time-limit", "10000"]
    with subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.PIPE, text=True) as run:
        next(line for line in run.stderr if "best score" in line)
        run.send_signal(signal.SIGINT)
        assert run.wait(60) == 0
    assert check("cornell", term, tmp_path / "out/schedule.csv")["once"]["score"] < 4715


def test_a_terminal_gets_a_bar_and_a_pipe_plain_lines(finals, campus):
    screen, terminal = pty.openpty()
    on_terminal = finals("solve", campus, "--time-limit", 1, stderr=terminal)
    os.close(terminal)
    shown = os.read(screen, 1 << 16).decode()
    os.close(screen)
    assert "[#" in shown
    assert "best score" in shown
    assert "Score" in on_terminal.stdout
    assert "\r" not in finals("solve", campus, "--time-limit", 1.2).stderr


@pytest.mark.parametrize(
    ("setting", "words"),
    [
        ("weights.tripel=3", ["--set weights.tripel", 'Did you mean "weights.triple"']),
        ("weights.triple=-1", ["weights.triple", "negative"]),
        ("calendar.exclude=[99]", ["99", "1 to 15"]),
        ("calendar.first_day=5/8/2027", ["either number could be the month"]),
        ('calendar.times=["9:00", "2:00"]', ["2:00", "before or after noon"]),
        ("data.enrollments=enrolments.csv", ["no such file", '"enrollments.csv"']),
        ("format=2", ["newer"]),
        ("days", ["key=value"]),
    ],
)
def test_a_bad_setting_is_named_and_the_earlier_result_stays(
    solve, refused, campus, tmp_path, setting, words
):
    solve(campus, iterations=100)
    before = {path.name: path.read_bytes() for path in (tmp_path / "out").iterdir()}
    message = refused("solve", campus, "--set", setting)
    assert all(word in message for word in words), message
    assert {path.name: path.read_bytes() for path in (tmp_path / "out").iterdir()} == before


def test_faults_in_files_name_the_file_and_the_line(refused, write):
    write("empty.csv", "")
    write("term.toml", '[data]\nenrollments = "empty.csv"\n\n[calendar]\nday = 3\n')
    assert "missing.csv: there is no such file" in refused("solve", "missing.csv")
    assert "empty.csv: the file is empty" in refused("solve", "empty.csv")
    assert 'term.toml, line 5: "calendar.day" is not a setting' in refused("solve", "term.toml")


def test_a_group_weight_below_its_pairs_gets_a_warning(finals, campus):
    for weight, codes in ((2, ["cheap_group"]), (2.5, [])):
        done = finals("inspect", campus, "--json", "--set", f"weights.triple={weight}")
        assert [
            one["code"] for one in json.loads(done.stdout)["notices"] if one["level"] == "warning"
        ] == codes
        assert ("Warning: weights.triple" in done.stderr) == bool(codes)


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("slove term", 'There is no command "slove". The nearest is "solve"'),
        ("solve Class Roster (2).csv", "Roster (2).csv. A name with spaces needs quotes"),
        ("solve term --time 3", "not understood: --time 3. See: finals solve --help"),
    ],
)
def test_a_slip_in_the_command_is_explained(refused, typed, words):
    assert words in refused(*typed.split())


def test_help_is_also_a_command(finals):
    assert finals("help").stdout == finals("--help").stdout != ""


def test_a_folder_of_results_stands_for_its_schedule(solve, score, campus):
    assert solve(campus)["events"] == score(campus, "out")["events"]
