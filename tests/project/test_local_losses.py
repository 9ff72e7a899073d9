"""A share for local losses, under the methods that have none of their own."""

import pytest
from pytest import approx

from helpers.rigs import calculated, node


def two_pipes(method="nfpa13", first=(), **options):
    pipe = {"size": "DN50", "length": 20}
    return {
        "method": method,
        "units": "metric",
        "options": options,
        "nodes": [node(id) for id in "SAH"],
        "pipes": [
            {"from": "S", "to": "A", **pipe, **dict(first)},
            {"from": "A", "to": "H", **pipe},
        ],
        "sinks": [{"node": "H", "type": "fixed-flow", "flow": 400, "min_pressure": 1}],
        "sources": [{"node": "S"}],
    }


def loss(content):
    return calculated(content).to_dict()["scenarios"][0]["demand"]["pressure"] - 1


def warnings(content):
    return " ".join(calculated(content).to_dict()["warnings"])


@pytest.mark.parametrize("method", ["nfpa13", "darcy", "epanet"])
def test_the_share_is_added_to_the_friction(method):
    assert loss(two_pipes(method, local_losses="25%")) == approx(1.25 * loss(two_pipes(method)))


def test_a_pipe_that_lists_fittings_takes_no_share():
    tee = {"fittings": ["tee"]}
    added = loss(two_pipes(first=tee, local_losses="25%")) - loss(two_pipes(first=tee))
    assert added == approx(0.25 * loss(two_pipes()) / 2)


@pytest.mark.parametrize(
    ("content", "is_warned"),
    [
        (two_pipes(), True),
        (two_pipes("tcvn7336", local_losses="fittings"), True),
        (two_pipes("tcvn7336"), False),
        (two_pipes(local_losses="10%"), False),
        (two_pipes(first={"extra_length": 1}), False),
        (two_pipes(first={"fittings": ["elbow"]}), False),
    ],
)
def test_no_allowance_at_all_is_warned_of(content, is_warned):
    assert ("No allowance is made" in warnings(content)) is is_warned


def test_an_option_of_another_method_is_named():
    assert "does not use the option dry_system" in warnings(two_pipes("darcy", dry_system=True))
