"""The solver's entry point: a network's demand, its supply, and its operating point."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from thuyluc.base.arrays import Flags, Floats, Ints, sum_at
from thuyluc.model.network import Characteristic, Network
from thuyluc.model.state import Demand, Outlets, State
from thuyluc.solver.batches import Outcomes, solve_many
from thuyluc.solver.convergence import NotConverged, solve_circuit
from thuyluc.solver.equations import Circuit, Layout, Scope
from thuyluc.solver.expansion import expand, still_pressures
from thuyluc.solver.power_law import with_power_law
from thuyluc.solver.residuals import flow_residual, pressure_residual
from thuyluc.solver.suction_line import pressure_in_line

#: Outlets closer than this to their minimum, in pascals, govern equally.
_TIE = 1e-2


class NetworkSolver:
    """Solves one network for any open outlets. A state is checked before it is returned."""

    def __init__(self, network: Network) -> None:
        self.network, self.layout = network, Layout.of(network)
        tree = self.layout.tree
        #: The nodes on the sinks' side of the demand node, that node included.
        self.downstream: Flags = ~tree.upstream[tree.place[:-1]]
        # Every floor of a search asks these again.
        self._drawn: dict[bytes, float] = {}
        self._moved: dict[int, NetworkSolver] = {}
        self._fed: dict[int, NetworkSolver] = {}

    def at_node(self, node: int) -> "NetworkSolver":
        """A solver of the same network with another demand node."""
        if node not in self._moved:
            self._moved[node] = NetworkSolver(replace(self.network, demand_node=node))
        return self._moved[node]

    def fed_at(self, node: int) -> "NetworkSolver":
        """A solver of the same pipes with one unknown supply, at a node, and no other source."""
        if node not in self._fed:
            first, unknown = self.network.sources[0], Characteristic(np.zeros_like)
            source = replace(first, kind=None, end=node, values={}, curve=unknown)
            self._fed[node] = NetworkSolver(
                replace(self.network, sources=(source,), demand_node=node)
            )
        return self._fed[node]

    def rough(self) -> "NetworkSolver":
        """A solver of the same network whose pipes can be merged; this one, if they already can."""
        if self.network.method.exponent:
            return self
        return NetworkSolver(with_power_law(self.network))

    def demand(self, outlets: Outlets) -> Demand:
        """The demand of outlets downstream of the demand node. The supply side is not solved."""
        state = self._state("demand", outlets)
        spare = state.normal_pressure[outlets.node] - outlets.need
        tied = np.flatnonzero(spare <= np.nanmin(spare) + _TIE).tolist()
        governing = min(tied, key=lambda outlet: self.network.node_id(int(outlets.node[outlet])))
        flow, pressure = state.discharge.sum(), state.pressure[self.network.demand_node]
        return Demand(
            self.network, outlets, state, float(flow), float(pressure), governing, self.downstream
        )

    def supply(self, flow: float, others: Outlets) -> State:
        """The supply side when a flow is drawn at the demand node, as the state's last outlet."""
        return self._state("supply", others + Outlets.fixed([self.network.demand_node], [flow]))

    def operating(self, outlets: Outlets) -> State:
        """The whole network on its real supply."""
        return self._state("whole", outlets)

    def pressure_when_drawn(self, draws: Outlets) -> float:
        """The pressure at the first of some fixed flows; NaN if they cannot be delivered."""
        if (key := draws.node.tobytes() + draws.k.tobytes()) not in self._drawn:
            self._drawn[key] = self._pressure_when_drawn(draws)
        return self._drawn[key]

    def _pressure_when_drawn(self, draws: Outlets) -> float:
        if (pressure := pressure_in_line(self.layout, draws)) is not None:
            return pressure
        scope: Scope = "suction" if self.downstream[draws.node].any() else "supply"
        circuit = Circuit(self.layout, scope, draws, np.zeros(len(draws), np.intp))
        newton = solve_circuit(circuit)
        if (newton.flow[circuit.openings] < draws.k - 1e-9).any():
            return np.nan
        datum = self.layout.datum[self.layout.tree.place[draws.node[0]]]
        return float(newton.head[circuit.start[circuit.openings][0]] - datum)

    def churn(self) -> Floats:
        """The highest pressure that each node can see when nothing flows."""
        tree = self.layout.tree
        heads = np.full(len(tree.roots), -np.inf)
        return still_pressures(self.layout, self.network.elements, heads, np.zeros(tree.size), True)

    def supply_curve(self, flows: Floats, others: Outlets) -> Floats:
        """The pressure at the demand node at each flow; NaN where it cannot be delivered."""
        # At exactly no flow a check valve leaves the pressure behind it undetermined.
        flows = np.maximum(flows, 1e-8)
        count, each = len(flows), len(others) + 1
        draws = Outlets.fixed(np.full(count, self.network.demand_node), flows)
        rows = np.column_stack(
            [np.tile(np.arange(each - 1), (count, 1)), np.arange(count) + each - 1]
        )
        outlets = (others + draws).take(rows.ravel())
        found = self.many("supply", outlets, np.repeat(np.arange(count), each))
        short = sum_at(np.repeat(np.arange(count), each), outlets.k - found.discharge, count)
        return np.where(short > 1e-9, np.nan, found.pressure)

    def many(
        self,
        scope: Scope,
        outlets: Outlets,
        case: Ints,
        advance: Callable[[int], None] = lambda cases: None,
    ) -> Outcomes:
        """Solve many cases, closely enough to rank them. `case` gives each outlet's case."""
        return solve_many(self.layout, scope, outlets, case, advance)

    def measured(self, scope: Scope, outlets: Outlets, state: State) -> State:
        """The state with its largest flow and pressure residuals, within a scope, filled in."""
        nodes = self.layout.side(scope)[self.layout.tree.place[:-1]]
        inside = state
        if scope != "whole":
            inside = replace(state, pressure=np.where(nodes, state.pressure, np.nan))
        nodes[self.network.demand_node] = scope != "demand"
        elements = self.layout.elements(scope)
        return replace(
            state,
            flow_imbalance=flow_residual(self.network, outlets, inside, nodes),
            pressure_imbalance=pressure_residual(self.network, outlets, inside, elements),
        )

    def _state(self, scope: Scope, outlets: Outlets) -> State:
        """Solve one case. Raises `NotConverged` if the answer misses the unreduced equations."""
        circuit = Circuit(self.layout, scope, outlets, np.zeros(len(outlets), np.intp))
        state = self.measured(scope, outlets, expand(solve_circuit(circuit)))
        highest = np.fmax.reduce(np.abs(state.pressure), initial=0.0)
        sound = state.flow_imbalance <= 1e-8 and state.pressure_imbalance <= 1 + 1e-7 * highest
        if not (sound and np.isfinite(state.loss).all()):
            raise NotConverged
        if circuit.inlet_setting is not None:
            # Behind a shut sustaining valve the pipes drain. An open outlet there must show no
            # pressure, so that its checks fail.
            state.pressure[outlets.node[np.isnan(state.pressure[outlets.node])]] = 0.0
        return state
