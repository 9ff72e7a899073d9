"""The pressure at the end of a plain suction line, where the flows are known without a solve."""

import numpy as np

from thuyluc.base.arrays import sum_at
from thuyluc.model.state import Outlets
from thuyluc.solver.equations import Layout


def pressure_in_line(layout: Layout, draws: Outlets) -> float | None:
    """The pressure at the first of some fixed flows; NaN if the source cannot give them.

    `None` unless the only source feeds them through pipes alone, with no loop and by a power law.
    """
    network, tree = layout.network, layout.tree
    source, places = network.sources[0], tree.place[draws.node]
    part = tree.component[tree.place[source.end]]
    first = int(tree.roots[part])
    last = int(tree.end[first])
    is_plain = (
        len(network.sources) == 1
        and network.method.exponent
        and not network.velocity_pressure
        and (tree.component[places] == part).all()
        and not ((tree.copies >= first) & (tree.copies < last)).any()
        and not any(element.curve.forced for element in network.elements)
        and not any(first <= tree.place[device.end] < last for device in network.devices)
        and source.curve.setting == np.inf
    )
    if not is_plain:
        return None
    total, fed = float(draws.k.sum()), tree.place[source.end] - first
    if total > source.curve.max_flow + 1e-9:
        return np.nan
    drawn = sum_at(places - first + 1, draws.k, last - first + 1)
    drawn[fed + 1] -= total
    running, ends = np.cumsum(drawn), tree.end[first:last] - first
    down = running[ends] - running[:-1]
    drop = np.copysign(layout.resistance[first:last] * np.abs(down) ** layout.exponent, down)
    lost = np.cumsum(drop - sum_at(ends, drop, len(drawn))[:-1]) + layout.datum[first:last]
    return float(source.curve.at(total) + lost[fed] - lost[places[0] - first])
