"""Input past each stated limit is refused, under caps on memory and processor time."""

import math
import resource
import zipfile

import pytest
from tables import schedule_text, sets

MB = 1 << 20
TINY = "student,exam\n1,A\n1,B\n"


def caps(megabytes=500, seconds=10):
    def apply():
        # Unlike the address space, this leaves out the libraries' code.
        resource.setrlimit(resource.RLIMIT_DATA, (megabytes * MB,) * 2)
        resource.setrlimit(resource.RLIMIT_CPU, (seconds,) * 2)

    return {"preexec_fn": apply}


def roster(students, each):
    return "student,exam\n" + "".join(f"{one},E{exam}\n" for one in range(students) for exam in range(each))


def workbook(path, sheet, strings=""):
    """`sheet` gives the rows' XML in pieces."""
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr(
            "xl/workbook.xml", '<workbook><sheets><sheet name="s" r:id="1"/></sheets></workbook>'
        )
        archive.writestr(
            "xl/_rels/workbook.xml.rels",
            '<Relationships><Relationship Id="1" Target="s.xml"/>'
            '<Relationship Id="2" Type="x/sharedStrings" Target="t.xml"/></Relationships>',
        )
        archive.writestr("xl/t.xml", f"<sst>{strings}</sst>")
        with archive.open("xl/s.xml", "w") as part:
            for piece in (b"<worksheet><sheetData>", *sheet, b"</sheetData></worksheet>"):
                part.write(piece)
    return path


@pytest.mark.release_only
class TestUnderCaps:
    @pytest.mark.parametrize(("name", "megabytes"), [("e.csv", 1024), ("finals.toml", 4)])
    def test_the_size_of_a_file(self, refused, tmp_path, name, megabytes):
        with (tmp_path / name).open("wb") as file:
            file.truncate(megabytes * MB + 1)
        assert f"{name}: it is larger than the limit of {megabytes} MB" in refused("inspect", name, **caps())

    def test_a_file_without_an_end(self, refused):
        assert "limit of 1024 MB" in refused("inspect", "/dev/zero", **caps(3500, 30))

    @pytest.mark.parametrize(
        ("text", "megabytes", "words"),
        [
            (
                lambda: "student,exam\n" + "1,A\n" * 20_000_000,
                1500,
                "line 20000001: the table is past the limit",
            ),
            (lambda: ("1" + "," * 9_999 + "\n") * 20_001, 2500, "limit of 200000000 cells"),
            (lambda: TINY + "," * 50_000_000, 500, "line 4: the row is past the limit of 50000 columns"),
            (lambda: "<table><tr>" + "<td colspan=100>" * 200_000, 500, "limit of 50000 columns"),
            (lambda: "<table>" + " " * 100 * MB, 500, "limit of 100 MB"),
            (lambda: "<table><tr><td>" + "<div>" * 1_000_000, 500, "nested past the limit of 100"),
            (
                lambda: "student,exam\n" + "".join(f"{n},E{n}\n" for n in range(20_001)),
                500,
                "20001 exams are past",
            ),
            (lambda: roster(1, 61), 500, "has 61 exams, past the limit of 60"),
            (lambda: roster(3000, 60), 500, "102660000 sets of three exams, past the limit"),
        ],
        ids=["rows", "cells", "columns", "spans", "html", "html nesting", "exams", "one's exams", "triplets"],
    )
    def test_a_table(self, refused, write, text, megabytes, words):
        file = write("e.csv", text())
        message = refused("inspect", "e.csv", **caps(megabytes, 30))
        file.unlink()
        assert message.startswith("e.csv")
        assert words in message

    def test_the_unpacked_size_of_a_workbook(self, refused, tmp_path):
        book = workbook(tmp_path / "e.xlsx", [b" " * MB] * 1025)
        assert "unpacked, it is larger than the limit of 1024 MB" in refused("inspect", book, **caps())

    def test_a_workbook_that_repeats_one_long_text(self, refused, tmp_path):
        row = b"<row>" + b'<c t="s"><v>0</v></c>' * 16_000 + b"</row>"
        book = workbook(tmp_path / "e.xlsx", [row], f"<si><t>{'x' * 10 * MB}</t></si>")
        assert "line 1: the table is past the limit" in refused("inspect", book, **caps(1500))

    def test_deep_xml_in_a_workbook_does_no_harm(self, refused, tmp_path):
        book = workbook(tmp_path / "e.xlsx", [b"<row>", b"<a>" * MB, b"</a>" * MB, b"</row>"])
        assert "the file is empty" in refused("inspect", book, **caps())

    @pytest.mark.parametrize(
        ("settings", "words"),
        [
            ("title = " + "[" * 1_000_000, "line 1: the settings are nested past the limit of 100"),
            ("title = " + "{a=" * 1_000_000, "nested past the limit of 100"),
            ("a" + ".a" * 1_000_000 + " = 1", "nested past the limit of 100"),
            ("calendar.days = 84", "252 slots are past the limit of 250"),
            ("calendar.days = 2000000000", "from 1 to 250"),
            ("weights.triple = 1000001", "from 0 to 1000000"),
            ("weights.gap = [1e300]", "from 0 to 1000000"),
            ("window = [{exams = 11, days = 1}]", "from 2 to 10"),
            (f"window = [{','.join(f'{{exams = 2, slots = {n + 1}}}' for n in range(51))}]", "limit of 50"),
            ('rule = [{type = "min_gap", gap = 2, exams = ["*"]}]', "limit of 1000000 exams and pairs"),
        ],
        ids=["lists", "tables", "keys", "slots", "days", "weight", "gap", "window", "windows", "rules"],
    )
    def test_a_setting(self, refused, write, settings, words):
        write("e.csv", "student,exam\n" + "".join(f"{n},E{n}\n" for n in range(10_000)))
        write("finals.toml", settings + '\ndata.enrollments = "e.csv"\n')
        message = refused("inspect", "finals.toml", **caps())
        assert message.startswith("finals.toml")
        assert words in message

    def test_nesting_in_stored_json(self, finals, refused, write, tmp_path):
        deep = '{"a":' * 500_000 + "1" + "}" * 500_000
        write("project/workbench.json", deep)
        assert "workbench.json: this JSON is nested past the limit of 100" in refused(
            "serve", "project", **caps()
        )
        sweep = ("sweep", write("e.csv", TINY), "--iterations", 100, "--threads", 1)
        assert finals(*sweep).returncode == 0
        next(tmp_path.glob("sweep/runs/*/summary.json")).write_text(deep)
        assert "summary.json: this JSON is nested past the limit of 100" in refused(*sweep, **caps())

    def test_the_runs_of_a_sweep(self, refused, write):
        grid = ("--vary", "seed=1..1000", "--vary", "weights.triple=3..103")
        assert "101000 runs, past the limit" in refused("sweep", write("e.csv", TINY), *grid, **caps())


def test_a_term_at_the_limits_is_taken(solve, write):
    summary = solve(write("e.csv", roster(1, 60)), *sets('calendar.times=["09:00"]', "calendar.days=250"))
    assert summary["events"]["conflict"] == 0


def test_the_largest_weights_give_an_exact_score(score, solve, write):
    weights = [f"weights.{name}=1e6" for name in ("conflict", "triple", "three_in_four", "back_to_back")]
    settings = sets(*weights, "calendar.days=20", "window=[{exams=5, days=20, weight=1e6}]")
    term = write("e.csv", roster(18, 60))
    in_a_row = write("row.csv", schedule_text({f"E{exam}": exam + 1 for exam in range(60)}))
    together = write("one.csv", schedule_text({f"E{exam}": 1 for exam in range(60)}))
    assert score(term, together, *settings)["score"] == 18 * (math.comb(60, 2) + math.comb(60, 5)) * 10**6
    # 58 triples, two sets of three in each four slots running, and every pair inside one of those.
    full = 18 * (math.comb(60, 5) + 58 + 2 * 57) * 10**6
    assert score(term, in_a_row, *settings)["score"] == full
    assert 0 < solve(term, *settings, iterations=200)["score"] <= full


def test_a_window_that_could_overflow_the_score_is_refused(refused, write):
    window = sets("window=[{exams=10, days=20, weight=1e6}]")
    assert "Lower the weight" in refused("solve", write("e.csv", roster(1, 60)), *window)
