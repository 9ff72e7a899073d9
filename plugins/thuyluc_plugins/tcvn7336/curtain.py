"""Water curtains of one line or two: TCVN 7336:2021, 5.3.2.4 to 5.3.2.6."""

from typing import NamedTuple

import numpy as np

from thuyluc.api import (
    FLOW_PER_LENGTH,
    LENGTH,
    Array,
    Check,
    Floats,
    Ints,
    Measure,
    Network,
    Result,
    ScenarioResult,
    Working,
    _,
    some,
)
from thuyluc_plugins.tcvn7336.tables import DATA, ROUNDED_GAP, clause

_ONE, _TWO, _WALL = (DATA["curtain"][name] for name in ("one_line", "two_lines", "wall"))
_FURTHEST = 2 * _WALL["from_wall"] + _WALL["thickest"]
#: Heads within this of a line, in m, stand on it.
_IN_LINE = 0.1
#: Heads within this of one height, in m, may belong to one curtain.
_SAME_LEVEL = 1.0


class _Place(NamedTuple):
    """What the plan shows of one curtain head, in m; NaN for what it does not."""

    #: The gap to the next head of its own line.
    pitch: float = np.nan
    #: The length of its line.
    width: float = np.nan
    #: The distance to a second line.
    second: float = np.nan


def review_curtains(working: Working, scenario: ScenarioResult, wide_curtains: str = "") -> None:
    """Check the flow of each open curtain head, against the rate for one line or for two.

    `wide_curtains` is a clause by which every wide curtain needs two lines that flow together.
    """
    network, outlets = scenario.network, scenario.outlets
    opened = (outlets.sink >= 0) & (network.sinks["role"][outlets.sink.clip(0)] == "curtain")
    if not opened.any():
        return
    nodes = network.nodes.take(outlets.node[opened])
    ids, length = nodes["id"], network.sinks["curtain_length"][outlets.sink[opened]]
    spot = nodes["x"] + 1j * nodes["y"]
    places = [_place(spot, nodes["elevation"], at, length[at]) for at in range(len(ids))]
    pitch, width, second = np.array(places).T
    # A head serves the gap to its neighbour, if that is more than the length that it states.
    if not scenario.project.options.get("schematic"):
        length = np.fmax(length, pitch - ROUNDED_GAP)
    if np.isnan(second).any() and not wide_curtains:
        second = np.where(np.isnan(second), _across_a_wall(network, outlets.sink[opened]), second)
    rate, is_double = scenario.state.discharge[opened] / length, ~np.isnan(second)
    least = np.where(is_double, _TWO["rate"], _ONE["rate"]) * FLOW_PER_LENGTH.factor("tcvn")
    worst = int(np.argmin(rate / least))
    advice = _(
        "Short: {ids}. Raise flow_per_length, or set the heads closer together. A second line "
        "counts if its heads are open and have x and y.",
        ids=some(ids[rate < least * (1 - 1e-6)]),
    )
    value, limit = (Measure(float(one[worst]), FLOW_PER_LENGTH) for one in (rate, least))
    label, source = _("Least flow per length of water curtain"), _TWO if is_double[worst] else _ONE
    working.checks.append(
        Check(
            "tcvn-curtain", label, value, ">=", limit, clause(source["clause"]), ids[worst], advice
        )
    )
    if is_double.any():
        _two_lines(working, second[is_double], ids[is_double])
    wide = ~is_double & (width > _ONE["widest"] + ROUNDED_GAP)
    if wide_curtains and not is_double.all():
        widest = Measure(float(np.fmax.reduce(width[~is_double])), LENGTH)
        label, most = _("Width of a curtain of one line"), Measure(_ONE["widest"], LENGTH)
        advice = _("A wider opening needs two lines, which flow together. Give the heads x and y.")
        shown = None if np.isnan(widest.value) else widest
        working.checks.append(
            Check(
                "tcvn14496-curtain",
                label,
                shown,
                "<=",
                most,
                wide_curtains,
                "",
                advice,
                ROUNDED_GAP,
            )
        )
    elif wide.any():
        said = _(
            "A curtain of one line is over {width} long: {ids}. If it stands in for a fire "
            "barrier, it needs two lines ({clause}).",
            width=Measure(_ONE["widest"], LENGTH),
            ids=some(ids[wide]),
            clause=clause(_TWO["clause"]),
        )
        working.warnings.append(said)


def _across_a_wall(network: Network, heads: Ints) -> Floats:
    """The distance to a shut line on the other side of a wall, which need not flow (5.3.2.6)."""
    every = np.flatnonzero(network.of_role("curtain"))
    nodes, length = (
        network.nodes.take(network.sinks["node"][every]),
        network.sinks["curtain_length"],
    )
    spot, height = nodes["x"] + 1j * nodes["y"], nodes["elevation"]
    rows = np.searchsorted(every, heads).tolist()
    gaps = np.array([_place(spot, height, at, length[every[at]]).second for at in rows])
    return np.where(gaps > _TWO["gap"][1] + ROUNDED_GAP, gaps, np.nan)


def review_unopened(working: Working, result: Result) -> None:
    """Name the curtain heads that no scenario opens. A line behind a wall needs its own too."""
    network = result.scenarios[0].network
    if not network.of_role("curtain").any():
        return
    opened = np.concatenate([one.outlets.sink for one in (*result.scenarios, *result.left_out)])
    if len(left := np.setdiff1d(np.flatnonzero(network.of_role("curtain")), opened)):
        ids = some(network.nodes["id"][network.sinks["node"][left]])
        said = _("No scenario opens these heads of a water curtain: {ids}.", ids=ids)
        label, source = _("Least flow per length of water curtain"), clause(_ONE["clause"])
        working.warnings.append(said)
        working.checks.append(Check("tcvn-curtain", label, None, ">=", None, source, "", said))


def _two_lines(working: Working, gaps: Floats, ids: Array) -> None:
    least, most = (Measure(gap, LENGTH) for gap in _TWO["gap"])
    working.checks.append(
        Check(
            "tcvn-curtain-gap",
            _("Gap between the two lines of a curtain"),
            Measure(float(gaps.min()), LENGTH),
            ">=",
            least,
            clause(_TWO["clause"]),
            ids[gaps.argmin()],
            _("Set the lines {least} to {most} apart.", least=least, most=most),
            ROUNDED_GAP,
        )
    )
    if (apart := gaps > most.value + ROUNDED_GAP).any():
        said = _(
            "The curtain's lines are over {most} apart at: {ids}. That is allowed only with a "
            "wall between them ({clause}).",
            most=most,
            ids=some(ids[apart]),
            clause=clause(_WALL["clause"]),
        )
        working.warnings.append(said)
        label, source = _("Wall between the two lines of a curtain"), clause(_WALL["clause"])
        working.checks.append(Check("tcvn-curtain-wall", label, None, "<=", None, source, "", said))


def _place(spot: Array, height: Floats, at: int, length: float) -> _Place:
    """Measure one head against the others. `spot` holds their plan positions, as x + iy."""
    away = spot - spot[at]
    away = away[(np.abs(away) > _IN_LINE) & (np.abs(height - height[at]) < _SAME_LEVEL)]
    if not len(away):
        return _Place()

    def rank(towards: complex) -> tuple[int, float]:
        turned = away * abs(towards) / towards
        return -int((np.abs(turned.imag) < _IN_LINE).sum()), abs(abs(towards) - length)

    # Its line runs towards a near neighbour: the one with most heads in line.
    along = min(away[np.argsort(np.abs(away))[:6]].tolist(), key=rank)
    turned = away * abs(along) / along
    offset, line = (
        np.abs(turned.imag),
        np.sort(np.append(turned.real[np.abs(turned.imag) < _IN_LINE], 0)),
    )
    pitch = float(np.abs(line[line != 0]).min())
    # A much longer gap lies between two openings in one wall, unless the whole line has it.
    is_regular = len(line) > 2 and np.diff(line).max() <= 1.1 * pitch
    pitch = pitch if pitch <= 2.5 * length or is_regular else np.nan
    opening = np.cumsum(np.diff(line, prepend=line[0]) > 1.5 * np.fmax(pitch, length))
    width = np.ptp(line[opening == opening[line == 0][0]]) + length
    is_beside = (offset >= _IN_LINE) & (offset <= _FURTHEST)
    is_beside &= np.abs(turned.real) <= 0.5 * np.fmax(pitch, length) + _IN_LINE
    # Where a curtain turns a corner, the other leg runs away from the line and is no second one.
    abreast = offset[np.abs(turned.real) <= 1.5 * np.fmax(pitch, length) + _IN_LINE]
    gaps = [gap for gap in offset[is_beside] if (np.abs(abreast - gap) < _IN_LINE).sum() > 1]
    return _Place(pitch, float(width), float(min(gaps, default=np.nan)))
