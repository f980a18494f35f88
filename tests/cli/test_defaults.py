"""What a term gets when nothing is set: no bought conflict, no hidden hardship and no leak."""

import json
import re
import stat

import pytest


def enrolments(*classes):
    """Each class is a number of students and the exams that they all sit."""
    rows = [
        f"G{group}S{student},{exam}"
        for group, (students, exams) in enumerate(classes)
        for student in range(students)
        for exam in exams
    ]
    return "student,exam\n" + "\n".join(rows) + "\n"


def rule(kind, exam, slots, weight=None):
    price = f"weight = {weight}\n" if weight else ""
    return f'[[rule]]\ntype = "{kind}"\nexams = ["{exam}"]\nslots = {slots}\n{price}'


def report_data(folder):
    page = (folder / "report.html").read_text()
    return json.loads(re.search(r'id="data">(.*?)</script>', page, re.S)[1])["view"]


def figures(folder):
    return {figure["key"]: figure for figure in report_data(folder)["figures"]}


DATA = '[data]\nenrollments = "enrol.csv"\n'


@pytest.fixture
def tempting(write):
    """C101 either makes 150 triples in slot 3, or one conflict in slot 6."""
    write("enrol.csv", enrolments((150, ["A101", "B101", "C101"]), (1, ["C101", "D101"])))
    fixed = [rule("only_in", exam, slots) for exam, slots in (("A101", [1]), ("B101", [2]), ("C101", [3, 6]))]
    write("finals.toml", DATA + "[calendar]\ndays = 2\n" + "".join(fixed) + rule("only_in", "D101", [6]))


def test_no_number_of_triples_buys_a_conflict(tempting, solve):
    summary = solve(".")
    assert (summary["events"]["conflict"], summary["events"]["triple"], summary["score"]) == (0, 150, 1500)


def test_a_conflict_with_a_weight_is_bought_at_that_weight(tempting, solve):
    summary = solve(".", "--set", "weights.conflict=1000")
    assert (summary["events"]["conflict"], summary["score"]) == (1, 1000 + 150)


def test_a_ban_on_triples_does_not_buy_a_conflict(tempting, solve):
    summary = solve(".", "--set", "weights.triple=forbid", code=3)
    assert (summary["events"]["conflict"], summary["events"]["triple"]) == (0, 150)


def test_the_settings_that_init_writes_keep_the_defaults(tempting, finals, tmp_path):
    (tmp_path / "finals.toml").unlink()
    assert finals("init", "enrol.csv").returncode == 0
    in_force = re.findall(r"^(\w+) =", (tmp_path / "finals.toml").read_text(), re.M)
    assert "enrollments" in in_force
    assert not {"conflict", "triple"} & set(in_force)


def test_a_dear_wish_neither_buys_a_conflict_nor_spoils_the_rest(campus, write, solve):
    exams = [line.split(",")[0] for line in (campus / "exams.csv").read_text().splitlines()[1:]]
    source = f'[data]\nenrollments = "{campus}/enrollments.csv"\n[calendar]\ndays = 5\n'
    write("plain.toml", source)
    # Too many of these share students for all to be in one slot.
    write("wishes.toml", source + "".join(rule("only_in", exam, [1], 900_000) for exam in exams[:12]))
    plain = solve("plain.toml", out="plain")
    wishes = solve("wishes.toml")
    assert wishes["events"]["conflict"] == 0
    assert wishes["broken_wishes"]
    assert wishes["score"] - 900_000 * len(wishes["broken_wishes"]) < 2 * plain["score"]
    assert wishes["warnings"] == []


def test_extra_time_is_not_traded_for_comfort(write, solve, tmp_path):
    # In slot 2, B101 overruns for one student. In slot 3, it is back to back with C101 for forty.
    write("enrol.csv", enrolments((1, ["A101", "B101"]), (40, ["B101", "C101"])))
    write("students.csv", "student,extra_time\nG0S0,1.5\n")
    write(
        "finals.toml",
        DATA
        + 'students = "students.csv"\n[calendar]\ndays = 2\ntimes = ["09:00", "12:00", "15:00"]\n'
        + rule("only_in", "A101", [1])
        + rule("only_in", "B101", [2, 3])
        + rule("only_in", "C101", [4]),
    )
    summary = solve(".")
    assert (summary["overlaps"], summary["score"]) == (0, 40.5)
    assert list(figures(tmp_path / "out"))[:2] == ["conflict", "overrun"]


FIVE_A_DAY = '[calendar]\ndays = 2\nminutes = 120\ntimes = ["08:00", "10:30", "13:00", "15:30", "18:00"]\n'


@pytest.mark.parametrize(
    ("settings", "points"),
    [
        ("", 10 + 1),
        ("[weights]\ntriple = 10\n", 1),
        ("[[window]]\nexams = 3\nhours = 4\nweight = 7\n", 1),
    ],
)
def test_three_in_a_day_weigh_as_a_triple_unless_the_settings_have_a_policy(write, score, settings, points):
    write("enrol.csv", enrolments((1, ["A101", "B101", "C101"])))
    write("finals.toml", DATA + FIVE_A_DAY + settings)
    write("plan.csv", "exam,slot\nA101,1\nB101,3\nC101,5\n")
    summary = score(".", "plan.csv")
    assert (summary["three_in_a_day"], summary["events"]["triple"], summary["score"]) == (1, 0, points)
    assert summary["students_without_hardship"] == 0


def test_three_in_a_day_are_counted_and_paid_once_with_three_slots_a_day(write, finals, tmp_path):
    write("enrol.csv", enrolments((7, ["A101", "B101", "C101"]), (5, ["C101", "D101"])))
    write("plan.csv", "exam,slot\nA101,1\nB101,2\nC101,3\nD101,4\n")
    done = finals("score", "enrol.csv", "plan.csv", "--out", "out")
    shown = figures(tmp_path / "out")
    assert (shown["three_in_a_day"]["count"], shown["three_in_a_day"]["points"]) == (7, 0)
    # Each triple holds two back-to-backs, which students have though the score does not pay for them again.
    assert [shown["back_to_back"][key] for key in ("count", "paidFor", "points")] == [19, 5, 5]
    assert re.search(r"Back to back +back_to_back +19 +5 +5\n", done.stdout)


def test_small_cases_do_not_push_a_large_one_out_of_the_report(write, finals, tmp_path):
    clashes = [(1, [f"X{index}01", f"Y{index}01"]) for index in range(1, 13)]
    write("enrol.csv", enrolments(*clashes, (54, ["A101", "B101"])))
    rows = [f"{exam},9" for _, exams in clashes for exam in exams]
    write("plan.csv", "\n".join(["exam,slot", "A101,1", "B101,2", *rows]))
    finals("score", "enrol.csv", "plan.csv", "--out", "out")
    assert [pair["students"] for pair in report_data(tmp_path / "out")["pairs"]] == [54]


def test_only_the_owner_can_read_what_came_with_a_request(write, solve, finals, tmp_path):
    write("enrol.csv", enrolments((6, ["A101", "B101"])))
    write("asked.csv", "type,exams,slots,weight,Student,Reason\nnot_in,B101,3,5,Zoë Quist,chemotherapy\n")
    write("finals.toml", DATA + 'rules = "asked.csv"\n')
    solve(".")
    for command in (
        ("compare", ".", "out", "out", "--out", "compared"),
        ("sweep", ".", "--vary", "weights.triple=9,10", "--iterations", 1000, "--out", "swept"),
    ):
        assert finals(*command).returncode == 0
    holders = {
        path: stat.S_IMODE(path.stat().st_mode)
        for folder in ("out", "compared", "swept")
        for path in (tmp_path / folder).rglob("*")
        if path.is_file() and re.search(b"Quist|chemotherapy", path.read_bytes())
    }
    names = ("requests.csv", "requests-excel.csv", "summary.json")
    assert holders == {tmp_path / "out" / name: 0o600 for name in names}
