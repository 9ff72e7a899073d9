"""The minimum height of a gravity tank's bottom."""

from thuyluc.api import (
    FLOW,
    GRADIENT,
    LENGTH,
    PRESSURE,
    Calculator,
    Check,
    Field,
    Measure,
    Paragraph,
    Refusal,
    Setting,
    Values,
    Working,
    _,
)
from thuyluc_plugins.tanks.sources import AT_FLOW, LOSS

#: The weight of water if there is no method. It is the lowest value in use, so it gives the highest
#: tank.
_PSI_PER_FOOT = 0.433


class TankHeight(Calculator):
    """The calculator `tank-height`: the height at which an almost empty tank meets a demand.

        h = (P + P_f + M) / w

    P is the pressure needed, P_f the friction loss and M the margin, all in Pa. w is the pressure
    of one metre of height, in Pa/m.
    """

    name = "tank-height"
    label = _("Height of a gravity tank")
    fields = (
        Field("pressure", PRESSURE, _("Pressure needed"), required=True, minimum=0),
        Field("flow", FLOW, _("Demand flow"), above=0),
        LOSS,
        AT_FLOW,
        Field("margin", PRESSURE, _("Safety margin"), minimum=0),
        Field("elevation", LENGTH, _("Elevation of the point of demand")),
        Field("height", LENGTH, _("Height of the tank's bottom above that point"), minimum=0),
    )

    def calculate(self, values: Values, setting: Setting) -> Working:
        working = Working()
        terms = {"P": Measure(values["pressure"], PRESSURE)}
        if loss := _loss(working, values):
            terms["P_f"] = loss
        if values["margin"]:
            terms["M"] = Measure(values["margin"], PRESSURE)
        height = working.step(
            "height",
            _("Least height of the tank's bottom above the point of demand"),
            f"h = ({' + '.join(terms)}) / w",
            LENGTH,
            w=Measure(_weight(setting), GRADIENT),
            **terms,
        )
        if values["elevation"] is not None:
            label, datum = _("Least elevation of the tank's bottom"), values["elevation"]
            working.step(
                "elevation", label, "z = z_0 + h", LENGTH, z_0=Measure(datum, LENGTH), h=height
            )
        if values["height"] is not None:
            built = Measure(values["height"], LENGTH)
            label = _("Height of the tank's bottom above that point")
            advice = _("Raise it by {lack}.", lack=Measure(height.value - built.value, LENGTH))
            working.checks.append(Check("tank-height", label, built, ">=", height, advice=advice))
        return working


def _weight(setting: Setting) -> float:
    if setting.method:
        return setting.method.weight(setting.options)
    return _PSI_PER_FOOT * GRADIENT.factor("psi/ft")


def _loss(working: Working, values: Values) -> Measure | None:
    if values["at_flow"] is not None:
        if values["loss"] is None or values["flow"] is None:
            mend = _("Give both, or leave at_flow out and give the loss at the demand flow.")
            raise Refusal(_("at_flow needs loss and flow."), mend, "at_flow")
        return working.step(
            "loss",
            _("Friction loss at the demand flow"),
            "P_f = P_0 * (Q / Q_0)**1.85",
            PRESSURE,
            P_0=Measure(values["loss"], PRESSURE),
            Q=Measure(values["flow"], FLOW),
            Q_0=Measure(values["at_flow"], FLOW),
        )
    if values["loss"] is None:
        said = _("No loss is given: the pressure needed must include the friction from the tank.")
        working.blocks.append(Paragraph(said, "warn"))
        return None
    return Measure(values["loss"], PRESSURE)
