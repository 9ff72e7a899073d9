"""Try every position of the design area, and keep the most demanding and the most favourable."""

from collections.abc import Iterator

import numpy as np

from thuyluc.base.text import Text, _
from thuyluc.interfaces.search import Search
from thuyluc.interfaces.standard import Criteria
from thuyluc.model.network import Network
from thuyluc.sprinklers.floor_plan import Rows, plan_rows
from thuyluc.sprinklers.remote_area.candidates import Windows, find_windows
from thuyluc.sprinklers.remote_area.evaluate import FLOW, MARGIN, PRESSURE, SEVERITY
from thuyluc.sprinklers.remote_area.ranking import Ranking
from thuyluc.sprinklers.search_result import AreaSearch, Position
from thuyluc.sprinklers.trials import NOTABLE, Trials

_MOVES = (
    (_("Moved one head along the lines"), 1, 0),
    (_("Moved one head back along the lines"), -1, 0),
    (_("Moved one line across"), 0, 1),
    (_("Moved one line back across"), 0, -1),
)


class RemoteArea(Search):
    """The search for criteria that name none: every position of the design area on every floor."""

    name = "remote-area"
    label = _("Remote area and peaking")

    def search(self, trials: Trials) -> AreaSearch:
        network, criteria = trials.network, trials.basis.criteria
        floors = [
            windows_of(network, rows, criteria) for rows in plan_rows(network, trials.candidates)
        ]
        floors = [windows for windows in floors if len(windows)]
        trials.expected = count = sum(map(len, floors))
        rankings = [Ranking(trials, windows) for windows in floors]
        ranking, window = _worst(rankings, SEVERITY)
        worst, highest = _position(ranking, window, _("Most demanding area")), None
        if trials.has_demand and network.supply_known:
            label = _("Area that needs the highest pressure")
            highest = _position(*_worst(rankings, PRESSURE), label)
        size = int(ranking.sizes[window])
        added = size - int(ranking.windows.sizes[window])
        least = size if added else 1
        easiest, (easy, _flow) = max(
            ((other, other.most_favourable(least)) for other in rankings),
            key=lambda pair: pair[1][1],
        )
        return AreaSearch(
            tried=count,
            length=criteria.shape * criteria.area**0.5,
            angle=float(np.degrees(np.angle(ranking.windows.rows.along)).round(6) % 180),
            added=added,
            worst=worst,
            peaking=tuple(_peaking(ranking, window)),
            favourable=easiest.sinks(easy, least),
            highest=highest if highest and highest.pressure > worst.pressure + NOTABLE else None,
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
        share = np.minimum(coverage / criteria.area, 1 / max(criteria.min_heads, 1))
    # With a count of heads and no area, the heads' own spacing gives the area.
    area = criteria.area or (rows.right - rows.left).mean() ** 2 / share.mean()
    return find_windows(rows, share, criteria.shape * area**0.5)


def _position(ranking: Ranking, window: int, label: Text) -> Position:
    ranking.settle(np.array([window]))
    row = ranking.rows[window]
    return Position(label, ranking.sinks(window), row[FLOW], row[PRESSURE], row[MARGIN])


def _peaking(ranking: Ranking, window: int) -> Iterator[Position]:
    """The windows one head along and one line across from the worst, in both directions."""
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
