"""What makes a repair move an exam, and what does not."""

import pytest
from tables import rows_of, schedule_text, sets, slots_of

WISH = '[[rule]]\ntype = "only_in"\nexams = ["A"]\nslots = [9]\nweight = 500\n'


@pytest.fixture
def repair(finals, write, tmp_path):
    """A and B share 100 students, and B and C one. Returns the slots, and the reasons for the moves."""
    rows = [f"{student},{exam}\n" for student in range(100) for exam in "AB"]
    write("e.csv", "student,exam\n" + "".join(rows) + "x,B\nx,C\n")

    def run(slots, *arguments, settings="", budget=("--iterations", 20_000)):
        write("finals.toml", f'[data]\nenrollments = "e.csv"\n[calendar]\ndays = 3\n{settings}')
        done = finals("repair", ".", write("s.csv", schedule_text(slots)), *budget, *arguments, timeout=60)
        assert done.returncode == 0, done.stdout + done.stderr
        reasons = {row["exam"]: row["reason"] for row in rows_of(tmp_path / "repaired/moves.csv")}
        return slots_of(tmp_path / "repaired/schedule.csv"), reasons

    return run


def test_with_nothing_to_mend_it_ends_at_once(repair):
    given = {"A": 1, "B": 2, "C": 3}
    assert repair(given, settings=WISH, budget=("--time-limit", 600)) == (given, {})


def test_a_conflict_moves_the_smaller_exam_to_a_free_slot_and_buys_nothing_else(repair):
    slots, reasons = repair({"A": 1, "B": 2, "C": 2}, settings=WISH)
    assert reasons == {"C": "avoids 1 conflict"}
    # Slots 1, 3 and 4 would be within two of B.
    assert slots["C"] >= 5


def test_a_conflict_is_mended_however_little_it_weighs(repair):
    assert list(repair({"A": 8, "B": 2, "C": 2}, *sets("weights.conflict=1"))[1]) == ["C"]


def test_an_overrun_is_mended(repair, write):
    # 09:00 and 150 minutes twice over is 14:00.
    write("students.csv", "student,extra_time\nx,2\n")
    settings = 'times = ["09:00", "12:00", "19:00"]\n'
    _, reasons = repair({"A": 8, "B": 1, "C": 2}, *sets("data.students=students.csv"), settings=settings)
    assert reasons == {"C": "keeps extra time from running into the next exam"}


@pytest.mark.parametrize(("cost", "slot"), [(550, 9), (650, 1)])
def test_a_cost_of_moves_lets_wishes_and_points_buy_them(repair, cost, slot):
    # The move gains the wish's 500 points, and 100 back-to-backs.
    slots, _ = repair({"A": 1, "B": 2, "C": 6}, "--move-cost", cost, settings=WISH)
    assert slots == {"A": slot, "B": 2, "C": 6}
