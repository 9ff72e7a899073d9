"""Rank the windows of one floor, adding heads where a standard asks for more flow."""

import numpy as np

from thuyluc.base.arrays import Flags, Floats, Ints
from thuyluc.sprinklers.apply_criteria import is_short
from thuyluc.sprinklers.remote_area.candidates import Windows
from thuyluc.sprinklers.remote_area.evaluate import (
    COLUMNS,
    FLOW,
    HEAD_FLOW,
    PRESSURE,
    SEVERITY,
    evaluate,
)
from thuyluc.sprinklers.trials import Trials

_SAMPLE = 12
_FIRST_BATCH = 48


class Ranking:
    """Finds the worst window of a floor, each with the fewest heads that give the least flow.

    Opening a head never lowers a demand. So a window tried with too many heads gives an upper
    bound, and is solved exactly only while that bound could beat the worst one found.
    """

    def __init__(self, trials: Trials, windows: Windows) -> None:
        self.trials, self.windows = trials, windows
        count, self._most = len(windows), len(windows.rows.u)
        #: The most heads known to fall short, and the fewest known to be enough.
        self._short, self.sizes = windows.sizes - 1, np.full(count, self._most + 1)
        self._next = windows.sizes
        #: Each window's trial at `sizes` heads.
        self.rows: Floats = np.full((count, len(COLUMNS)), np.inf)
        if trials.basis.criteria.shortfall == "add-heads" and count > 4 * _SAMPLE:
            sample = np.linspace(0, count - 1, _SAMPLE).astype(np.intp)
            self.settle(sample)
            self._next = np.maximum(windows.sizes, self.sizes[sample].max())
        self._try(np.flatnonzero(~self._exact))

    def worst(self, by: int = SEVERITY) -> int:
        """The most demanding window, by one of the `COLUMNS`."""
        batch = _FIRST_BATCH
        while True:
            severity = self.rows[:, by]
            found = severity[self._exact].max(initial=-np.inf)
            rivals = np.flatnonzero(~self._exact & (severity >= found))
            if not len(rivals):
                return int(np.argmax(np.where(self._exact, severity, -np.inf)))
            self._try(rivals[np.argsort(-severity[rivals], kind="stable")[:batch]])
            batch *= 2

    def settle(self, chosen: Ints) -> None:
        """Find the exact number of heads of some windows."""
        while len(chosen := chosen[~self._exact[chosen]]):
            self._try(chosen)

    def sinks(self, window: int, size: int | None = None) -> Ints:
        """The heads of a window."""
        grown = self.windows.take(np.array([window])).grown(np.array([size or self.sizes[window]]))
        return np.sort(self.windows.rows.sinks[grown.heads])

    def most_favourable(self, size: int) -> tuple[int, float]:
        """The window that draws most on the supply, with at least `size` heads; and its flow.

        With no supply it is the one that needs the least pressure, given as a negative.
        """
        if not self.trials.network.supply_known:
            return int(self.rows[:, PRESSURE].argmin()), -float(self.rows[:, PRESSURE].min())
        known = (self.sizes >= size) & (self.sizes <= self._most)
        bounds = np.where(known, self._flow_bounds(), np.inf)
        order, best, batch = np.argsort(-bounds, kind="stable"), (0, -np.inf), _FIRST_BATCH
        while len(order := order[bounds[order] > best[1]]):
            chosen, order, batch = order[:batch], order[batch:], 2 * batch
            grown = self.windows.take(chosen).grown(np.full(len(chosen), size))
            flows = evaluate(self.trials.operate, grown)[:, FLOW]
            if flows.max() > best[1]:
                best = int(chosen[flows.argmax()]), float(flows.max())
        return best

    @property
    def _exact(self) -> Flags:
        exact: Flags = self.sizes == self._short + 1
        return exact & (self.sizes <= self._most)

    def _try(self, chosen: Ints) -> None:
        if not len(chosen):
            return
        criteria = self.trials.basis.criteria
        sizes = np.clip(self._next[chosen], self._short[chosen] + 1, self.sizes[chosen] - 1)
        rows = evaluate(self.trials.solve, self.windows.take(chosen).grown(sizes))
        short = is_short(rows[:, HEAD_FLOW], criteria) & (sizes < self._most)
        short &= criteria.shortfall == "add-heads"
        self._short[chosen[short]] = sizes[short]
        self.sizes[chosen[~short]], self.rows[chosen[~short]] = sizes[~short], rows[~short]
        needed = sizes * criteria.min_flow / np.maximum(rows[:, HEAD_FLOW], 1e-9)
        self._next[chosen] = np.ceil(np.minimum(needed, 2 * sizes))

    def _flow_bounds(self) -> Floats:
        """An upper bound on each window's real flow, which grows at most as a power of pressure."""
        trials, network = self.trials, self.trials.network
        flow, pressure = self.rows[:, FLOW], self.rows[:, PRESSURE]
        if not trials.has_demand:
            return flow
        bounds, sound = np.full(len(flow), np.inf), np.isfinite(pressure)
        stepped = any(
            device.curve.still and trials.downstream[[device.start, device.end]].all()
            for device in network.devices
        )
        if stepped or not network.method.exponent or network.velocity_pressure or not sound.any():
            return bounds
        height = network.nodes["elevation"]
        outlets = np.append(network.sinks["node"][self.windows.rows.sinks], trials.always_open.node)
        lift = network.weight * (height[outlets].max() - height[network.demand_node])
        sound &= pressure > lift
        flow, drive = flow[sound], pressure[sound] - lift
        if not len(flow):
            return bounds
        power = 1 / max(1 / network.method.exponent, network.sinks["exponent"].max())
        flows = np.geomspace(flow.min(), 20 * flow.max(), 600)
        spare = np.nan_to_num(trials.supply(flows) - lift).clip(0)
        # Where supply and system meet, flow**power over the drive is the same for both.
        ease = np.minimum.accumulate(flows[::-1] ** power / (spare[::-1] + 1e-9))[::-1]
        met = np.interp(flow**power / drive, ease, flows, right=np.inf)
        bounds[sound] = np.maximum(met, flow)
        return bounds
