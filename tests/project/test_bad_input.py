"""Every mistake is listed once, with its file, line, cause and mend."""

import pytest

import thuyluc


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        ("length: 3", "lenght: 3", 13, 'Did you mean "length"'),
        ("sources:", "sorces:", 17, 'Did you mean "sources"'),
        ("nodes:", "node:", 7, 'Did you mean "nodes"'),
        ("size: DN25", "sise: DN25", 13, 'Did you mean "size"'),
        ("k: 80", "k: 80, min_presure: 1", 6, 'Did you mean "min_pressure"'),
        ("type: sprinkler", "type: sprinker", 6, 'Did you mean "sprinkler"'),
        ("nfpa13", "nfpa", 3, 'Did you mean "nfpa13"'),
        ("metric", "metrik", 4, 'Did you mean "metric"'),
        ("units: metric\n", "", 1, '"units"'),
        ("method: nfpa13\n", "", 1, '"method"'),
        ("format: 1", "format: 2\nnovelty: 1", 1, "format 2"),
        ("DN25", "DN26", 13, "nearest is DN25"),
        ("DN25", "big", 13, "not a pipe size"),
        ("size: DN25, ", "", 13, "no size"),
        ("DN25", "DN25, material: steel-sch4", 13, 'Did you mean "steel-sch40"'),
        ("elbow", "elbwo", 12, 'Did you mean "elbow"'),
        ("to: A2", "to: a2", 13, 'Did you mean "A2"'),
        ("{node: A2}", "{node: A22}", 16, 'Did you mean "A2"'),
        ("[A1, A2]", "[A1, A22]", 20, 'Did you mean "A2"'),
        ("[A1, A2]", "[A1, S]", 20, "no sink"),
        ("[A1, A2]", "[A1, A1]", 20, "twice"),
        ("[A1, A2]", "[]", 20, "No sink is open"),
        ("pipes:", "  - {id: A1, elevation: 1}\npipes:", 11, '"A1" is used twice'),
        ("{from:", "{id: P, from:", 13, '"P" is used twice'),
        ("sources:", "  - {node: A1}\nsources:", 17, "already has"),
        ("A2]}\n", "A2]}\n  - {name: Both, open: A1}\n", 21, "used twice"),
        ("length: 3", "length: 3, length: 4", 13, "twice"),
        ("length: 3", "length: 3 bar", 13, "is a pressure, but a length"),
        ("length: 3", "length: 3 cubits", 13, "unit"),
        ("length: 3", "length: -3", 13, "at least 0"),
        ("length: 3", "length: nan", 13, "not a number"),
        ("length: 3", "length: 1e999", 13, "not a number"),
        ("length: 3", "length: true", 13, "not a number"),
        ("length: 3", "length: [3]", 13, "single value"),
        ("length: 3", "length: ", 13, "missing"),
        ("length: 3", "length: 3, closed: maybe", 13, "true"),
        ("length: 3", "length: 3, closed: true", 16, 'open sink at node "A2"'),
        ("  - {from: A1, to: A2, size: DN25, length: 3}\n", "", 15, 'open sink at node "A2"'),
        ("S, elevation: 0", "S, elevation: 0, x: 1", 8, "only one of x and y"),
        ("  - {node: S}", "  node: S", 17, "list of rows"),
        ("sources:\n  - {node: S}\n", "", 1, 'no "sources"'),
    ],
)
def test_one_mistake_gives_one_message(mistakes, old, new, line, words):
    [(found, said)] = mistakes(old, new)
    assert words in said and found == line


def test_every_mistake_is_listed_at_once_in_the_order_of_the_file(mistakes):
    found = mistakes(
        *("title", "titel"),
        *("k: 80", "k: -80"),
        *("S, elevation: 0", "S, elevation: 2 psi"),
        *("DN32, length: 4", "DN33, length: x"),
        *("length: 3", "length: 3, closed: yes"),
        *("{node: A1}", "{node: B7, type: drensher}"),
    )
    assert [line for line, _said in found] == [2, 6, 8, 12, 12, 15, 15, 16]


def test_a_flood_of_mistakes_is_cut_short(mistakes):
    found = mistakes("pipes:", "  - {id: [x], elevation: 0}\n" * 1500 + "pipes:")
    assert len(found) == 1001 and "stopped" in found[-1][1]


def test_a_shut_sink_out_of_reach_and_a_short_pipe_are_only_warnings(load):
    project = load("length: 3", "length: 3, closed: yes", "[A1, A2]", "A1", "h: 4", "h: 2")
    said = " ".join(map(str, project.warnings))
    assert "shorter than their rise: S-A1" in said and "reaches these nodes: A2" in said


@pytest.mark.parametrize(("name", "words"), [("no.yaml", "no such file"), ("p.doc", ".yaml")])
def test_files_that_cannot_be_read(tmp_path, name, words):
    (tmp_path / "p.doc").touch()
    with pytest.raises(thuyluc.InputError, match=words):
        thuyluc.load(tmp_path / name)
