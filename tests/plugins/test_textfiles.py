"""YAML and JSON become rows of text with their lines, or a mistake with its line."""

import json
import random

import pytest
import yaml

from helpers.paths import CASES
from thuyluc import InputError
from thuyluc.api import Literal, TightList
from thuyluc_plugins.textfiles import plain_rows, yaml_reader
from thuyluc_plugins.textfiles.json_reader import read_json
from thuyluc_plugins.textfiles.yaml_reader import read_yaml

PROJECTS = sorted(CASES.glob("*.yaml"))


@pytest.fixture(params=["libyaml", "python"])
def either_parser(request, monkeypatch):
    if request.param == "python":
        monkeypatch.setattr(yaml_reader, "_Parser", yaml.BaseLoader)


def clean(text, read=read_yaml):
    draft = read(text, "f")
    assert not draft.problems
    return draft.root


def mistakes(text, read=read_yaml):
    try:
        problems = read(text, "f").problems
    except InputError as error:
        problems = error.problems
    assert all(problem.mend and problem.place.file == "f" for problem in problems)
    return [(problem.place.line, str(problem.cause)) for problem in problems]


@pytest.mark.parametrize("case", PROJECTS, ids=lambda path: path.stem)
def test_cases_read_as_pyyaml_reads_them(case):
    text = case.read_text(encoding="utf-8")
    expected = yaml.load(text, yaml.BaseLoader)
    assert clean(text) == expected
    assert clean(json.dumps(expected, indent=1), read_json) == expected


@pytest.mark.usefixtures("either_parser")
class TestYaml:
    def test_scalars_stay_text_and_empty_values_are_left_out(self):
        root = clean("a: [01, 1.10, NO, 1e3, 2024-01-02, 'null']\nb:\nc: ~\nd: ''\ne: {f: , g: 1}")
        assert root == {"a": ["01", "1.10", "NO", "1e3", "2024-01-02", "null"], "e": {"g": "1"}}

    def test_rows_and_keys_know_their_lines(self):
        root = clean("# note\npipes:\n  - {a: 1}\n  - {a: 2}\n\n  - a: 3\n    b: 4\n  - {a: 5}\n")
        assert [row.line for row in root["pipes"]] == [3, 4, 6, 8]
        assert root["pipes"][2].place("b").line == 7

    @pytest.mark.parametrize(
        ("typed", "expected"),
        [
            ("{length: 1,5}", {"length": "1,5"}),
            ("{length: 3,5 m, c: 120}", {"length": "3,5 m", "c": "120"}),
            ("{x: -0,5, y: 1,5,z: 1,5}", {"x": "-0,5", "y": "1,5", "z": "1,5"}),
            ("{length: 1,500,000}", {"length": "1,500,000"}),
            ("{id: Đầu phun 🔥, k: 0,42}", {"id": "Đầu phun 🔥", "k": "0,42"}),
            ("{fittings: 2 elbow, tee, c: 1}", {"fittings": "2 elbow, tee", "c": "1"}),
            ("{open: A1, A2,A3}", {"open": "A1, A2, A3"}),
            ("{a: &n 1,5, b: *n}", {"a": "1,5", "b": "1,5"}),
        ],
    )
    def test_a_value_cut_at_its_comma_is_rejoined(self, typed, expected):
        assert clean(f"title: Nhà kho\nrows:\n  - {typed}\n")["rows"] == [expected]

    @pytest.mark.parametrize(
        "typed",
        [
            "{a: 1, 5}",
            "{a: 1 ,5}",
            "{id: P1, closed}",
            "{a:1}",
            "{a: '1',5}",
            "{a: ,5}",
            "{a: 1,~}",
        ],
    )
    def test_any_other_stray_piece_is_refused(self, typed):
        [(line, cause)] = mistakes(f"rows:\n  - {typed}\n")
        assert line == 2 and "stands alone" in cause

    def test_a_list_with_a_comma_between_digits_is_marked(self):
        root = clean("a: [1,5, 2]\nb: [1, 5]\nc: [A,B]\nd: [[0,9], [1, 8]]")
        assert [type(root[key]) for key in "abcd"] == [TightList, list, list, list]
        assert [type(point) for point in root["d"]] == [TightList, list]

    def test_own_keys_win_over_merged_ones_and_earlier_merges_over_later(self):
        root = clean("a: &a {x: 1, y: 1}\nb: &b {y: 2, z: 2}\nc: {x: 3, <<: [*a, *b]}")
        assert root["c"] == {"x": "3", "y": "1", "z": "2"}
        assert root["c"].place("z").line == 2

    def test_every_duplicate_key_is_refused(self):
        found = mistakes("a:\nb:\n  - {c: 1, c: 2}\na: 2\n")
        assert found == [(3, 'The key "c" is given twice.'), (4, 'The key "a" is given twice.')]

    def test_tags_are_never_run(self, tmp_path):
        made = tmp_path / "made"
        [(line, cause)] = mistakes(f"a: !!python/object/apply:os.mkdir ['{made}']")
        assert line == 1 and "tag" in cause and not made.exists()
        assert clean("a: !!str 01") == {"a": "01"}

    def test_rows_inside_a_text_stay_text(self):
        assert clean("notes: |\n  - {a: 1}\n") == {"notes": "- {a: 1}\n"}
        assert clean("notes: 'x\n  - {a: 1}\n  y'\n") == {"notes": "x - {a: 1} y"}

    @pytest.mark.parametrize(
        ("text", "line", "words"),
        [
            ("a:\n\t- 1\n", 2, "tab"),
            ('a: 1\nb: "open\nc: 2\n', 2, "quote is not closed"),
            ('a: 1\nb: "open\nc: "shut"\nd: 1\n', 2, "quote is not closed"),
            ("a:\n  - {b: 1\n  - {b: 2}\n", 2, "bracket is not closed"),
            ("a: [1, 2\n", 1, "bracket is not closed"),
            ("a: 1\ntitle: Kho: A\n", 2, "colon"),
            ("a:\n  - {b: 1}\n - {b: 2}\n", 3, "does not fit"),
            ("a: 1\nb 2\nc: 3\n", 2, "no key"),
            ('a: "C:\\project"\n', 1, "backslash"),
            ("a: 1\nb: @x\n", 2, '@x" is not expected'),
            ("a: 1\nb: \x07\n", 2, "U+0007"),
            ("a: *b\n", 1, "anchor"),
            ("a: &a [*a]\n", 1, "anchor"),
            ("a: 1\n---\nb: 1\n", 3, "second project"),
            ("a: {[1]: 2}\n", 1, "plain word"),
            ("a: {<<: 1}\n", 1, "merge"),
            ("# nothing\n", 1, "empty"),
            ("- 1\n", 1, "not a project"),
            pytest.param("a: " + "[" * 5000, 1, "nested", id="deep"),
        ],
    )
    def test_syntax_errors(self, text, line, words):
        [(found, cause)] = mistakes(text)
        assert words in cause and found == line

    def test_aliases_cannot_expand_without_end(self):
        wide = [f"a{n + 1}: &a{n + 1} [{', '.join([f'*a{n}'] * 9)}]" for n in range(12)]
        assert "expands" in mistakes("\n".join(["a0: &a0 x", *wide]))[0][1]
        deep = [f"a{n + 1}: &a{n + 1} [*a{n}]" for n in range(50)]
        assert "nested" in mistakes("\n".join(["a0: &a0 x", *deep]))[0][1]


def test_the_short_cut_for_plain_rows_changes_nothing(monkeypatch):
    chance = random.Random(1)
    values = ["1", "-1.5", "1,5", "1 1/4", "a - b", "null", "[a, 2 b]", "[1,5]", "'q'", "Đ1", "5%"]
    starts = ["  - "] * 12 + ["- ", "   - ", "    ", "b:\n  - ", "c: |\n  - ", "  - d:\n    - "]

    def row():
        pairs = (f"{chance.choice('klmnop')}: {chance.choice(values)}" for _ in range(2))
        return f"{chance.choice(starts)}{{{', '.join(pairs)}}}{chance.choice(['', ' # {x: 1}'])}\n"

    def outcome(text):
        found = mistakes(text)
        return found or clean(text)

    texts = ["a:\n" + "".join(row() for _ in range(4)) for _ in range(400)]
    assert sum(bool(plain_rows.lift_runs(text)[1]) for text in texts) > 200
    quick = [outcome(text) for text in texts]
    monkeypatch.setattr(plain_rows, "lift_runs", lambda text: (text, []))
    assert quick == [outcome(text) for text in texts]


class TestJson:
    def test_numbers_stay_as_typed(self):
        root = clean('{"a": 1.10, "b": [1,500], "c": null, "d": "1,5", "e": true}', read_json)
        assert root == {"a": "1.10", "b": ["1", "500"], "d": "1,5", "e": True}
        assert [type(root[key]) for key in "abd"] == [Literal, list, str]

    def test_rows_and_keys_know_their_lines(self):
        root = clean('{"t": "}\\": {[",\n"p": [\n{"a": 1},\n{"a": {},\n"b"\n: 2}]}', read_json)
        assert [row.line for row in root["p"]] == [3, 4]
        assert (root.place("p").line, root["p"][1].place("b").line) == (2, 5)

    @pytest.mark.parametrize(
        ("text", "line", "words"),
        [
            ('{"a": 1,\n"a": 2}', 2, "twice"),
            ('{\n"a": 1,5}', 2, "decimal comma"),
            ('{\n"a": 1,\n}', 2, "follows the last"),
            ('{\n"a": [1,\n]}', 2, "follows the last"),
            ('{\n"a": "b,\n"c": 1}', 2, "quote"),
            ('{\n"a": [1\n\n', 2, "ends before"),
            ('{\n// note\n"a": 1}', 2, "comments"),
            ("{\n'a': 1}", 2, "not expected"),
            ('{\n"a": "C:\\x"}', 2, "backslash"),
            ("", 1, "empty"),
            ("[1]", 1, "not a project"),
            pytest.param("[" * 100_000, 1, "nested", id="deep"),
        ],
    )
    def test_mistakes(self, text, line, words):
        [(found, cause)] = mistakes(text, read_json)
        assert words in cause and found == line


def test_a_non_breaking_space_is_a_space():
    assert (
        clean("a:\n\xa0\xa0b:\xa01") == clean('{"a":\xa0{"b": 1}}', read_json) == {"a": {"b": "1"}}
    )
