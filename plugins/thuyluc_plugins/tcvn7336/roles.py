"""Find the sinks that are no heads by their role."""

import numpy as np

from thuyluc.api import Flags, Network


def of_role(network: Network, role: str) -> Flags:
    """Which sinks have `role`, which is not a head's. Comparing every head's text is slow."""
    found: Flags = ~network.heads
    others = np.flatnonzero(found)
    found[others] = network.sinks["role"][others] == role
    return found
