"""The equivalent K of each open head on a drop or a sprig, as a hand calculation takes it."""

from collections.abc import Iterator

import numpy as np

from thuyluc.api import FLOW, K_FACTOR, PRESSURE, Block, Column, Paragraph, ScenarioResult, Sheet, _


def equivalent_k(scenario: ScenarioResult) -> Iterator[Block]:
    """A row for each open head whose only pipe is upright: K = q / √P, at that pipe's other end."""
    network, outlets, state = scenario.network, scenario.outlets, scenario.state
    pipes, height, ids = network.pipes, network.nodes["elevation"], network.nodes["id"]
    ends = np.append(pipes["from"], pipes["to"])
    others = np.append(pipes["to"], pipes["from"])
    is_upright = np.abs(height[ends] - height[others]) > np.tile(pipes["length"], 2) / 2
    is_drop = is_upright & (np.bincount(ends, minlength=len(ids))[ends] == 1)
    line = np.full(len(ids), -1)
    line[ends[is_drop]] = others[is_drop]
    tee = line[outlets.node]
    own = outlets.are_heads(network) & (tee >= 0) & (state.normal_pressure[tee] > 0)
    if not own.any():
        return
    flow, pressure = state.discharge[own], state.normal_pressure[tee[own]]
    yield Paragraph(_("Each head on a drop or a sprig acts on its line with this K, as q / √P:"))
    yield Sheet(
        [
            Column(_("Head"), ids[outlets.node[own]]),
            Column(_("Node on the line"), ids[tee[own]]),
            Column(_("Discharge"), flow, FLOW),
            Column(_("Pressure"), pressure, PRESSURE),
            Column(_("Equivalent K"), flow / np.sqrt(pressure), K_FACTOR, digits=4),
        ]
    )
