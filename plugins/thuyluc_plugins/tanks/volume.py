"""The water that a tank must hold: each flow for its duration, less a reliable refill."""

from typing import NamedTuple

from thuyluc.api import (
    FLOW,
    TIME,
    VOLUME,
    Calculator,
    Check,
    Field,
    Measure,
    Paragraph,
    Refusal,
    Setting,
    Text,
    Values,
    Working,
    _,
)
from thuyluc_plugins.tanks.sources import REFILL, VOLUME_FIELD

_BASES = {
    "demand": _(
        "The volume rests on the calculated demand, {flow}. A supply with pressure to spare "
        "delivers more, and empties the tank sooner."
    ),
    "operating": _("The volume rests on the flow at the operating point, {flow}."),
    "pump-rated": _("The volume rests on the pump's rated flow, {flow}."),
    "pump-maximum": _("The volume rests on the pump's greatest flow, {flow}."),
}
_AS_LONG = _("By default, as long as the system runs.")
#: The typical range of a duration, in s. Under five minutes is probably hours typed with no unit.
_USUAL = (300.0, 86400.0)


class _Draw(NamedTuple):
    label: Text | str
    flow: float
    duration: float


def _duration(name: str, label: Text) -> Field:
    return Field(name, TIME, label, above=0, typical=_USUAL, note=_AS_LONG)


class TankVolume(Calculator):
    """The calculator `tank`. All the flows start together, and each has its own duration."""

    name = "tank"
    label = _("Tank volume")
    fields = (
        Field("flow", FLOW, _("Flow of the system"), required=True, above=0),
        Field("duration", TIME, _("Duration"), required=True, above=0, typical=_USUAL),
        Field(
            "basis",
            "choice",
            _("Which flow that is"),
            default="demand",
            choices=tuple(_BASES),
            labels={
                "demand": _("Demand flow"),
                "operating": _("Flow at the operating point"),
                "pump-rated": _("Rated flow"),
                "pump-maximum": _("Greatest flow of the pump"),
            },
        ),
        Field("indoor_flow", FLOW, _("Flow of the indoor hydrants"), minimum=0),
        _duration("indoor_duration", _("Duration of the indoor hydrants")),
        Field("outdoor_flow", FLOW, _("Flow of the outdoor hydrants"), minimum=0),
        _duration("outdoor_duration", _("Duration of the outdoor hydrants")),
        Field(
            "others",
            "record",
            _("Other flows"),
            many=True,
            fields=(
                Field("name", "text", _("Name")),
                Field("flow", FLOW, _("Flow"), required=True, minimum=0),
                _duration("duration", _("Duration")),
            ),
        ),
        REFILL,
        Field("unusable", VOLUME, _("Volume that cannot be drawn"), minimum=0),
        VOLUME_FIELD,
    )

    def calculate(self, values: Values, setting: Setting) -> Working:
        working, draws = Working(), _draws(values)
        basis = Text(_BASES[values["basis"]].message, {"flow": Measure(values["flow"], FLOW)})
        working.blocks.append(Paragraph(basis))
        working.results["basis"] = values["basis"]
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
        equation, label = " + ".join(parts), _("Usable volume needed")
        if values["refill"]:
            parts["V_r"] = _refilled(working, draws, values["refill"])
            equation += " - V_r"
        needed = parts["V_1"]
        if len(parts) > 1:
            total = working.step(None, label, f"V = {equation}", VOLUME, **parts)
            # A refill that meets every flow leaves a rounding error of either sign.
            needed = Measure(max(total.value, 0.0), VOLUME)
        working.keep("volume", label, needed)
        if values["unusable"]:
            label, dead = _("Whole volume of the tank"), Measure(values["unusable"], VOLUME)
            working.step("gross_volume", label, "V_g = V + V_u", VOLUME, V=needed, V_u=dead)
        held = needed if values["volume"] is None else Measure(values["volume"], VOLUME)
        if values["refill"]:
            label, refill = _("Time to fill it again"), Measure(values["refill"], FLOW)
            working.step("refill_time", label, "t = V / Q_r", TIME, V=held, Q_r=refill)
        if values["volume"] is not None:
            lack = _("It is short by {lack}.", lack=Measure(needed.value - held.value, VOLUME))
            check = Check("tank-volume", VOLUME_FIELD.label, held, ">=", needed, advice=lack)
            working.checks.append(check)
        return working


def _draws(values: Values) -> list[_Draw]:
    usual = values["duration"]
    draws = [_Draw(_("the system"), values["flow"], usual)]
    for side, label in (("indoor", _("indoor hydrants")), ("outdoor", _("outdoor hydrants"))):
        name = f"{side}_flow"
        flow, duration = values[name], values[f"{side}_duration"]
        if flow is None and duration is not None:
            mend = _("Add {name}.", name=name)
            cause = _("A duration is given without its flow.")
            raise Refusal(cause, mend, f"{side}_duration")
        if flow:
            draws.append(_Draw(label, flow, duration or usual))
    for other in values["others"] or ():
        draws.append(
            _Draw(other["name"] or _("another flow"), other["flow"], other["duration"] or usual)
        )
    return draws


def _refilled(working: Working, draws: list[_Draw], refill: float) -> Measure:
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
