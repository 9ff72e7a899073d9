"""The volume of several flows that start together, each for its own time, less a refill."""

from typing import NamedTuple

from thuyluc.api import FLOW, TIME, VOLUME, Measure, Paragraph, Text, Working, _, read_data

FIGURES = read_data(__file__, "figures.toml")
#: The typical range of a duration, in s. Under five minutes is probably hours typed with no unit.
USUAL = (300.0, 86400.0)


class Draw(NamedTuple):
    """One use of water: a flow in m³/s, for a time in s."""

    label: Text | str
    flow: float
    duration: float


def stored_volume(working: Working, draws: list[Draw], refill: float | None) -> Measure:
    """Add the steps of V = Σ Q·t, less what a refill in m³/s meets, and return V."""
    parts = {
        f"V_{n}": working.step(
            None,
            _("Water for: {use}", use=draw.label),
            f"V_{n} = Q * t",
            VOLUME,
            Q=Measure(draw.flow, FLOW),
            t=Measure(draw.duration, TIME),
        )
        for n, draw in enumerate(draws, 1)
    }
    equation = " + ".join(parts)
    if refill:
        parts["V_r"] = _refilled(working, draws, refill)
        equation += " - V_r"
    if len(parts) == 1:
        return parts["V_1"]
    total = working.step(None, _("Usable volume needed"), f"V = {equation}", VOLUME, **parts)
    # A refill that meets every flow leaves a rounding error of either sign.
    return Measure(max(total.value, 0.0), VOLUME)


def _refilled(working: Working, draws: list[Draw], refill: float) -> Measure:
    """The volume that the refill saves, in m³. `refill` is in m³/s.

    The tank is at its lowest when the total draw falls to the refill flow or below. The refill
    counts in full until then. After that, it counts only for the water that is still drawn.
    """
    ends = sorted({draw.duration for draw in draws})
    falling = [t for t in ends if sum(d.flow for d in draws if d.duration >= t) > refill]
    lowest = max(falling, default=0.0)
    terms = {"Q_r": Measure(refill, FLOW), "t_0": Measure(lowest, TIME)}
    equation = "V_r = Q_r * t_0"
    if later := sum(draw.flow * max(draw.duration - lowest, 0.0) for draw in draws):
        terms["V_0"] = Measure(later, VOLUME)
        equation += " + V_0"
        said = _(
            "The tank is at its lowest after {time}. The refill alone meets the {volume} drawn "
            "from then on.",
            time=terms["t_0"],
            volume=terms["V_0"],
        )
        working.blocks.append(Paragraph(said))
    if not falling:
        working.warnings.append(
            _("The refill alone meets every flow. Check the least volume that the standard asks.")
        )
    return working.step("refilled", _("Water met by the refill"), equation, VOLUME, **terms)
