"""EPANET's units and friction laws, with the same rounded constants that EPANET uses."""

from dataclasses import dataclass
from math import pi, sqrt

from thuyluc.api import FLOW, Network, Wording

FOOT, INCH, PSI, METRE_OF_WATER = 0.3048, 0.0254, 6894.757293168, 9806.65
_PSI_PER_FOOT = 0.4333
#: Each flow unit in m³/s, and EPANET's value for one cubic foot per second in that unit.
_FLOW_UNITS = {
    "GPM": (3.785411784e-3 / 60, 448.831),
    "LPM": (1e-3 / 60, 1699.0),
    "LPS": (1e-3, 28.317),
}


@dataclass(frozen=True)
class Scale:
    """The units of the file: the SI value of one unit of flow, length, bore and pressure."""

    name: str
    flow: float
    length: float
    bore: float
    #: The pascals in a unit of printed pressure, and in a unit of head.
    pressure: float
    head: float
    gravity: float
    #: Whether pipes follow Chezy-Manning, a square law, instead of Hazen-Williams.
    square: bool

    @classmethod
    def of(cls, network: Network, wording: Wording) -> "Scale":
        """The EPANET units that are nearest to the units of `wording`."""
        unit, square = FLOW.factor(wording.units), network.method.exponent == 2
        name = min(_FLOW_UNITS, key=lambda name: abs(_FLOW_UNITS[name][0] - unit))
        flow = _FLOW_UNITS[name][0]
        if name == "GPM":
            head = network.weight * FOOT
            return cls(name, flow, FOOT, INCH, PSI, head, head / (_PSI_PER_FOOT * PSI), square)
        # EPANET versions differ on whether specific gravity applies to pressures in metres. So it
        # stays at 1, and the elevations are scaled to the method's weight of water instead.
        return cls(name, flow, 1.0, 1e-3, METRE_OF_WATER, METRE_OF_WATER, 1.0, square)

    @property
    def smooth(self) -> float:
        """The C or n for a stub pipe, whose loss should be negligible."""
        return 0.009 if self.square else 150.0

    def roughness(self, loss: float, flow: float, length: float, bore: float) -> float:
        """The C or n at which a pipe loses `loss` at `flow`. All arguments are in SI, above zero.

        In feet and cubic feet per second, EPANET has h = 4.727 L (Q / C)^1.852 / d^4.871, or
        h = L (4 n Q / (1.49 π d²))² / (d / 4)^1.333.

        >>> us = Scale("GPM", _FLOW_UNITS["GPM"][0], FOOT, INCH, PSI, 1.0, 1.0, False)
        >>> round(us.roughness(4.727, 100 * FOOT**3, FOOT, FOOT), 2)
        100.0
        """
        slope, cfs, feet = self._feet(loss) / (length / FOOT), self._cfs(flow), bore / FOOT
        if self.square:
            return sqrt(slope * (feet / 4) ** 1.333) * 1.49 * pi * feet**2 / (4 * cfs)
        return float(cfs * (4.727 / (slope * feet**4.871)) ** (1 / 1.852))

    def minor_loss(self, loss: float, flow: float, bore: float) -> float:
        """The minor loss coefficient K that gives `loss` (Pa) at `flow` (m³/s) in `bore` (m).

        In feet and cubic feet per second, EPANET has h = 0.02517 K Q² / d⁴.
        """
        return self._feet(loss) * (bore / FOOT) ** 4 / (0.02517 * self._cfs(flow) ** 2)

    def _feet(self, pressure: float) -> float:
        return pressure / self.head * self.length / FOOT

    def _cfs(self, flow: float) -> float:
        return flow / self.flow / _FLOW_UNITS[self.name][1]
