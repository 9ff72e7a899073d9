"""The rows of a calculation sheet, from which each method picks its columns."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from thuyluc.base.arrays import Array, Flags, Floats, Ints, sum_at
from thuyluc.base.graphs import reached_nodes
from thuyluc.base.nominal_sizes import size_name
from thuyluc.base.text import Text, _
from thuyluc.base.units import BORE, FLOW, GRADIENT, K_FACTOR, LENGTH, PRESSURE, VELOCITY
from thuyluc.document.blocks import Column
from thuyluc.interfaces.kinds import Fitting
from thuyluc.model.flow_paths import NO_FLOW, Streams
from thuyluc.model.network import Network
from thuyluc.model.state import Outlets, State, shown_k

_SUMMED = ("L", "F", "T", "P_e", "P_f", "P_L", "P_F")


class Worksheet:
    """A row for each flowing pipe or device, from the governing head back to the source.

    A row starts at its downstream node and works upstream: `P_s = P_t + P_e + P_f`.
    `sheet["Q"]` is a ready column. The names are `to`, `from`, `z_t`, `z_s`, `K`, `q`, `Q`, `DN`,
    `d`, `fittings`, `L`, `F`, `T`, `v`, `p`, `P_t`, `P_e`, `P_f`, `P_s`, `P_v` and `P_n`.
    `P_L` and `P_F` are the parts of `P_f`: friction along `L`, and the local loss.
    """

    def __init__(
        self,
        network: Network,
        outlets: Outlets,
        state: State,
        first: int,
        fittings: Mapping[str, Fitting],
        units: str,
        dry_pipes: bool = False,
    ) -> None:
        #: The network that was solved.
        self.network: Network = network
        #: The pressures and flows that the sheet shows.
        self.state: State = state
        #: The unit system that it is shown in.
        self.units: str = units
        self._outlets, self._fittings = outlets, fittings
        streams = Streams.of(network, state)
        #: Each row's link: a row of the pipes, or past the last pipe, a device.
        links = streams.order(first)
        if dry_pipes:
            links += np.flatnonzero(streams.flow <= NO_FLOW).tolist()
        #: Each row's pipe; past the last pipe come the devices.
        self.links: Ints = np.array(links, np.intp)
        #: Which rows are pipes.
        self.is_pipe: Flags = self.links < network.pipes.size
        #: Each row's downstream node.
        self.down: Ints = streams.down[self.links]
        #: Each row's upstream node.
        self.up: Ints = streams.up[self.links]
        #: Each row's flow in m³/s, which is never negative.
        self.flow: Floats = streams.flow[self.links]
        self._pressure, self._is_pumped = self._needed_pressures()
        self._columns = self._make_columns()

    def __getitem__(self, name: str) -> Column:
        return self._columns[name]

    def of_pipes(self, column: Array) -> Array:
        """Put a column of the pipes into the sheet's order. A device's row gets NaN or `None`."""
        values = np.full(len(self.links), np.nan if column.dtype.kind == "f" else None)
        values[self.is_pipe] = column[self.links[self.is_pipe]]
        return values

    def live(self, name: str, formula: str) -> Column:
        """A ready column with a formula, so that the Excel dossier calculates it in its cells."""
        return replace(self[name], formula=formula)

    def plain(self) -> list[Column]:
        """The usual columns, for a method that has no layout of its own."""
        names = "to from K q Q DN d T v p P_t P_e P_f P_s"
        names += " P_v P_n" if self.network.velocity_pressure else ""
        stacked = ("from", "Q", "d", "P_n")
        return [self[name].under() if name in stacked else self[name] for name in names.split()]

    def _make_columns(self) -> dict[str, Column]:
        network, state, down, up = self.network, self.state, self.down, self.up
        pipes, height, ids = network.pipes, network.nodes["elevation"], network.nodes["id"]
        lift = network.weight * (height[down] - height[up])
        loss = self.of_pipes(np.abs(state.loss))
        for row in np.flatnonzero(~self.is_pipe).tolist():
            loss[row] = self._device_loss(row, lift[row])
        length, total = self.of_pipes(pipes["length"]), self.of_pipes(pipes["total_length"])
        k, discharge = self._outlet_columns()
        taken = np.where(state.velocity_pressure[down] > 0, state.velocity_pressure[down], np.nan)
        pressure = self._pressure[down]
        along = loss * length / np.where(total > 0, total, np.inf)
        speed = self.of_pipes(network.velocity(state.flow))
        shown = (LENGTH, BORE, FLOW, PRESSURE, VELOCITY)
        metre, bore, flow, pascal, pace = (dimension.factor(self.units) for dimension in shown)
        seen = "(P_t - P_v)" if network.velocity_pressure else "P_t"
        by_k = K_FACTOR.factor(self.units) * pascal**0.5 / flow
        columns = [
            Column(_("Elevation of the end node"), height[down], LENGTH, "z_t"),
            Column(_("Elevation of the start node"), height[up], LENGTH, "z_s"),
            Column(_("K-factor"), k, K_FACTOR, "K"),
            Column(_("Discharge"), discharge, FLOW, "q", formula=f"{by_k:.12g} * K * sqrt({seen})"),
            Column(_("Flow"), self.flow, FLOW, "Q"),
            Column(_("Nominal size"), self._sizes(), None, "DN"),
            Column(_("Inside diameter"), self.of_pipes(pipes["bore"]), BORE, "d"),
            Column(_("Length"), length, LENGTH, "L"),
            Column(_("Equivalent length of fittings"), total - length, LENGTH, "F"),
            Column(_("Total length"), total, LENGTH, "T", formula="L + F"),
            Column(
                _("Velocity"),
                speed,
                VELOCITY,
                "v",
                formula=f"{4 * flow / bore**2 / pace:.12g} * Q / (pi * d**2)",
            ),
            Column(_("Loss per length"), loss / np.where(total > 0, total, np.nan), GRADIENT, "p"),
            Column(_("Pressure at the end node"), pressure, PRESSURE, "P_t", repeats=self._chain()),
            Column(
                _("Pressure for elevation"),
                lift,
                PRESSURE,
                "P_e",
                formula=f"{network.weight * metre / pascal:.12g} * (z_t - z_s)",
            ),
            Column(_("Pressure loss"), loss, PRESSURE, "P_f", formula="p * T"),
            Column(_("Friction loss"), along, PRESSURE, "P_L", formula="p * L"),
            Column(_("Local loss"), loss - np.nan_to_num(along), PRESSURE, "P_F", formula="p * F"),
            Column(
                _("Pressure needed at the start node"),
                pressure + lift + loss,
                PRESSURE,
                "P_s",
                formula="P_t + P_e + P_f",
            ),
            Column(_("Velocity pressure"), taken, PRESSURE, "P_v"),
            Column(_("Normal pressure"), pressure - taken, PRESSURE, "P_n", formula="P_t - P_v"),
        ]
        return {
            "to": Column(_("End node"), ids[down]),
            "from": Column(_("Start node"), ids[up]),
            "fittings": Column(_("Fittings"), [self._listed([k]) for k in self.links.tolist()]),
            **{c.symbol: replace(c, summed=c.symbol in _SUMMED) for c in columns},
        }

    def _needed_pressures(self) -> tuple[Floats, bool]:
        """Each node's pressure, and whether a pump's row takes up the margin.

        From the pumps to the demand node it is then that needed, so every row agrees with the next.
        """
        network, pressure = self.network, self.state.pressure
        devices = (network.devices[link - network.pipes.size] for link in self.links[~self.is_pipe])
        pumped = np.zeros(len(self.links), bool)
        pumped[~self.is_pipe] = [device.role == "pump" for device in devices]
        wet = self.flow > NO_FLOW
        into = np.flatnonzero((self.down == network.demand_node) & wet & ~pumped)
        if not (pumped.any() and len(into)):
            return pressure, bool(pumped.any())
        ways = np.column_stack([self.down, self.up])[wet & ~pumped]
        between = reached_nodes(len(pressure), np.vstack([ways, (-1, network.demand_node)]))
        if between[[source.end for source in network.sources]].any():
            return pressure, False
        row, height = int(into[0]), network.nodes["elevation"]
        up, down, link = self.up[row], self.down[row], self.links[row]
        loss = abs(self.state.loss[link]) if self.is_pipe[row] else self._curve_loss(row)
        spare = pressure[up] - pressure[down] - network.weight * (height[down] - height[up]) - loss
        if np.isnan(spare):
            return pressure, False
        between[down] = False
        return np.where(between, pressure - spare, pressure), True

    def _curve_loss(self, row: int) -> float:
        device = self.network.devices[self.links[row] - self.network.pipes.size]
        return -float(device.curve.at(float(self.flow[row])))

    def _device_loss(self, row: int, lift: float) -> float:
        drop = self._pressure[self.up[row]] - self._pressure[self.down[row]] - lift
        # With no pump to take up the margin, the pressure steps by it at the demand node.
        steps = self.down[row] == self.network.demand_node and not self._is_pumped
        return self._curve_loss(row) if steps or np.isnan(drop) else float(drop)

    def _outlet_columns(self) -> tuple[Array, Array]:
        """K and discharge, on the first row that ends at each flowing node."""
        outlets, count = self._outlets, self.network.nodes.size
        k = sum_at(outlets.node, shown_k(self.network, outlets, self.state), count)[self.down]
        flow = sum_at(outlets.node, self.state.discharge, count)[self.down]
        first = np.zeros(len(self.links), bool)
        first[np.unique(self.down, return_index=True)[1]] = True
        return np.where(first & (k > 0), k, np.nan), np.where(first & (flow > 0), flow, np.nan)

    def _chain(self) -> dict[int, tuple[str, int]]:
        """For each row, the earlier row whose start pressure is this row's end pressure."""
        arrived: dict[int, int] = {}
        repeats = {}
        pipes, taken = self.network.pipes, self.state.velocity_pressure
        for row, (down, up) in enumerate(zip(self.down.tolist(), self.up.tolist(), strict=True)):
            if down in arrived:
                repeats[row] = ("P_s", arrived[down])
            if not (taken[up] and self.is_pipe[row] and pipes["side_outlet"][self.links[row]]):
                arrived.setdefault(up, row)
        return repeats

    def _sizes(self) -> list[str]:
        pipes = self.network.pipes
        sizes = zip(
            self.of_pipes(pipes["nominal"]), self.of_pipes(pipes["fitting_size"]), strict=True
        )
        # Plastic pipe that is named by its outside diameter has no size in inches.
        return [
            size_name(size, self.units * (size == usual)).removeprefix("DN") if size else ""
            for size, usual in sizes
        ]

    def _listed(self, links: list[int]) -> Text | str:
        """The fittings of some pipes, by their codes; or the name of a device."""
        pipes, counts = self.network.pipes, Counter[str]()
        if links[0] >= pipes.size:
            kind = self.network.devices[links[0] - pipes.size].kind
            return kind.label if kind else ""
        for name, count in (listed for link in links for listed in pipes["fittings"][link]):
            counts[self._fittings[name].code] += count
        return " ".join(f"{n}{code}" if n > 1 else code for code, n in counts.items())
