"""Solve the windows of one room, and grow them where a standard asks for more flow."""

from collections.abc import Callable

import numpy as np

from thuyluc.api import Flags, Floats, Ints, Table, Trials
from thuyluc_plugins.remote_area.points import firsts
from thuyluc_plugins.remote_area.room import Room, Size
from thuyluc_plugins.remote_area.windows import Corners, windows

#: The figures of a window. `SERVED` is greatest where the heads themselves are worst served.
SEVERITY, PRESSURE, FLOW, HEAD_FLOW, MARGIN, WEAKEST, SERVED = range(7)
#: A head with less than this to spare, in Pa, governs its window.
_GOVERNS = 10.0
_ALWAYS_FIRST = 1e9


class Solved:
    """The windows that have been solved, each different set of heads once."""

    def __init__(self, room: Room, solve: Callable[[Ints, Ints], Table]) -> None:
        self._room, self._solve = room, solve
        self._marks = np.random.default_rng(0).integers(0, 2**63, len(room), np.uint64)
        self._numbers: dict[int, int] = {}
        self.heads: list[Ints] = []
        #: A row of figures for each window.
        self.rows: Floats = np.zeros((0, SERVED + 1))

    def numbers(self, windows: list[Ints]) -> Ints:
        """The number of each window. The new ones are solved."""
        if not windows:
            return np.zeros(0, np.intp)
        sizes = np.array([len(heads) for heads in windows])
        heads, starts = np.concatenate(windows), np.cumsum(sizes) - sizes
        keys = np.add.reduceat(self._marks[heads], starts).tolist()
        new = {key: at for at, key in enumerate(keys) if key not in self._numbers}
        if new:
            # The solver is fastest when the sets that follow each other lie close together.
            lowest = np.minimum.reduceat(heads, starts).tolist()
            for at in sorted(new.values(), key=lowest.__getitem__):
                self._numbers[keys[at]] = len(self.heads)
                self.heads.append(windows[at])
            self.rows = np.concatenate([self.rows, self._figures(self.heads[len(self.rows) :])])
        return np.array([self._numbers[key] for key in keys])

    def _figures(self, windows: list[Ints]) -> Floats:
        sets = [self._room.opened(heads) for heads in windows]
        found = self._solve(np.concatenate(sets), np.array([len(one) for one in sets]))
        spare = found["head_spare"]
        served = np.where(spare < _GOVERNS, _ALWAYS_FIRST + found["severity"], -spare)
        names = ("severity", "pressure", "flow", "head_flow", "margin", "weakest")
        return np.column_stack([*(found[name] for name in names), served])


class Ranking:
    """The corners of one room that have been tried, and the windows that they gave.

    A corner's rectangle grows, a head's area at a time, until its worst window gives `least_flow`.
    With no least flow, it has the `usual` growth whatever it gives.
    """

    def __init__(
        self, room: Room, size: Size, solved: Solved, least_flow: float = 0.0, usual: int = 0
    ) -> None:
        self.room, self.size, self.solved, self.corners = room, size, solved, Corners.of(room)
        self.least_flow = least_flow * (1 - 1e-7)
        self.tried: Flags = np.zeros(len(self.corners.head), bool)
        #: By weakest head and growth, the severity of the worst window that lacks flow.
        self._lacking: dict[int, float] = {}
        #: The growth that a corner is first tried at.
        self.usual = usual
        #: For each window that counts: its corner, its growth, and its number among the `solved`.
        self.corner, self.added, self.number = (np.zeros(0, np.intp) for _column in range(3))

    @classmethod
    def by_demand(cls, trials: Trials, room: Room) -> "Ranking":
        """The ranking of a room's windows by their demands."""
        criteria = trials.basis.criteria
        least = criteria.min_flow if criteria.shortfall == "add-heads" else 0.0
        return cls(room, Size.of(room, criteria), Solved(room, trials.solve), least)

    def figures(self, by: int) -> Floats:
        """One figure of each window that counts."""
        found: Floats = self.solved.rows[self.number, by]
        return found

    def scores(self, by: int) -> Floats:
        """The same, but -inf for a window that has grown more than its weakest head needs.

        An engineer starts at the governing head, and stops adding heads once they give the flow.
        """
        if not self.least_flow:
            return self.figures(by)
        weakest, levels = self.figures(WEAKEST).astype(np.intp), self.size.most_added + 1
        rivals = [
            self._lacking.get(key, -np.inf) for key in (weakest * levels + self.added).tolist()
        ]
        # A size is enough for a head only if no worse window of that size lacks the flow.
        settles = self.figures(SEVERITY) >= np.array(rivals)
        fewest = np.full(weakest.max(initial=0) + 2, levels)
        np.minimum.at(fewest, weakest[settles], self.added[settles])
        return np.where(self.added > fewest[weakest], -np.inf, self.figures(by))

    def add(self, corners: Ints, one_each: bool = False) -> None:
        """Try some corners. With `one_each`, solve one window of each, and leave them untried."""
        corners = np.unique(corners[~self.tried[corners]])
        self.tried[corners] = not one_each
        short, enough = np.full(len(corners), -1), np.full(len(corners), self.size.most_added + 1)
        going, added, kept = np.arange(len(corners)), np.full(len(corners), self.usual), []
        while len(going):
            added = np.clip(added, short[going] + 1, enough[going] - 1)
            owner, found = windows(self.room, self.size, self.corners.take(corners[going]), added)
            if one_each:
                once = firsts(owner)
                owner, found = owner[once], [found[at] for at in once.tolist()]
            number = self.solved.numbers(found)
            rows = self.solved.rows[number]
            # A rectangle that has grown off the heads counts as too large.
            flow = np.full(len(going), np.inf)
            worst = firsts(owner, -rows[:, SEVERITY])
            flow[owner[worst]] = rows[worst, HEAD_FLOW]
            is_whole = added >= self.size.most_added
            counts = (rows[:, HEAD_FLOW] >= self.least_flow) | is_whole[owner]
            kept.append((going[owner][counts], added[owner][counts], number[counts]))
            self._note_lacking(rows[~counts], added[owner][~counts])
            is_short = (flow < self.least_flow) & ~is_whole
            short[going[is_short]], enough[going[~is_short]] = added[is_short], added[~is_short]
            if not self.least_flow:
                break
            heads = self.size.asked / self.size.step + added
            ratio = np.where(np.isfinite(flow), self.least_flow / np.maximum(flow, 1e-9), 1.0)
            added = added + np.ceil(0.8 * heads * (np.minimum(ratio, 2) - 1)).astype(np.intp)
            still = enough[going] > short[going] + 1
            going, added = going[still], added[still]
        for at, added, number in kept:
            final = added == enough[at]
            self.corner = np.append(self.corner, corners[at[final]])
            self.added = np.append(self.added, added[final])
            self.number = np.append(self.number, number[final])
        if self.least_flow and len(self.added):
            self.usual = int(np.median(self.added[-len(corners) :]))

    def _note_lacking(self, rows: Floats, added: Ints) -> None:
        keys = rows[:, WEAKEST].astype(np.intp) * (self.size.most_added + 1) + added
        for at in firsts(keys, -rows[:, SEVERITY]).tolist():
            key = int(keys[at])
            self._lacking[key] = max(self._lacking.get(key, -np.inf), rows[at, SEVERITY])

    def adopt(self, other: "Ranking", chosen: Ints) -> Ints:
        """Solve some windows of another ranking of the room, and return their numbers here.

        One that lacks flow here does not count, and its corner is tried afresh.
        """
        number = self.solved.numbers([other.solved.heads[at] for at in other.number[chosen]])
        counts = self.solved.rows[number, HEAD_FLOW] >= self.least_flow
        self._note_lacking(self.solved.rows[number[~counts]], other.added[chosen[~counts]])
        self.corner = np.append(self.corner, other.corner[chosen[counts]])
        self.added = np.append(self.added, other.added[chosen[counts]])
        self.number = np.append(self.number, number[counts])
        for at in chosen[~counts][:4].tolist():
            self.usual = int(other.added[at])
            self.add(other.corner[at : at + 1])
        return number

    def retry(self, at: int) -> None:
        """Find afresh how far the corner of an adopted window must grow."""
        corner, self.usual = self.corner[at : at + 1], int(self.added[at])
        kept = self.corner != corner
        self.corner, self.added, self.number = (
            self.corner[kept],
            self.added[kept],
            self.number[kept],
        )
        self.add(corner)

    def bare(self) -> Flags:
        """Which heads are in no window yet."""
        bare = np.ones(len(self.room), bool)
        for number in np.unique(self.number).tolist():
            bare[self.solved.heads[number]] = False
        return bare

    def cover(self) -> None:
        """Try more corners until each head is in a window, a round one if no rectangle fits."""
        for kind in (self.corners.side != 0, self.corners.side == 0):
            self.add(np.flatnonzero(kind & self.bare()[self.corners.head]))
