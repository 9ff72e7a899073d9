"""The least sizes of a pump's pipes: QCVN 02:2020/BCA Annex A, and NFPA 20 Table 4.28(b)."""

import numpy as np

from thuyluc.api import FLOW, NUMBER, Check, Element, Measure, Network, Working, _, read_data
from thuyluc_plugins.pumps.curve import GAUGE_ACCURACY, running_curve
from thuyluc_plugins.pumps.rules import Rules

_TABLE = read_data(__file__, "figures.toml")["sizes"]
#: A pipe's bore is at least this share of its DN, so a bore alone shows the largest DN it can be.
_LEAST_BORE = 0.95
_SOLD = (20, 25, 32, 40, 50, 65, 80, 100, 125, 150, 200, 250, 300, 350, 400, 450, 500, 600)


def least_sizes(rated_flow: float) -> tuple[int, int]:
    """The least DN of the suction and of the discharge pipe; zeros outside the table.

    A rating between two rows takes the higher. `rated_flow` is in m³/s.

    >>> least_sizes(500 * FLOW.factor("gpm")), least_sizes(0.040)
    ((125, 125), (150, 150))
    """
    row = _row(rated_flow)
    return (row[1], row[2]) if row else (0, 0)


def station_sizes(rated_flow: float, flow: float, most_velocity: float) -> dict[str, int]:
    """The DN of a pump's suction, discharge, relief valve, meter and test header; or nothing.

    The suction pipe is also wide enough for a `flow` in m³/s, within a velocity in m/s.
    """
    if not (row := _row(rated_flow)):
        return {}
    sizes = dict(zip(("suction", "discharge", "relief", "meter", "test"), row[1:], strict=True))
    bore = 1000 * np.sqrt(4 * flow / (np.pi * most_velocity))
    sizes["suction"] = max(sizes["suction"], next((dn for dn in _SOLD if dn >= bore), 0))
    return {name: next(dn for dn in _SOLD if dn >= size) for name, size in sizes.items()}


def _row(rated_flow: float) -> list[int] | None:
    gpm = rated_flow / FLOW.factor("gpm") / (1 + GAUGE_ACCURACY)
    return next((row for row in _TABLE["rows"] if gpm <= row[0]), None)


def review_sizes(working: Working, pump: Element, network: Network, rules: Rules) -> None:
    """Check the pipes that are drawn at a pump's inlet and outlet."""
    suction, discharge = least_sizes(running_curve(pump.values).rated_flow)
    if not suction:
        return
    clause, label = rules["sizes"]["clause"], _("Size of the suction pipe, DN")
    if pump.start >= 0:
        size = _suction_size(network, pump.start, _TABLE["suction_diameters"] * suction / 1000)
    else:
        size = round((pump.values["suction_bore"] or 0) * 1000 / _LEAST_BORE)
    value = Measure(min(size, suction) if pump.start < 0 else size, NUMBER) if size else None
    advice = _("Widen the suction pipe.") if size else _("No suction pipe is drawn.")
    limit = Measure(suction, NUMBER)
    working.checks.append(
        Check("pump-suction-size", label, value, ">=", limit, clause, pump.id, advice)
    )
    size = int(_sizes(network, _joining(network, pump.end)).max(initial=0))
    # The first pipe that is drawn may be the system's riser, so a small one is no proof of a fault.
    value = Measure(size, NUMBER) if size >= discharge else None
    advice = _(
        "No discharge pipe of DN{size} or more is drawn at pump {id}. The pump needs one, as far "
        "as its discharge valve.",
        size=discharge,
        id=pump.id,
    )
    label, limit = _("Size of the discharge pipe, DN"), Measure(discharge, NUMBER)
    working.checks.append(
        Check("pump-discharge-size", label, value, ">=", limit, clause, pump.id, advice)
    )
    if 0 < size < discharge:
        working.warnings.append(advice)


def _sizes(network: Network, rows: np.ndarray) -> np.ndarray:
    nominal, bore = network.pipes["fitting_size"][rows], network.pipes["bore"][rows]
    sizes: np.ndarray = np.where(nominal > 0, nominal, (bore * 1000 / _LEAST_BORE).round())
    return sizes


def _joining(network: Network, node: int) -> np.ndarray:
    pipes = network.pipes
    return np.flatnonzero(((pipes["from"] == node) | (pipes["to"] == node)) & ~pipes["closed"])


def _suction_size(network: Network, inlet: int, reach: float) -> int:
    """The least DN within `reach` metres of a pump's inlet, along the largest pipe at each tee."""
    pipes, node, taken = network.pipes, inlet, list[int]()
    while reach > 0 and (onward := [p for p in _joining(network, node).tolist() if p not in taken]):
        taken.append(pipe := onward[int(_sizes(network, np.array(onward)).argmax())])
        node = int(pipes["from"][pipe] + pipes["to"][pipe] - node)
        reach -= pipes["length"][pipe]
        if any(source.end == node for source in network.sources):
            break
    return int(_sizes(network, np.array(taken)).min()) if taken else 0
