"""The water that a tank must hold: each flow for its duration, less a reliable refill."""

from dataclasses import replace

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
from thuyluc_plugins.tanks.draws import FIGURES, USUAL, Draw, stored_volume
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
_OUTDOOR = FIGURES["outdoor"]["hours"] * TIME.factor("h")


def _duration(name: str, label: Text) -> Field:
    return Field(name, TIME, label, above=0, typical=USUAL, note=_AS_LONG)


class TankVolume(Calculator):
    """The calculator `tank`. All the flows start together, and each has its own duration."""

    name = "tank"
    label = _("Tank volume")
    fields = (
        Field("flow", FLOW, _("Flow of the system"), required=True, above=0),
        Field("duration", TIME, _("Duration"), required=True, above=0, typical=USUAL),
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
        replace(
            _duration("outdoor_duration", _("Duration of the outdoor hydrants")),
            note=_("By default 3 h, the general figure of QCVN 10:2025/BCA, H.1.3.3."),
        ),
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
        needed = stored_volume(working, draws, values["refill"])
        label = _("Usable volume needed")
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


def _draws(values: Values) -> list[Draw]:
    usual = values["duration"]
    draws = [Draw(_("the system"), values["flow"], usual)]
    for side, label in (("indoor", _("indoor hydrants")), ("outdoor", _("outdoor hydrants"))):
        name = f"{side}_flow"
        flow, duration = values[name], values[f"{side}_duration"]
        if flow is None and duration is not None:
            mend = _("Add {name}.", name=name)
            cause = _("A duration is given without its flow.")
            raise Refusal(cause, mend, f"{side}_duration")
        if flow:
            draws.append(Draw(label, flow, duration or (_OUTDOOR if side == "outdoor" else usual)))
    for other in values["others"] or ():
        draws.append(
            Draw(other["name"] or _("another flow"), other["flow"], other["duration"] or usual)
        )
    return draws
