"""Look the input over for slips that would still give a figure, such as lengths in mm."""

from thuyluc.api import Draft, Inspector, Network, Values, _, hookimpl
from thuyluc_plugins.plausibility.bores import review_bores
from thuyluc_plugins.plausibility.lengths import review_lengths
from thuyluc_plugins.plausibility.twins import review_twins


class Plausibility(Inspector):
    """Compares the lengths, heights, bores and rows of a network with each other and the usual."""

    name = "plausibility"
    label = _("Plausibility of the input")
    asks = ("town_networks",)

    def review_input(self, network: Network, options: Values, draft: Draft) -> None:
        # A town's model has pipes of any length, dummy bores, and a map at any scale.
        if network.pipes.size and not network.method.traits.get("town_networks"):
            review_lengths(network, draft, is_to_scale=not options.get("schematic"))
            review_bores(network, draft)
        review_twins(network, draft)


@hookimpl
def register_standards() -> list[Inspector]:
    return [Plausibility()]
