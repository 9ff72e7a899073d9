"""Warn where a result differs from the one that EPANET would give."""

import numpy as np

from thuyluc.api import Inspector, ScenarioResult, Working, _, some
from thuyluc_plugins.epanet.method import EpanetMethod


class Differences(Inspector):
    """Warns of outlets at negative pressure, and of a `minor_loss` that the method ignores.

    At negative pressure, EPANET still draws demands in full and lets emitters suck water in. This
    program does neither.
    """

    name = "epanet"
    label = _("Differences from EPANET")

    def review(self, scenario: ScenarioResult) -> Working:
        working, network, point = Working(), scenario.network, scenario.operating
        if not isinstance(network.method, EpanetMethod):
            if ids := list(network.pipes["id"][network.pipes["minor_loss"] > 0]):
                working.warnings.append(
                    _(
                        "Only the method epanet counts minor_loss, so these pipes lose more than "
                        "is shown: {ids}. Give them extra_length instead.",
                        ids=some(ids),
                    )
                )
            return working
        if point is None:
            return working
        outlets, state = point.outlets, point.state
        short = outlets.k - state.discharge > 1e-9
        sucking = (state.pressure[outlets.node] < -1) & (outlets.k > 0)
        dry = np.where(outlets.exponent == 0, short, sucking)
        if ids := list(network.nodes["id"][outlets.node[dry]]):
            working.warnings.append(
                _(
                    "The pressure runs out at: {ids}. EPANET would draw demands in full there and, "
                    "by default, let emitters suck water in, so its pressures differ from these.",
                    ids=some(ids),
                )
            )
        return working
