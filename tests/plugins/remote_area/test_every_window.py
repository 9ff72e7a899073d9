"""The search finds what trying every window one by one finds."""

import pytest

from helpers.layouts import Layout, assert_finds_the_worst

FEEDS = ("end", "centre", "loop", "grid")


@pytest.mark.parametrize("feed", FEEDS)
@pytest.mark.parametrize(("seed", "area"), [(1, 105), (2, 120), (3, 80), (4, 135)])
def test_uneven_pipes_and_heads(feed, seed, area):
    """Only the first area is a whole rectangle; the others leave heads over."""
    layout = Layout(seed, feed)
    assert_finds_the_worst(layout.project(area, angle=37 * seed), layout.windows(area))


@pytest.mark.parametrize("feed", ["end", "grid"])
@pytest.mark.parametrize("mount", ["drop", "sprig", "arm-over"])
def test_heads_off_the_line(feed, mount):
    layout = Layout(5, feed, (6,) * 4, mount=mount)
    assert_finds_the_worst(layout.project(angle=20), layout.windows())


@pytest.mark.parametrize("seed", range(3))
def test_several_floors(seed):
    layout = Layout(seed, "end", (5,) * 4, floors=3)
    assert_finds_the_worst(layout.project(), layout.windows())
