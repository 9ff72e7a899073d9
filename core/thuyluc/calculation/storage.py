"""The balance of stored water: each tank, with its refill, holds its share of the flow."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from thuyluc.base.arrays import Floats
from thuyluc.base.text import Text, _
from thuyluc.base.units import FLOW, TIME, VOLUME, Measure
from thuyluc.document.blocks import Facts, Formula, Paragraph
from thuyluc.document.check import Check
from thuyluc.document.working import Working
from thuyluc.model.network import Element, Network
from thuyluc.model.state import HOSE, Outlets, State

#: A flow below this, in m³/s, is the solver's rounding.
_NO_FLOW = 1e-7
#: No tank fails for less than a litre.
_TOLERANCE = 1e-3


class _Verdict(NamedTuple):
    held: Measure | None
    needed: Measure | None
    advice: Text | None
    subject: str = ""


def check_storage(
    working: Working,
    network: Network,
    outlets: Outlets,
    state: State,
    duration: float,
    id: str,
    clause: Text | str,
) -> Measure | None:
    """See `ScenarioResult.check_storage`."""
    if all(source.role == "mains" for source in network.sources):
        working.blocks.append(Paragraph(_("The mains give all the water, so none need be stored.")))
        return None
    flows = np.where(outlets.sink == HOSE, outlets.k, state.discharge)
    times = running_times(network, outlets, duration)
    if is_unknown := np.isnan(times).any():
        verdicts = [_Verdict(None, None, _("The duration is not known."))]
    else:
        draws = [(float(flows[times == time].sum()), time) for time in np.unique(times).tolist()]
        shares = list(_shares(working, network, float(flows.sum()), state))
        verdicts = [_verdict(working, *share, draws, len(shares) > 1) for share in shares]
    nothing = Measure(0.0, VOLUME)
    for held, needed, advice, subject in verdicts or [_Verdict(nothing, nothing, None)]:
        label = _("Water stored")
        working.checks.append(
            Check(id, label, held, ">=", needed, clause, subject, advice, _TOLERANCE)
        )
    if is_unknown:
        return None
    return Measure(sum((one.needed.value for one in verdicts if one.needed), 0.0), VOLUME)


def running_times(network: Network, outlets: Outlets, duration: float) -> Floats:
    """How long each outlet runs: its own time, else `duration`. No head runs for less than that."""
    own = outlets.column(network, "duration", np.nan)
    return np.where(np.isnan(own) | outlets.are_heads(network), np.fmax(own, duration), own)


def _shares(
    working: Working, network: Network, total: float, state: State
) -> Iterator[tuple[Element, float]]:
    """Each source that is not a main and gives water, with its flow.

    A supply that falls short is still held to all the flow, so the mains get credit only for what
    they deliver. A tank that a stronger source holds shut is no reserve, and is left out.
    """
    given = np.nan_to_num(state.passed[len(network.devices) :]).clip(0)
    is_main = np.array([source.role == "mains" for source in network.sources])
    if (mains := float(given[is_main].sum())) > _NO_FLOW:
        working.blocks.append(Facts([(_("Flow from the mains"), Measure(mains, FLOW))]))
    weights = np.where(is_main | (given <= _NO_FLOW), 0.0, given)
    if not weights.any():
        # The supply is not known, or gives nothing.
        weights = np.where(is_main, 0.0, 1.0)
    flows = max(total - mains, 0.0) * weights / weights.sum()
    for source, flow in zip(network.sources, flows.tolist(), strict=True):
        if flow > _NO_FLOW:
            yield source, flow


def _equation(draws: list[tuple[float, float]], refill: float) -> tuple[str, dict[str, Measure]]:
    """V = Σ Q × t, less the refill until the level stops falling. `draws` go from short to long."""
    terms = {"Q_r": Measure(refill, FLOW)} if refill else {}
    if len(draws) == 1:
        terms = {"Q": Measure(draws[0][0], FLOW), "t": Measure(draws[0][1], TIME), **terms}
        return "V = max(Q - Q_r, 0) * t" if refill else "V = Q * t", terms
    falling = [
        time for at, (_q, time) in enumerate(draws) if sum(q for q, _t in draws[at:]) > refill
    ]
    lowest = max(falling, default=0.0)
    for n, (flow, time) in enumerate(draws, 1):
        terms |= {f"Q_{n}": Measure(flow, FLOW), f"t_{n}": Measure(min(time, lowest), TIME)}
    drawn = " + ".join(f"Q_{n} * t_{n}" for n in range(1, len(draws) + 1))
    if refill:
        return f"V = {drawn} - Q_r * t_0", terms | {"t_0": Measure(lowest, TIME)}
    return f"V = {drawn}", terms


def _verdict(
    working: Working, source: Element, flow: float, draws: list[tuple[float, float]], shared: bool
) -> _Verdict:
    """One source's share of each draw, against its volume if it is a tank that gives one."""
    is_tank = source.role == "storage"
    volume, refill = (source.values.get(name) if is_tank else None for name in ("volume", "refill"))
    share = flow / sum(drawn for drawn, _time in draws)
    equation, terms = _equation([(share * drawn, time) for drawn, time in draws], refill or 0.0)
    label = _("Water to be stored at {id}, for its share of the flow", id=source.id)
    step = Working()
    needed = step.step(None, label, equation, VOLUME, **terms)
    # Where one source gives it all, the standard has often just shown the same volume.
    shown = (b.result for b in working.blocks if isinstance(b, Formula) and b.result)
    if shared or not any(math.isclose(one.value, needed.value) for one in shown):
        working.blocks += step.blocks
    if not is_tank:
        advice = _("Draw the tank as a source with its volume, or the main that feeds the system.")
        return _Verdict(None, needed, advice)
    if volume is None:
        return _Verdict(None, needed, _("Give the tank's volume."), source.id)
    advice = _("The tank is short by {lack}.", lack=Measure(needed.value - volume, VOLUME))
    if shared:
        advice = _(
            "{short} If tanks are joined so that their levels fall together, draw them as one.",
            short=advice,
        )
    return _Verdict(Measure(volume, VOLUME), needed, advice, source.id)
