"""The search against every window, on plans that are no even rectangle."""

import pytest

from helpers.layouts import Layout, assert_finds_the_worst, one_by_one, severity, solve

PLANS = {
    "short lines": {"lengths": (3,) * 7},
    "two heads a line": {"lengths": (2,) * 9},
    "corridor": {"lengths": (14,)},
    "L, narrow at the far end": {"lengths": (7, 7, 7, 3, 3, 3)},
    "L, wide at the far end": {"lengths": (3, 3, 3, 7, 7, 7)},
    "staggered grid": {"stagger": True, "lengths": (6,) * 4, "feed": "grid"},
    "uneven spacing": {"uneven": ("sizes", "spacing"), "lengths": (7,) * 4},
    "uneven spacing on a grid": {"uneven": ("k", "spacing"), "lengths": (7,) * 4, "feed": "grid"},
    "uneven coverage": {"uneven": ("sizes", "k", "coverage")},
}


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("plan", PLANS)
def test_odd_plan(plan, seed):
    layout = Layout(seed, **PLANS[plan])
    windows = layout.windows(110)
    if plan == "corridor":
        # One line cannot spill onto another, so the area runs on along it: 11 heads of 10.5 m².
        ids = [head.id for head in layout.floors[0][0]]
        windows = [sorted(ids[start : start + 11]) for start in range(4)]
    assert_finds_the_worst(layout.project(110, angle=50 * seed), windows)


STEPPED = Layout(47, "end", (3, 3, 6, 6), mount="drop")
UNEVEN = Layout(110, "centre", (7,) * 4, mount="drop", uneven=("sizes", "k", "spacing"))


def test_left_over_heads_are_counted_from_both_ends():
    assert_finds_the_worst(UNEVEN.project(50), UNEVEN.windows(50))


@pytest.mark.parametrize(
    ("layout", "area"),
    [(STEPPED, 95), *((Layout(seed, stagger=True, lengths=(6,) * 4), 110) for seed in range(3))],
)
def test_clipped_rectangles_err_a_little_on_the_safe_side(layout, area):
    project = layout.project(area)
    worst = max(map(severity, one_by_one(project, layout.windows(area))))
    assert worst <= severity(solve(project).scenarios[0]) <= 1.02 * worst
