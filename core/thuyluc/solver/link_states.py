"""The states of a link whose flow or pressure is bounded, and the rules for changing them."""

import numpy as np

from thuyluc.base.arrays import Array, Floats

#: A link follows its loss law (`FREE`), or is at its `LOW` or `HIGH` bound of flow. A regulating
#: valve may also be `HOLDING` its outlet down to a setting, or `SUSTAINING` its inlet up to one.
FREE, LOW, HIGH, HOLDING, SUSTAINING = range(5)

_FLOW_ROUNDING = 1e-12


def wanted_states(
    mode: Array,
    flow: Floats,
    bounds: tuple[Floats, Floats],
    drive: Floats,
    over: Floats,
    under: Floats | None,
    slack: float,
) -> Array:
    """The state that each link should have, given its present `mode` and `flow`.

    `drive` is the head left over along the link when it is wide open. `over` is how far its outlet
    is above its setting, and `under` how far its inlet is below its own (`None` if no link has
    one). All are in Pa, and count as zero within `slack`.
    """
    low, high = bounds
    if under is None and over.max(initial=0.0) <= slack:
        # Nearly always, each link is open within its bounds, or is a fixed flow with water.
        is_open = (mode == FREE) & (low <= flow) & (flow <= high)
        if (is_open | ((mode == HIGH) & (drive >= -slack))).all():
            return mode
    held: Array | int = HOLDING
    if under is not None:
        # Of a valve's two settings, the one that asks it to close further governs.
        held, over = np.where(under > over, SUSTAINING, HOLDING), np.maximum(over, under)
    regulating, loose, pressed = mode >= HOLDING, low < high, over > slack
    moving = (mode == FREE) | regulating
    wanted = mode.copy()
    closing = (mode == FREE) & pressed
    wanted[closing] = np.where(flow > _FLOW_ROUNDING, held, LOW)[closing]
    if under is not None:
        wanted[regulating & pressed] = np.asarray(held)[regulating & pressed]
    wanted[regulating & (drive < -slack)] = FREE
    wanted[moving & (flow < low - _FLOW_ROUNDING)] = LOW
    wanted[moving & (flow > high + _FLOW_ROUNDING)] = HIGH
    opening = (mode == LOW) & loose & (drive > slack) & (over < -slack)
    wanted[opening] = np.where(drive + over > 0, held, FREE)[opening]
    wanted[(mode == HIGH) & loose & ((drive < -slack) | pressed)] = FREE
    return wanted
