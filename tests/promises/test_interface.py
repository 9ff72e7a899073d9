"""Every name, argument, option and JSON key of the last release is still there, and means the same.

`released.json` was written by `freeze.py` under that release. Names may be added, never changed.
"""

import json
from functools import cache
from math import inf
from pathlib import Path

import pytest

from promises import interface

RELEASED = json.loads(Path(__file__).with_name("released.json").read_text("utf-8"))
describe = cache(interface.describe)


def broken_call(old, new):
    """Why a call that suited the old parameters may not suit the new ones; `None` if all do."""
    placed = [[one for one in both if one[1] in ("position", "either")] for both in (old, new)]
    if [one[0] for one in placed[0]] != [one[0] for one in placed[1][: len(placed[0])]]:
        return "the order of the parameters changed"
    now = {one[0]: one for one in new}
    for name, kind, *default in old:
        if name not in now or now[name][1] not in (kind, "either"):
            return f"{name} is gone, or is passed in another way"
        if default and default != now[name][2:]:
            return f"the default of {name} changed"
    known = {one[0] for one in old}
    needed = [one[0] for one in new if one[0] not in known and len(one) < 3 and "*" not in one[1]]
    return f"{needed} must now be given" if needed else None


def broken_name(old, new):
    if set(new.get("abstract", ())) - set(old.get("abstract", ())):
        return "a subclass must now write more methods"
    if old.get("value") != new.get("value"):
        return "its value changed"
    return "signature" in old and broken_call(old["signature"], new.get("signature", []))


def broken_field(old, new):
    if old["kind"] != new["kind"] or old.get("many", False) > new.get("many", False):
        return "it is read in another way"
    if new.get("required") and not old.get("required"):
        return "it is now required"
    if set(old.get("choices", ())) - set(new.get("choices", ())):
        return "a choice is gone"
    lower = any(new.get(key, -inf) > old.get(key, -inf) for key in ("minimum", "above"))
    return (lower or new.get("maximum", inf) < old.get("maximum", inf)) and "its range is narrower"


def broken_command(old, new):
    gone = [word for key in ("options", "choices") for word in old[key] if word not in new[key]]
    return gone or (old["arguments"] != new["arguments"] and "its arguments changed")


@pytest.mark.parametrize("part", ["hooks", "kinds", "columns", "units", "json"])
def test_nothing_is_gone(part):
    assert RELEASED[part]
    assert sorted(set(RELEASED[part]) - set(describe()[part])) == []


@pytest.mark.parametrize(
    ("part", "broken"),
    [("names", broken_name), ("fields", broken_field), ("commands", broken_command)],
)
def test_nothing_has_changed(part, broken):
    now = describe()[part]
    assert sorted(RELEASED[part].keys() - now.keys()) == []
    faults = {name: broken(old, now[name]) for name, old in RELEASED[part].items()}
    assert {name: fault for name, fault in faults.items() if fault} == {}


@pytest.mark.parametrize(
    ("new", "breaks"),
    [
        (lambda a, b=1, c=2, *, d=3, **more: None, False),
        (lambda b=1, a=0, *, d=3: None, True),
        (lambda a, b=2, *, d=3: None, True),
        (lambda a, *, b=1, d=3: None, True),
        (lambda a, b=1, *, d=3, e: None, True),
        (lambda a, b=1: None, True),
    ],
)
def test_the_comparison_tells_an_addition_from_a_break(new, breaks):
    old = interface.signature(lambda a, b=1, *, d=3: None)
    assert bool(broken_call(old, interface.signature(new))) is breaks
