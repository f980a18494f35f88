"""Rules, relief policies, make-ups and repair."""

import json
from itertools import combinations

import pytest
from tables import rows_of, schedule_text, sets, slots_of

HEAD = '[data]\nenrollments = "e.csv"\n[calendar]\nfirst_day = 2027-05-08\n'


@pytest.fixture
def one_student(write, score):
    """The sets that a window finds for a student in these slots, of 09:00, 14:00 and 19:00 each day."""

    def run(window, slots, *settings):
        write("e.csv", "student,exam\n" + "".join(f"S,E{slot}\n" for slot in slots))
        write("finals.toml", f'{HEAD}[[window]]\nname = "w"\n' + window.replace("; ", "\n"))
        return score(
            ".", write("s.csv", schedule_text({f"E{slot}": slot for slot in slots})), *sets(*settings)
        )["windows"]["w"]

    return run


@pytest.mark.parametrize(
    ("window", "fits", "does_not_fit"),
    [
        pytest.param('exams = 3; hours = 24; make_up = "largest"', [2, 3, 4], [1, 2, 4], id="Cornell"),
        pytest.param(
            'exams = 3; hours = 24; measure = "start_to_end"; make_up = "middle"',
            [3, 4, 5],
            [2, 4, 5],
            id="Simon Fraser",
        ),
        pytest.param(
            'exams = 3; hours = 24; measure = "start_to_start"', [2, 3, 4], [1, 3, 4], id="Clayton State"
        ),
        pytest.param("exams = 3; hours = 27", [1, 2, 4], [1, 2, 5], id="UBC Okanagan"),
        pytest.param("exams = 3; days = 1", [4, 5, 6], [3, 4, 5], id="Penn State, a day"),
        pytest.param("exams = 3; slots = 3", [3, 4, 5], [3, 4, 6], id="Penn State and Carleton, in a row"),
        pytest.param("exams = 4; slots = 5", [1, 2, 4, 5], [1, 2, 4, 6], id="Carleton, 4 in 5"),
        pytest.param("exams = 5; slots = 7", [1, 2, 4, 5, 7], [1, 2, 4, 5, 8], id="Carleton, 5 in 7"),
        pytest.param("exams = 2; days = 1", [1, 3], [3, 4], id="at most one a day"),
        pytest.param("exams = 4; days = 5", [1, 5, 9, 15], [1, 5, 9, 16], id="at most three in five days"),
    ],
)
def test_policies_in_use(one_student, window, fits, does_not_fit):
    assert (one_student(window, fits), one_student(window, does_not_fit)) == (1, 0)


def test_indianas_four_in_a_day(one_student):
    times = 'calendar.times=["08:00", "11:00", "14:00", "17:00"]'
    assert [one_student("exams = 4; days = 1", slots, times) for slots in ([1, 2, 3, 4], [2, 3, 4, 5])] == [
        1,
        0,
    ]


@pytest.mark.release_only
def test_the_search_optimises_a_window(solve, campus):
    def sets_left(weight):
        return solve(campus, *sets(f'window=[{{name="w", exams=2, hours=32, weight={weight}}}]'))["windows"][
            "w"
        ]

    assert sets_left(20) < sets_left(0)


def rules(*tables):
    return sets("rule=[" + ", ".join("{" + table + "}" for table in tables) + "]")


def test_every_type_of_rule_is_kept(solve, campus, tmp_path):
    solve(
        campus,
        *rules(
            'type="only_in", exams=["bio *"], slots=["09:00", "Mon"]',
            'type="not_in", exams=["MATH 1010"], slots=["2027-05-08 to 2027-05-11", 15]',
            'type="in_order", exams=["CHEM 1010", ["BIO 1010", "BIO 2010"]]',
            'type="consecutive", exams=["MATH 1020", "MATH 1010"]',
            'type="different_slots", exams=["BIO 2010", "BIO 2020"]',
            'type="min_gap", exams=["CHEM 1010", "MATH 1010"], gap=9',
        ),
        iterations=400_000,
    )
    slot = slots_of(tmp_path / "out/schedule.csv")
    assert {slot[name] for name in slot if name.startswith("BIO ")} <= {1, 4, 7, 8, 9, 10, 13}
    assert slot["MATH 1010"] in (13, 14)
    assert slot["CHEM 1010"] < min(slot["BIO 1010"], slot["BIO 2010"])
    assert slot["MATH 1020"] + 1 == slot["MATH 1010"] >= slot["CHEM 1010"] + 9
    assert slot["BIO 2010"] != slot["BIO 2020"]


@pytest.mark.parametrize(("weight", "score", "together"), [(999, 999, False), (1001, 1000, True)])
def test_a_wish_is_met_where_it_is_worth_its_price(solve, write, tmp_path, weight, score, together):
    summary = solve(
        write("e.csv", "student,exam\n1,A\n1,B\n"),
        *rules(f'type="same_slot", exams=["A", "B"], weight={weight}'),
        *("--set", "weights.conflict=1000"),
    )
    slot = slots_of(tmp_path / "out/schedule.csv")
    assert (summary["score"], slot["A"] == slot["B"]) == (score, together)


@pytest.mark.parametrize(
    ("rule", "words"),
    [
        ('type="only_in", exams=["CHEM 1001"], slots=[1]', ['"CHEM 1001"', 'Did you mean "CHEM 1010"']),
        ('type="only_in", exams=["LAW *"], slots=[1]', ["no exam matches"]),
        ('type="only_in", exams=["CHEM 1010"], slots=["Fri"]', ['"Fri"', "not in the calendar"]),
        ('type="only_in", exams=["CHEM 1010"]', ['no "slots"']),
        ('type="same_slots", exams=["CHEM 1010"]', ['Did you mean "same_slot"']),
        ('type="min_gap", exams=["CHEM 1010"], gap=2', ["two sittings"]),
    ],
)
def test_a_faulty_rule_is_refused(refused, campus, rule, words):
    message = refused("solve", campus, *rules(rule))
    assert all(word in message for word in words), message


def test_rules_that_clash_are_named_and_every_exam_still_gets_a_slot(finals, campus, tmp_path):
    done = finals(
        "solve",
        campus,
        "--iterations",
        200_000,
        *rules(
            'type="only_in", exams=["BIO 1010"], slots=["Mon"]',
            'type="only_in", exams=["CHEM 1010"], slots=["Wed"]',
            'type="in_order", exams=["CHEM 1010", "MATH 1010"]',
            'type="not_in", exams=["MATH 1010"], slots=["Wed"]',
        ),
    )
    assert done.returncode == 3
    assert "Proved impossible" in done.stdout
    summary = json.loads((tmp_path / "out/summary.json").read_text())
    named = [rule.split(" [")[0] for rule in summary["diagnosis"]["rules"]]
    assert named == ["only_in CHEM 1010 (Wed)", "in_order CHEM 1010, MATH 1010", "not_in MATH 1010 (Wed)"]
    assert len(summary["violations"]) == 1
    assert len(slots_of(tmp_path / "out/schedule.csv")) == 70


@pytest.mark.release_only
def test_a_term_of_5000_exams_is_loaded_and_placed(finals, solve, tmp_path):
    finals("generate", "--students", 30_000, "--exams", 5000, "--out", "big")
    assert solve("big", *sets("calendar.days=16"), iterations=500_000)["events"]["conflict"] == 0
    assert len(slots_of(tmp_path / "out/schedule.csv")) == 5000


def test_an_instructor_is_spared_two_sittings_at_once(solve, write, tmp_path):
    write(
        "x.csv",
        "exam,instructor\nA,Instructor 1\nB,instructor 1; Instructor 2\nC,Instructor 2\nD,Staff\nE,Staff\n",
    )
    summary = solve(
        write("e.csv", "student,exam\n1,A\n2,B\n3,C\n4,D\n5,E\n"),
        *sets("data.exams=x.csv", "calendar.slot_count=2"),
    )
    slot = slots_of(tmp_path / "out/schedule.csv")
    assert slot["A"] == slot["C"] != slot["B"]
    assert summary["instructor_clashes"] == []


def test_extra_time_that_runs_into_the_next_exam_needs_a_make_up(finals, write, tmp_path):
    write("e.csv", "student,exam\n007,A\n007,B\n008,A\n008,B\n009,B\n")
    write("time.csv", "Student;Extra time\n7;2,5\n8;2x\n")
    write("s.csv", "exam,slot\nA,1\nB,2\n")
    finals("score", "e.csv", "s.csv", *sets("data.students=time.csv"), "--out", "out")
    [row] = rows_of(tmp_path / "out/make-ups.csv")
    assert list(row.values())[:4] == ["007", "B", "overlap", "4"]
    assert (tmp_path / "out/make-ups.csv").stat().st_mode & 0o077 == 0


@pytest.mark.release_only
def test_nottinghams_wishes_are_all_kept_with_exam_lengths(solve, check, data, tmp_path):
    on_days = {
        "F321Q6E1": range(13, 16),
        "F321T6E1": range(17, 20),
        "G13RE2E1": range(1, 17),
        "V13101E1": (11, 12, 27, 28),
    }
    on_days |= dict.fromkeys(["H21M01E1", "H22M02E1", "H2CM04E1"], range(1, 7))
    spread = [
        ["Q33211E1", "Q33307E1", "Q33308E1"],
        ["B12301E1", "B12302E1", "B12303E1", "B12320E1"],
        ["B13103E1", "C13571E1"],
        ["B13103E1", "C13572E1"],
    ]
    solve(
        data / "nottingham/b.toml",
        *sets("calendar.check_length=true"),
        *rules(
            'type="only_in", exams=["F321Q6E1"], slots=["27 Jan"]',
            'type="only_in", exams=["F321T6E1"], slots=["30 Jan"]',
            'type="only_in", exams=["H21M01E1", "H22M02E1", "H2CM04E1"], slots=["23 Jan to 24 Jan"]',
            'type="not_in", exams=["G13RE2E1"], slots=["30 Jan to 4 Feb"]',
            'type="only_in", exams=["K1AHWAE2", "H63122E1"], slots=["09:00"]',
            'type="only_in", exams=["V13101E1"], slots=["Thu 13:30", "Thu 16:30"]',
            'type="in_order", exams=[["F13P03E1", "F13P05E1"], ["F13X03E1", "F13X04E1"]]',
            'type="consecutive", exams=["H3BFM2E1", "H3BFM2E2"]',
            'type="different_slots", exams=["H8B040E1", "H8C001E1"]',
            'type="only_in", exams=["Q33211E1", "Q33307E1", "Q33308E1"], slots=["25 Jan to 2 Feb"]',
            *(f'type="min_gap", exams={exams}, gap=4' for exams in spread),
        ),
        iterations=2_000_000,
    )
    slot = slots_of(tmp_path / "out/schedule.csv")
    recount = check("nottingham", data / "nottingham", tmp_path / "out/schedule.csv")
    assert (recount["conflict"], recount["too_long"], recount["split_groups"]) == (0, 0, 0)
    assert recount["most_seats"] <= 1550
    assert all(slot[exam] in slots for exam, slots in on_days.items())
    assert {(slot[exam] - 1) % 16 % 3 for exam in ("K1AHWAE2", "H63122E1")} == {0}
    assert max(slot["F13P03E1"], slot["F13P05E1"]) < min(slot["F13X03E1"], slot["F13X04E1"])
    assert slot["H3BFM2E1"] + 1 == slot["H3BFM2E2"]
    assert slot["H8B040E1"] != slot["H8C001E1"]
    # The second week starts five positions later than its slot numbers say.
    position = {exam: number + 5 * (number > 16) for exam, number in slot.items()}
    assert all(abs(position[a] - position[b]) >= 4 for exams in spread for a, b in combinations(exams, 2))


@pytest.mark.release_only
def test_repair_moves_a_closed_slots_exams_and_few_others(finals, solve, campus, tmp_path):
    solve(campus, *sets("calendar.days=7"), iterations=500_000)
    before = slots_of(tmp_path / "out/schedule.csv")
    closed = before["CHEM 1010"]
    done = finals(
        "repair",
        campus,
        "out/schedule.csv",
        *sets("calendar.days=7", f"calendar.exclude={closed}"),
        "--iterations",
        500_000,
    )
    assert done.returncode == 0
    after = slots_of(tmp_path / "repaired/schedule.csv")
    moved = {exam for exam in before if before[exam] != after[exam]}
    forced = {exam for exam in before if before[exam] == closed}
    assert forced <= moved
    assert len(moved - forced) <= 5
    listed = rows_of(tmp_path / "repaired/moves.csv")
    assert {row["exam"] for row in listed} == moved
    assert all("its slot is closed" in row["reason"] for row in listed if row["exam"] in forced)


def test_repair_without_a_change_or_a_move_returns_the_same_schedule(finals, solve, campus, tmp_path):
    solve(campus, iterations=2000)
    assert finals("repair", campus, "out/schedule.csv", "--max-moves", 0).returncode == 0
    assert (tmp_path / "repaired/schedule.csv").read_bytes() == (tmp_path / "out/schedule.csv").read_bytes()


def test_repair_places_new_exams_and_names_dropped_ones(finals, write, tmp_path):
    write("e.csv", "student,exam\n1,A\n1,NEW\n")
    done = finals(
        "repair", "e.csv", write("s.csv", "exam,slot\nA,2\nOLD,3\n"), "--max-moves", 0, "--iterations", 5000
    )
    assert "OLD no longer has an exam" in done.stdout
    slot = slots_of(tmp_path / "repaired/schedule.csv")
    assert slot["A"] == 2
    assert slot["NEW"] >= 5
