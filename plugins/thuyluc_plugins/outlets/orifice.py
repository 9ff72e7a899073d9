"""The base class of the outlets that follow Q = K·√P."""

from abc import ABC

from thuyluc.api import Block, Formula, SinkType, _


class OrificeOutlet(SinkType, ABC):
    """An outlet whose flow grows with the square root of its pressure."""

    def formulas(self, units: str) -> list[Block]:
        # In the `tcvn` units, K is defined by q = 10·K·√P.
        equation = "q = 10 * K * sqrt(P)" if units == "tcvn" else "q = K * sqrt(P)"
        return [Formula(_("Discharge of a head"), equation)]
