"""Table H.7: the flow and the pressure that give a compact jet, by valve, tip and hose."""

from math import isnan, log, sqrt
from typing import NamedTuple

from thuyluc_plugins.qcvn10.tables import DATA, LITRE, METRE_OF_WATER, MPA, ROUNDING, band

_HOSE = DATA["hose"]
#: A hydrant is taken for a column of the table if their K-factors differ by less than this share.
_SAME_K = 0.08
_MOST = DATA["indoor"]["flowing_with_sprinklers"] * MPA


class Cell(NamedTuple):
    """One cell, in SI units. The pressure is at the valve."""

    nozzle: str
    jet: float
    flow: float
    pressure: float

    @property
    def k(self) -> float:
        return self.flow / sqrt(self.pressure)


def cells(nozzle: str, hose: float) -> list[Cell]:
    """The cells of one valve and tip, for a hose of a length in m.

    A length between two columns takes the longer. Past 20 m, the hose loses Kp·q²·L metres more.

    >>> round(cells("DN50/13", 30)[0].pressure)
    217955
    """
    lengths = _HOSE["lengths"]
    column, beyond = min(band(lengths, hose), len(lengths) - 1), max(hose - lengths[-1], 0.0)
    loss = _HOSE["resistance"][nozzle.split("/")[0]] * beyond * METRE_OF_WATER
    return [
        Cell(nozzle, jet, flow * LITRE, pressures[column] * MPA + loss * flow**2)
        for jet, flow, *pressures in DATA["h7"][nozzle]
    ]


def first_cell(nozzle: str, hose: float, jet: float, flow: float) -> Cell | None:
    """The first cell whose jet is high enough and whose flow is great enough."""
    least = 1 - ROUNDING
    fits = (c for c in cells(nozzle, hose) if c.jet >= jet * least and c.flow >= flow * least)
    return next(fits, None)


def usual_cell(hose: float, jet: float, flow: float) -> Cell | None:
    """The same for the first of the usual valves and tips that serves within the pressure limit."""
    found = list(filter(None, (first_cell(name, hose, jet, flow) for name in _HOSE["usual"])))
    return next((cell for cell in found if cell.pressure <= _MOST), found[-1] if found else None)


def cell_for_flow(tabled: Cell, hose: float, jet: float, flow: float) -> Cell:
    """The cell whose nozzle throws that jet at the engineer's flow, within the pressure limit."""
    others = (first_cell(name, hose, jet, 0.0) for name in (*_HOSE["usual"], *DATA["h7"]))
    serving = (cell for cell in (tabled, *others) if cell and cell.flow <= flow * (1 + ROUNDING))
    return next((cell for cell in serving if (flow / cell.k) ** 2 <= _MOST), tabled)


def nozzle_of(k: float, hose: float) -> str | None:
    """The valve and tip that a hydrant's K-factor shows; `None` if it is like none of them."""
    if isnan(k) or k <= 0:
        return None
    gaps = {
        name: min(abs(log(k / cell.k)) for length in (hose, 20) for cell in cells(name, length))
        for name in DATA["h7"]
    }
    nearest = min(gaps, key=gaps.__getitem__)
    return nearest if gaps[nearest] < _SAME_K else None


def same_tip(nozzle: str) -> list[str]:
    """That tip on each valve. The jet depends on the tip and the flow alone."""
    return [name for name in DATA["h7"] if name.split("/")[1] == nozzle.split("/")[1]]


def jet_at(nozzle: str, flow: float) -> float:
    """The compact jet, in m, that the table vouches for at a flow; zero below its first row."""
    rows = (cell for name in same_tip(nozzle) for cell in cells(name, 20))
    return max((cell.jet for cell in rows if cell.flow <= flow * (1 + 1e-4)), default=0.0)
