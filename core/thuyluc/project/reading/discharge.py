"""Turn a sink type's `Discharge` into the columns that the solver and the checks read."""

import numpy as np

from thuyluc.base.arrays import Array
from thuyluc.base.table import Table
from thuyluc.interfaces.components import Discharge


def blank_columns(count: int) -> dict[str, Array]:
    """Those columns, for sinks that are not read yet."""
    unknown = ("k", "exponent", "need", "coverage", "duration")
    return {
        "node": np.full(count, -1, np.intp),
        "role": np.full(count, None),
        "valve_dn": np.zeros(count),
        "pressure_share": np.ones(count),
        **{name: np.full(count, np.inf) for name in ("most_pressure", "most_flow")},
        **{name: np.full(count, np.nan) for name in unknown},
    }


def law_columns(law: Discharge, sinks: Table) -> dict[str, Array | float | str]:
    """The columns of some sinks. A loss in a sink's own inlet is folded into `k` and `need`."""
    exponent = np.broadcast_to(law.exponent, sinks.size)
    own = sinks.get("duration", np.nan)
    with np.errstate(all="ignore"):
        for_flow = np.where(exponent > 0, (law.min_flow / law.k) ** (1 / exponent), np.nan)
        share = 1 / (1 + np.divide(law.k, law.inlet_k) ** 2)
        most_flow = np.where(np.isfinite(law.setting), law.k * np.sqrt(law.setting), np.inf)
    return {
        "k": law.k * np.sqrt(share),
        "exponent": exponent,
        "role": law.role,
        "valve_dn": law.valve_dn,
        "need": np.fmax(law.min_pressure, for_flow) / share,
        "duration": np.where(np.isnan(own), law.duration, own),
        "pressure_share": share,
        "most_pressure": law.setting,
        "most_flow": most_flow,
    }
