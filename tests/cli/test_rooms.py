"""The commands that choose rooms."""

import json

import pytest
from housing import ROOMS, faults_of, rooms_of, seats_of, write_term
from tables import rows_of, sets, slots_of

SIZES = {"A": 90, "B": 25, "C": 10}
TIMES = "exam,slot\nA,1\nB,1\nC,1\n"


@pytest.fixture
def house(finals, write, tmp_path):
    """Gives rooms to these times, and returns the summary."""

    def run(term, times, *arguments, code=0):
        done = finals("rooms", term, write("times.csv", times), "--iterations", 200_000, *arguments)
        assert done.returncode == code, done.stdout + done.stderr
        assert slots_of(tmp_path / "housed/schedule.csv") == slots_of(tmp_path / "times.csv")
        return json.loads((tmp_path / "housed/summary.json").read_text())

    return run


@pytest.mark.parametrize("engine", ["auto", "native", "mip"])
def test_settled_times_get_the_cheapest_rooms(house, write, tmp_path, engine):
    # A needs both halves of the gym, and C then fits only there or, at a price, in the lab.
    summary = house(write_term(write, SIZES), TIMES, "--engine", engine)
    assert (summary["score"], summary["stages"][-1]["proven"]) == (2, engine != "native")
    assert rooms_of(tmp_path / "housed")["A"] == "Gym 1; Gym 2"
    assert rooms_of(tmp_path / "housed")["B"] == "Hall 101"


def test_settled_times_need_a_term_with_rooms_and_shed_their_old_ones(house, refused, write):
    term = write_term(write, SIZES)
    assert house(term, "exam,slot,rooms\nA,1,Gone\nB,2,Gone\nC,3,\n")["score"] == 2
    assert "data.rooms" in refused("rooms", term, "times.csv", *sets("data.rooms="))


def test_a_slot_that_no_count_rules_out_is_proved_short(house, write):
    term = write_term(write, {"A": 6, "B": 6, "C": 6}, rooms="room,seats\nX,10\nY,10\n")
    summary = house(term, TIMES, *sets("rooms.max_split=1"), code=3)
    assert (summary["rooms"]["unseated"], summary["diagnosis"]["proved_impossible"]) == (2, True)
    assert "slot 1 (Mon 2027-05-10 09:00) lacks at least 2 seats" in summary["diagnosis"]["reason"]


def test_a_shortage_is_told_before_the_search_and_every_exam_still_gets_a_time(finals, write, tmp_path):
    term = write_term(write, SIZES, exams="exam,needs\nA,\nB,computers\nC,\n")
    reason = "B needs 25 seats in at most 4 rooms with computers, and the largest has 20."
    assert json.loads(finals("inspect", term, "--json").stdout)["rooms"]["shortage"] == reason
    done = finals("solve", term, "--iterations", 20_000)
    assert (done.returncode, reason in done.stderr) == (3, True)
    summary = json.loads((tmp_path / "out/summary.json").read_text())
    assert (summary["diagnosis"]["cause"], summary["diagnosis"]["reason"]) == ("rooms", reason)
    assert (faults_of(summary), summary["rooms"]["unseated"]) == ([("no_seat", "B")], 5)
    assert set(slots_of(tmp_path / "out/schedule.csv")) == set(SIZES)


def test_repair_lists_the_exam_whose_room_has_closed(finals, write, tmp_path):
    rooms = ROOMS.replace("Hall 101,60,30,Hall,,,Day 1 14:00", "Hall 101,60,30,Hall,,,Day 1")
    term = write_term(write, {"A": 50, "B": 25}, rooms=rooms)
    published = write("published.csv", "exam,slot,rooms\nA,1,Gym 1\nB,1,Hall 101\n")
    done = finals("repair", term, published, "--iterations", 50_000)
    assert done.returncode == 0, done.stdout + done.stderr
    assert "Exams that change rooms (1)" in done.stdout
    (move,) = rows_of(tmp_path / "repaired/moves.csv")
    wanted = {"exam": "B", "to_slot": "1", "from_rooms": "Hall 101", "to_rooms": "Gym 2"}
    assert move == move | wanted | {"reason": "its room is closed"}


HALL_AND_FOUR = "room,seats,unavailable\nHall,100,Day 1 09:00\n" + "".join(f"{room},25,\n" for room in "PQRS")


def test_repair_never_moves_an_exam_for_cheaper_rooms(finals, write, tmp_path):
    # Four rooms cost 30 points, which is more than a move does.
    term = write_term(write, {"A": 100}, rooms=HALL_AND_FOUR)
    done = finals("repair", term, write("given.csv", "exam,slot,rooms\nA,1,Hall\n"), "--iterations", 50_000)
    assert done.returncode == 0, done.stdout + done.stderr
    (move,) = rows_of(tmp_path / "repaired/moves.csv")
    assert (move["to_slot"], move["to_rooms"]) == ("1", "P; Q; R; S")


def test_repair_moves_one_exam_where_rooms_fall_short_and_says_why(finals, write, tmp_path):
    term = write_term(write, {"A": 100, "B": 20, "C": 20}, rooms=HALL_AND_FOUR)
    given = write("given.csv", "exam,slot,rooms\nA,1,Hall\nB,1,P\nC,1,Gone\n")
    assert finals("repair", term, given, "--iterations", 50_000).returncode == 0
    moves = {move["exam"]: move for move in rows_of(tmp_path / "repaired/moves.csv")}
    assert sorted(moves) == ["A", "C"]
    assert (moves["A"]["to_rooms"], moves["A"]["reason"]) == ("Hall", "its room is closed")
    assert moves["C"] == moves["C"] | {
        "to_slot": "1",
        "from_rooms": "Gone",
        "reason": "its room is no longer in the list",
    }


def test_a_split_is_in_proportion_to_its_rooms(finals, solve, write, tmp_path):
    term = write_term(write, {"A": 102}, rooms="room,seats\nP,100\nQ,100\n")
    solve(term, iterations=1000)
    assert (
        finals("score", term, write("given.csv", "exam,slot,rooms\nA,1,P; Q\n"), "--out", "given").returncode
        == 0
    )
    assert seats_of(tmp_path / "out") == seats_of(tmp_path / "given") == {("A", "P"): 51, ("A", "Q"): 51}


def test_a_sweep_varies_the_rooms_and_keeps_each_runs_seats(finals, write, tmp_path):
    term = write_term(write, SIZES)
    done = finals("sweep", term, "--vary", "rooms.split_joined=1,7", "--iterations", 20_000)
    assert done.returncode == 0, done.stderr
    runs = rows_of(tmp_path / "sweep/runs.csv")
    assert [(run["room_cost"], run["common_score"]) for run in runs] == [("1", "2"), ("7", "2")]
    assert sum(seats_of((tmp_path / "sweep" / runs[0]["schedule"]).parent).values()) == 125


@pytest.mark.parametrize("rooms", [1, 3, 40])
@pytest.mark.release_only
def test_a_generated_term_can_be_housed(finals, solve, tmp_path, rooms):
    for seed in (1, 2):
        words = ("--students", 400, "--exams", 30, "--rooms", rooms, "--seed", seed)
        assert finals("generate", *words, "--out", "term").returncode == 0
    assert len(rows_of(tmp_path / "term/room-list.csv")) == rooms
    solve("term")
    assert sum(seats_of(tmp_path / "out").values()) == len(rows_of(tmp_path / "term/enrollments.csv"))


@pytest.mark.release_only
def test_a_term_with_few_large_rooms_is_housed_without_a_conflict(finals, solve):
    # Under half of its seats are needed, but its large exams fit only if they are spread over the slots.
    finals("generate", "--students", 40_000, "--exams", 2500, "--rooms", 500, "--out", "term")
    summary = solve("term", iterations=10_000_000)
    assert (summary["rooms"]["unseated"], summary["events"]["conflict"]) == (0, 0)


def test_the_samples_rooms_are_what_generate_makes_and_house_it(finals, solve, campus, tmp_path):
    assert finals("generate", "--out", "term").returncode == 0
    assert (tmp_path / "term/room-list.csv").read_bytes() == (campus / "room-list.csv").read_bytes()
    made, given = solve("term"), solve(campus / "with-rooms.toml")
    assert (given["score"], given["events"]["conflict"]) == (made["score"], 0)
    assert sum(seats_of(tmp_path / "out").values()) == len(rows_of(campus / "enrollments.csv"))
