"""Which exams show a room tells nothing of any student."""

import random

import pytest
from housing import write_term
from tables import rows_of

ROOMS = (
    "room,seats,features\n"
    + "".join(f"Hall {number},12,\n" for number in range(6))
    + "".join(f"Quiet {number},8,ramp\n" for number in range(20))
)


@pytest.fixture
def shown(finals, write, tmp_path):
    """Gives the term rooms and publishes it. Returns each exam's public rooms."""

    def run(sizes, needs, site):
        students = "student,room,extra_time\n" + "".join(
            f"{who},{need},1.25\n" for who, need in needs.items()
        )
        term = write_term(write, sizes, rooms=ROOMS, students=students if needs else None)
        write("s.csv", "exam,slot\n" + "".join(f"{exam},{1 + ord(exam) % 3}\n" for exam in sizes))
        done = finals("rooms", term, "s.csv", "--iterations", 2000, "--engine", "native", "--out", "out")
        assert done.returncode == 0, done.stdout + done.stderr
        done = finals("publish", term, "out", "--out", site, "--anyway")
        assert done.returncode == 0, done.stdout + done.stderr
        return {row["exam"]: row["rooms"] for row in rows_of(tmp_path / site / "public/schedule.csv")}

    return run


def with_a_room(rooms):
    return {exam for exam, text in rooms.items() if text}


@pytest.mark.parametrize("seed", range(6))
def test_no_record_bears_on_which_exams_show_a_room(shown, seed):
    chance = random.Random(seed)
    sizes = {exam: chance.randint(1, 7) for exam in "ABCDEF"}
    wanted = {exam for exam, size in sizes.items() if size >= 5}

    def needs_in(sizes):
        shares = {exam: chance.choice([0, 0.5, 1]) for exam in sizes}
        students = [f"{exam}{n}" for exam, size in sizes.items() for n in range(size)]
        kinds = ["apart", "alone", "ramp"]
        return {who: chance.choice(kinds) for who in students if chance.random() < shares[who[0]]}

    assert with_a_room(shown(sizes, {}, "site")) == wanted
    assert with_a_room(shown(sizes, needs_in(sizes), "other")) == wanted
    for _ in range(3):
        sizes = {exam: max(1, size + chance.randint(-2, 2)) for exam, size in sizes.items()}
        assert with_a_room(shown(sizes, needs_in(sizes), "site")) == wanted


def test_an_exam_whose_students_all_sit_apart_shows_none_of_their_rooms(shown, tmp_path):
    sizes = {"A": 5}
    needs = {f"A{number}": "ramp" for number in range(5)}
    public = shown(sizes, needs, "other")["A"]
    assert public not in {"", *(row["room"] for row in rows_of(tmp_path / "other/office/students.csv"))}

    before = shown(sizes, dict(list(needs.items())[:4]), "site")
    assert shown(sizes, needs, "site") == before
    assert not (tmp_path / "site/public/changes.csv").exists()
