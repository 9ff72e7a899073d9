"""Head losses with EPANET's own constants, in SI units.

EPANET works in feet and cubic feet a second, so each constant is converted from those exactly.
"""

import numpy as np

from thuyluc.api import Floats

FOOT = 0.3048
CFS = FOOT**3
PSI_PER_FOOT = 0.4333
FLOW_POWER, BORE_POWER = 1.852, 4.871
HAZEN_WILLIAMS = 4.727 * FOOT**BORE_POWER / CFS**FLOW_POWER
MANNING = (4 / (1.49 * np.pi)) ** 2 * 4**1.333 * FOOT**5.333 / CFS**2
DARCY = 8 / (32.2 * FOOT * np.pi**2)
MINOR = 0.02517 * FOOT**5 / CFS**2
#: The kinematic viscosity of water at 20 °C, in m²/s.
WATER_VISCOSITY = 1.1e-5 * FOOT**2


def minor_resistance(coefficient: Floats | float, bore: Floats | float) -> Floats | float:
    """The resistance r of a minor loss in turbulent flow, in s²/m⁵.

        h = K·v² / (2·g) = r·Q²

    `coefficient` is K, and `bore` is in m. The head loss h is in m, and Q in m³/s.

    >>> round(minor_resistance(1.0, 0.1) * (np.pi / 4 * 0.1**2) ** 2, 4)  # at 1 m/s
    0.0509
    """
    return MINOR * coefficient / bore**4


def friction_factor(reynolds: Floats, relative_roughness: Floats) -> Floats:
    """Darcy's f: 64/Re up to Re = 2000, Swamee-Jain from 4000, and Dunlop's cubic between.

    >>> friction_factor(np.array([1e3, 1e5]), np.array([1e-3, 1e-3])).round(4).tolist()
    [0.064, 0.0223]
    """
    inner = relative_roughness / 3.7 + 5.74 / np.maximum(reynolds, 4000) ** 0.9
    root = -2 * np.log10(inner)
    turbulent = 1 / root**2
    trend = (2 - 0.00514215 / (inner * root)) * turbulent
    r = np.clip(reynolds / 2000, 1, 2)
    between = (
        (7 * turbulent - trend)
        + (0.128 - 17 * turbulent + 2.5 * trend) * r
        + (-0.128 + 13 * turbulent - 2 * trend) * r**2
        + (0.032 - 3 * turbulent + 0.5 * trend) * r**3
    )
    f: Floats = np.select([reynolds <= 2000, reynolds < 4000], [64 / reynolds, between], turbulent)
    return f
