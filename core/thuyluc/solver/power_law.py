"""Stand a simple power law in for a friction method, so that pipes can be merged."""

from dataclasses import replace

import numpy as np

from thuyluc.base.arrays import Floats
from thuyluc.base.table import Table
from thuyluc.interfaces.kinds import Method
from thuyluc.model.network import Network

#: The two laws agree at this velocity, in m/s, which is usual in sprinkler pipe.
_VELOCITY = 3.0
_COLUMN = "power law"


class _PowerLaw(Method):
    def __init__(self, like: Method, exponent: float) -> None:
        self.name, self.label, self.exponent = like.name, like.label, exponent

    def loss(self, flow: Floats, pipes: Table) -> Floats:
        assert self.exponent
        loss: Floats = pipes[_COLUMN] * flow**self.exponent
        return loss


def with_power_law(network: Network) -> Network:
    """The network with each pipe's loss fitted as r × Q**n."""
    method, pipes = network.method, network.pipes
    flow = _VELOCITY * np.pi / 4 * pipes["bore"] ** 2
    loss, half = method.loss(flow, pipes), method.loss(flow / 2, pipes)
    powers = np.log2(loss[half > 0] / half[half > 0])
    exponent = float(np.clip(np.median(powers), 1, 2)) if len(powers) else 2.0
    fitted = pipes.adding({_COLUMN: loss / flow**exponent})
    return replace(network, method=_PowerLaw(method, exponent), pipes=fitted)
