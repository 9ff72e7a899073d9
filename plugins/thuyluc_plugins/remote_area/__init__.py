"""The search for the remote area, and the geometry of the plan that it rests on.

As a project is loaded, `plan` measures the heads: `floors`, `lines` and `gaps`. Under `open: auto`,
`search` lays out `windows`, and `ranking` and `screening` find the worst. `review` checks the plan.
"""

from collections.abc import Mapping

import numpy as np

from thuyluc.api import (
    LENGTH,
    AreaSearch,
    Array,
    Context,
    Field,
    Inspector,
    Network,
    Search,
    Trials,
    _,
    hookimpl,
)
from thuyluc_plugins.remote_area.review import PlanReview


class RemoteArea(Search):
    """Moves the design area over every floor. It serves all criteria that name no other search."""

    name = "remote-area"
    label = _("Remote area and peaking")
    traits = {"default_search": True}
    fields = (
        Field(
            "schematic",
            "flag",
            _("Positions are only schematic"),
            default=False,
            note=_("x and y then show only the order of the heads, and coverage gives the areas."),
        ),
        Field(
            "wall_gap",
            LENGTH,
            _("Gap that stands for a wall"),
            minimum=3,
            note=_("A wider gap between heads is taken for a wall or a shaft, not for spacing."),
        ),
        Field(
            "screening",
            "flag",
            _("Screen the positions of a large search"),
            default=True,
            note=_("Set it to false to solve every position, which takes longer."),
        ),
    )

    def plan(self, network: Network, context: Context) -> Mapping[str, Array]:
        placed = network.heads & ~np.isnan(network.nodes["x"][network.sinks["node"]])
        if not placed.any():
            return {}
        from thuyluc_plugins.remote_area.plan import measure

        return measure(network, np.flatnonzero(placed), context)

    def search(self, trials: Trials) -> AreaSearch:
        from thuyluc_plugins.remote_area.search import search

        return search(trials)


@hookimpl
def register_standards() -> list[Search | Inspector]:
    return [RemoteArea(), PlanReview()]
