"""What QCVN 10:2025/BCA asks of a building's tanks beyond the volume: H.1.3.4 and H.1.5.6."""

import numpy as np

from thuyluc.api import (
    FLOW,
    NUMBER,
    TIME,
    VOLUME,
    Check,
    Element,
    Measure,
    Paragraph,
    Values,
    Working,
    _,
)
from thuyluc_plugins.tanks.draws import FIGURES

CLAUSE = "QCVN 10:2025/BCA, H.1.5.3"


def slow_refill(
    working: Working, reserve: Measure, tanks: list[Element], building: Values
) -> Measure:
    """The reserve, with ΔW = W·(K − 1)/K added if it refills K times too slowly."""
    allowed = Measure(building["refill_time"], TIME)
    label = _("Filling flow that restores it in time")
    least = working.step("least_filling", label, "Q_f = W / T", FLOW, W=reserve, T=allowed)
    filling = sum(tank.values.get("filling") or tank.values.get("refill") or 0.0 for tank in tanks)
    if not filling:
        said = _("The tank's filling flow is not given. A slower one asks for a larger tank.")
        label, clause = _("Filling flow after a fire"), "QCVN 10:2025/BCA, H.1.3.4"
        working.checks.append(
            Check("fire-reserve-filling", label, None, ">=", least, clause, "", said)
        )
        return reserve
    label = _("Real refill time over that allowed")
    given = {"W": reserve, "Q_f": Measure(filling, FLOW), "T": allowed}
    if (slowness := working.step(None, label, "K = W / (Q_f * T)", NUMBER, **given).value) <= 1:
        return reserve
    label = _("Reserve with the addition for a slow refill (H.1.3.4)")
    volume = working.step(None, label, "V = W + W * (K - 1) / K", VOLUME, W=reserve, K=slowness)
    added = Measure(volume.value - reserve.value, VOLUME)
    working.keep("slow_refill", _("Of that, because the tank fills too slowly"), added)
    working.blocks.append(Paragraph(_("That formula was rebuilt from one damaged copy.")))
    return volume


def two_tanks(
    working: Working, tanks: list[Element], reserve: Measure, building: Values, has_main: bool
) -> None:
    """Check the water that is left with the largest tank out, where a rule asks for two.

    `has_main` tells whether the tanks feed outdoor hydrants.
    """
    rule = FIGURES["two_tanks"]
    is_large = reserve.value > rule["one_tank"]
    is_shared = building["stand_alone"] is False and building["outdoor_supply"] == "tank"
    if not (is_large or is_shared or (has_main and not building["stand_alone"])):
        return
    if is_large:
        working.blocks.append(Paragraph(_("One copy was seen of TCVN 7336:2021, 5.7.13.")))
    volumes = [tank.values.get("volume") or np.nan for tank in tanks] or [np.nan]
    counts = [tank.values.get("tanks") or 1 for tank in tanks] or [1]
    left = float(np.sum(volumes) - np.max(np.divide(volumes, counts)))
    least = Measure(rule["share"] * reserve.value, VOLUME)
    advice = _("Keep the water in two tanks: give the source its volume, and tanks: 2.")
    if not is_large and building["stand_alone"] is None and sum(counts) == 1:
        left = np.nan
        advice = _(
            "An outdoor main needs two tanks, unless the tank serves one building alone. Give the "
            "source tanks: 2, or give the building stand_alone."
        )
        working.warnings.append(advice)
    working.checks.append(
        Check(
            "fire-reserve-tanks",
            _("Water left with one tank out of use"),
            None if np.isnan(left) else Measure(left, VOLUME),
            ">=",
            least,
            "TCVN 7336:2021, 5.7.13" if is_large else "QCVN 10:2025/BCA, H.1.5.6",
            advice=advice,
        )
    )
