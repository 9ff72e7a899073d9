"""The worked cases, each against the figure that its origin gives."""

import json

import pytest

import thuyluc
from helpers.paths import CASES

EXPECTED = json.loads((CASES / "expected.json").read_text(encoding="utf-8"))


def pick(result, path):
    steps = path.split(".")
    value = result if steps[0] in result else result["scenarios"][0]
    for step in steps:
        if isinstance(value, list):
            by_id = {row.get("id"): row for row in value}
            value = by_id[step] if step in by_id else value[int(step)]
        else:
            value = value[step]
    return value


@pytest.mark.parametrize("case", EXPECTED, ids=lambda case: " ".join([case["file"], *case["args"]]))
def test_case_gives_its_figures(case):
    solver = case["args"][1] if case["args"] else "network"
    result = thuyluc.calculate(thuyluc.load(CASES / case["file"]), solver=solver).to_dict()
    result["exit"] = 0 if result["ok"] else 1
    for path, wanted in case["expect"].items():
        if isinstance(wanted, list):
            wanted = pytest.approx(wanted[0], abs=wanted[1])
        assert pick(result, path) == wanted, path
