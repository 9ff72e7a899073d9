"""Try every position of the design area, and keep the most demanding and the most favourable."""

from collections.abc import Callable, Iterator
from typing import TypeAlias

import numpy as np

from thuyluc.base.arrays import Ints
from thuyluc.base.text import Text, _
from thuyluc.interfaces.standard import Criteria
from thuyluc.model.network import Network
from thuyluc.solver.network_solver import NetworkSolver
from thuyluc.sprinklers.floor_plan import Rows, plan_rows
from thuyluc.sprinklers.remote_area.candidates import Windows, find_windows
from thuyluc.sprinklers.remote_area.evaluate import FLOW, PRESSURE, SEVERITY, Trials
from thuyluc.sprinklers.remote_area.ranking import Ranking
from thuyluc.sprinklers.search_result import AreaSearch, Position

#: Called with the solves done so far, and about how many there will be.
Progress: TypeAlias = Callable[[int, int], None]

#: In pascals: less than this does not show in a report.
_NOTABLE = 100.0
_MOVES = (
    (_("Moved one head along the lines"), 1, 0),
    (_("Moved one head back along the lines"), -1, 0),
    (_("Moved one line across"), 0, 1),
    (_("Moved one line back across"), 0, -1),
)


def search_area(
    solver: NetworkSolver, criteria: Criteria, heads: Ints, also: Ints, progress: Progress | None
) -> AreaSearch:
    """Search among some heads, with the sinks `also` open in every position."""
    network = solver.network
    floors = [windows_of(network, rows, criteria) for rows in plan_rows(network, heads)]
    floors = [windows for windows in floors if len(windows)]
    count, done = sum(map(len, floors)), 0

    def advance(solved: int) -> None:
        nonlocal done
        done += solved
        if progress:
            progress(done, max(count, done + 1))

    trials = Trials(solver, criteria, heads, also, advance)
    rankings = [Ranking(trials, windows) for windows in floors]
    ranking, window = _worst(rankings, SEVERITY)
    worst, highest = _position(ranking, window, _("Most demanding area")), None
    if trials.has_demand and network.supply_known:
        highest = _position(*_worst(rankings, PRESSURE), _("Area that needs the highest pressure"))
    size = int(ranking.sizes[window])
    added = size - int(ranking.windows.sizes[window])
    least = size if added else 1
    easiest, (easy, _flow) = max(
        ((other, other.most_favourable(least)) for other in rankings), key=lambda pair: pair[1][1]
    )
    return AreaSearch(
        tried=count,
        length=criteria.shape * criteria.area**0.5,
        angle=float(np.degrees(np.angle(ranking.windows.rows.along)).round(6) % 180),
        added=added,
        worst=worst,
        peaking=tuple(_peaking(ranking, window)),
        favourable=easiest.sinks(easy, least),
        highest=highest if highest and highest.pressure > worst.pressure + _NOTABLE else None,
    )


def _worst(rankings: list[Ranking], by: int) -> tuple[Ranking, int]:
    found = ((ranking, ranking.worst(by)) for ranking in rankings)
    return max(found, key=lambda pair: pair[0].rows[pair[1], by])


def windows_of(network: Network, rows: Rows, criteria: Criteria) -> Windows:
    """Every position of the design area on one floor."""
    if criteria.heads:
        share = np.full(len(rows.sinks), 1 / max(criteria.heads, criteria.min_heads))
    else:
        coverage = network.sinks["coverage"][rows.sinks]
        share = np.minimum(coverage / criteria.area, 1 / criteria.min_heads)
    # With a count of heads and no area, the heads' own spacing gives the area.
    area = criteria.area or (rows.right - rows.left).mean() ** 2 / share.mean()
    return find_windows(rows, share, criteria.shape * area**0.5)


def _position(ranking: Ranking, window: int, label: Text) -> Position:
    ranking.settle(np.array([window]))
    row, trials = ranking.rows[window], ranking.trials
    margin = -row[SEVERITY] if trials.solver.network.supply_known else np.nan
    # A flow that cannot be delivered is credited with no pressure.
    margin = -row[PRESSURE] if margin < -1e8 else margin
    return Position(label, ranking.sinks(window), row[FLOW], row[PRESSURE], margin)


def _peaking(ranking: Ranking, window: int) -> Iterator[Position]:
    """The windows that stand most nearly one head, or one line, from the worst."""
    windows, rows = ranking.windows, ranking.windows.rows
    heads = windows.take(np.array([window])).heads
    gaps = np.diff(rows.row_v[max(rows.row[heads].min() - 1, 0) : rows.row[heads].max() + 2])
    pitch = np.array([(rows.right - rows.left)[heads].mean(), gaps.mean() if len(gaps) else 1.0])
    marks = windows.marks
    moved = (marks - marks[:, window, None]) / pitch
    for label, *move in _MOVES:
        miss = np.abs(moved - move).sum(axis=2).mean(axis=0)
        if miss.min() < 0.6:
            yield _position(ranking, int(miss.argmin()), label)
