"""Find one floor's worst window, those beside it, and its most favourable."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from thuyluc.api import Criteria, Ints, Position, Text, Trials, _
from thuyluc_plugins.remote_area import screening
from thuyluc_plugins.remote_area.ranking import (
    FLOW,
    HEAD_FLOW,
    MARGIN,
    PRESSURE,
    SERVED,
    SEVERITY,
    Ranking,
    Solved,
)
from thuyluc_plugins.remote_area.room import Room, Size

#: After a rough ranking, the leading windows are solved exactly: so many at a time, and at most.
_EXACT_BATCH, _MOST_EXACT = 20, 60
#: The share by which the rough flow may be wrong; and how often a leader's growth is found afresh.
_DOUBT, _RETRIES = 0.004, 6
_MOVES = (
    (_("Moved one head along the lines"), 1),
    (_("Moved one head back along the lines"), -1),
    (_("Moved one line across"), 1j),
    (_("Moved one line back across"), -1j),
)


class FloorSearch:
    """The search of one room. With `screened`, it samples and climbs; else it tries everything.

    `usual` is the growth that its windows are first tried at, if another room has shown that.
    """

    def __init__(
        self, trials: Trials, rough: Trials, room: Room, screened: bool, usual: int | None = None
    ) -> None:
        self.trials, self.room, self._rough, self._screened = trials, room, rough, screened
        #: The criteria that its positions are held to, if they are not the scenario's.
        self.criteria: Criteria | None = None
        self._ranking = ranking = Ranking.by_demand(rough, room)
        ranking.usual, self._is_primed = usual or 0, usual is not None
        figures = [SEVERITY]
        if trials.has_demand and trials.network.supply_known:
            figures.append(PRESSURE)
        if trials.has_demand and not np.isnan(trials.always_open.need).all():
            figures.append(SERVED)
        self._exact = ranking if rough is trials else Ranking.by_demand(trials, room)
        self._explore(ranking, figures)
        if rough is not trials and (share := self._flow_share()) != 1:
            # How far an area grows hangs on its flow, so the rough law must not miss that.
            self._rank_again(figures, ranking.size, ranking.least_flow / share * (1 + _DOUBT))
        longest, worst = (
            self._ranking.added[self._ranking.scores(by).argmax()] for by in (PRESSURE, SEVERITY)
        )
        if trials.has_demand and worst > longest:
            # One more head on every line overshoots the flow by far. So an area that needs more
            # heads than the most remote one takes more lines instead.
            self._rank_again(
                figures, replace(ranking.size, longest=longest), self._ranking.least_flow
            )
        for by in figures if rough is not trials else ():
            self._solve_exactly(by)
        # The rough ranking grows an area where it is in doubt. The real law may need one head less.
        for _try in range(_RETRIES if rough is not trials and ranking.least_flow else 0):
            if self._exact.tried[self._exact.corner[at := self.leader(SEVERITY)]]:
                break
            self._exact.retry(at)
        self._worst = self.leader(SEVERITY)
        #: How many heads the worst window has beyond those of the design area.
        self.added = int(self._exact.added[self._worst])

    @property
    def tried(self) -> int:
        """How many different windows were solved."""
        return len(self._ranking.solved.heads)

    @property
    def usual(self) -> int:
        """How far most of its windows have grown."""
        return self._ranking.usual

    @property
    def angle(self) -> float:
        """The angle from the x axis to the worst window's lines, in degrees."""
        heading = self._exact.corners.heading[self._exact.corner[self._worst]]
        return float(np.degrees(np.angle(heading)).round(6) % 180)

    @property
    def length(self) -> float:
        """The least length of the worst window along its lines, in metres."""
        size = self._exact.size
        if size.per_line:
            heads = self._exact.solved.heads[self._exact.number[self._worst]]
            return size.per_line * float(self.room.gap[heads, :2].mean())
        return float(size.length(np.array(0)))

    def score(self, by: int) -> float:
        """The greatest value of one figure."""
        return float(self._exact.scores(by).max())

    def leader(self, by: int) -> int:
        """The window with the greatest value of a figure; of equals, the first by its ids."""
        exact, scores = self._exact, self._exact.scores(by)
        tied = np.flatnonzero(scores >= scores.max() - 0.01)[:50].tolist()

        def ids(at: int) -> list[str]:
            sinks = self.room.sinks[exact.solved.heads[exact.number[at]]]
            return sorted(map(self.trials.network.sink_id, sinks.tolist()))

        return int(min(tied, key=ids))

    def position(self, by: int, label: Text) -> Position:
        """The window with the greatest value of one figure."""
        return self._position(int(self._exact.number[self.leader(by)]), label)

    def most_flow(self, label: Text) -> Position:
        """The window with the greatest demand flow, of those that were tried."""
        ranking = self._ranking
        heads = ranking.solved.heads[ranking.number[ranking.scores(FLOW).argmax()]]
        return self._position(int(self._exact.solved.numbers([heads])[0]), label)

    def lacks_flow(self) -> bool:
        """Whether the heads give less than the criteria's flow even with all of them open."""
        criteria = self.trials.basis.criteria
        flow = self._exact.scores(HEAD_FLOW)[self._worst]
        return criteria.shortfall == "add-heads" and bool(flow < criteria.min_flow * (1 - 1e-7))

    def peaking(self) -> Iterator[Position]:
        """The worst window moved by one head and by one line, each way that there is room."""
        ranking, room, exact = self._ranking, self.room, self._exact
        heads, corners = exact.solved.heads[exact.number[self._worst]], ranking.corners
        heading = corners.heading[exact.corner[self._worst]]
        heading *= 1 if np.angle(heading).round(6) % (2 * np.pi) < np.pi - 1e-5 else -1
        for label, move in _MOVES:
            moved = room.neighbour[heads, room.side(heads, np.full(len(heads), heading * move))]
            if (moved < 0).any():
                continue
            ranking.add(np.flatnonzero(np.isin(corners.head, moved) & (corners.side != 0)))
            is_moved = np.zeros(len(room), bool)
            is_moved[moved] = True
            counts = is_moved[corners.head[ranking.corner]] & (ranking.scores(SEVERITY) > -np.inf)
            numbers = np.unique(ranking.number[counts]).tolist()
            near = [ranking.solved.heads[number] for number in numbers]
            misses = [len(moved) + len(one) - 2 * is_moved[one].sum() for one in near]
            if near and min(misses) <= 2:
                [number] = exact.solved.numbers([near[int(np.argmin(misses))]])
                if number != exact.number[self._worst]:
                    yield self._position(int(number), label)

    def likely_favourable(self) -> list[Ints]:
        """The windows that need the least pressure, that draw most, and that serve heads best."""
        ranking = self._ranking
        scores = (-ranking.figures(PRESSURE), ranking.figures(FLOW), -ranking.figures(SERVED))
        numbers = {int(ranking.number[score.argmax()]) for score in scores}
        return [self.room.opened(ranking.solved.heads[number]) for number in sorted(numbers)]

    def most_favourable(self) -> tuple[Ints, float]:
        """The window that draws most on the supply, at the size of the worst; and its flow.

        With no supply it is the one that needs the least pressure, given as a negative.
        """
        room, demands = self.room, self._ranking
        if not self.trials.network.supply_known:
            pressure = demands.figures(PRESSURE)
            heads = demands.solved.heads[demands.number[pressure.argmin()]]
            return np.sort(room.opened(heads)), -float(pressure.min())
        solved = Solved(room, self._rough.operate) if self.trials.has_demand else demands.solved
        ranking = Ranking(room, demands.size, solved, usual=self.added)
        self._explore(ranking, [FLOW], coarse=True)
        numbers = np.unique(ranking.number)
        if self._rough is not self.trials:
            leading = numbers[np.argsort(-solved.rows[numbers, FLOW])[: _EXACT_BATCH // 2]]
            windows, solved = (
                [solved.heads[at] for at in leading],
                Solved(room, self.trials.operate),
            )
            numbers = solved.numbers(windows)
        best = numbers[solved.rows[numbers, FLOW].argmax()]
        return np.sort(room.opened(solved.heads[best])), float(solved.rows[best, FLOW])

    def _explore(self, ranking: Ranking, figures: list[int], coarse: bool = False) -> None:
        if self._screened:
            screening.screen(ranking, figures, coarse)
        else:
            screening.try_all(ranking, self._is_primed)

    def _rank_again(self, figures: list[int], size: Size, least_flow: float) -> None:
        before = self._ranking
        self._ranking = Ranking(self.room, size, before.solved, least_flow, before.usual)
        self._explore(self._ranking, figures)
        if self._exact is before:
            self._exact = self._ranking
        self._exact.size = size

    def _flow_share(self) -> float:
        """Where areas grow: the leaders' least real flow, as a share of that by the rough law."""
        rough, exact = self._ranking, self._exact.solved
        if not rough.least_flow or (
            not rough.added.any() and rough.figures(HEAD_FLOW).min() > 1.1 * rough.least_flow
        ):
            return 1.0
        leading = _leading(rough, SEVERITY)[: _EXACT_BATCH // 2]
        numbers = exact.numbers([rough.solved.heads[at] for at in rough.number[leading]])
        with np.errstate(invalid="ignore"):
            shares = exact.rows[numbers, HEAD_FLOW] / rough.figures(HEAD_FLOW)[leading]
        return float(np.fmin.reduce(shares[shares > 0], initial=1.1))

    def _position(self, number: int, label: Text) -> Position:
        solved = self._exact.solved
        sinks, row = np.sort(self.room.opened(solved.heads[number])), solved.rows[number]
        return Position(label, sinks, row[FLOW], row[PRESSURE], row[MARGIN], self.criteria)

    def _solve_exactly(self, by: int) -> None:
        """Solve the leaders of the rough ranking exactly, until the rest are too far behind.

        Too far is twice the spread of the rough law's error among those solved so far.
        """
        rough, exact, scores = self._ranking, self._exact, self._ranking.scores(by)
        order = _leading(rough, by)[:_MOST_EXACT]
        errors = np.zeros(0)
        for first in range(0, len(order), _EXACT_BATCH):
            batch = order[first : first + _EXACT_BATCH]
            if len(errors) and scores[batch[0]] + errors.max() + 2 * np.ptp(errors) < self.score(
                by
            ):
                break
            numbers = exact.adopt(rough, batch)
            with np.errstate(invalid="ignore"):
                found = exact.solved.rows[numbers, by] - scores[batch]
            errors = np.append(errors, found[np.isfinite(found)])


def _leading(ranking: Ranking, by: int) -> Ints:
    """The windows of a ranking from the best down, each once."""
    scores = ranking.scores(by)
    order = np.argsort(-scores, kind="stable")[: np.count_nonzero(scores > -np.inf)]
    return order[np.sort(np.unique(ranking.number[order], return_index=True)[1])]


def with_criteria(trials: Trials, room: Room, criteria: Criteria) -> FloorSearch:
    """The search of a room that opens whole, under criteria of its own."""
    own = trials.under(criteria)
    found = FloorSearch(own, own, room, screened=False)
    found.criteria = criteria
    return found
