"""A hose valve: a fixed flow at a least pressure, after the valve's own loss."""

from typing import NamedTuple

import numpy as np

from thuyluc.api import (
    FLOW,
    PRESSURE,
    Context,
    Discharge,
    Field,
    Floats,
    Ints,
    SinkType,
    Table,
    _,
)
from thuyluc_plugins.nfpa14.figures import FIGURES, ROLE, us

_PATTERNS = {"angle": _("Angle valve"), "globe": _("Globe valve")}
_SIZES = {"DN65": 65, "DN40": 40}
_BAR = PRESSURE.factor("bar")


def valve_loss(flow: Floats, feet: Floats, bore: float) -> Floats:
    """The loss of a hose valve in Pa, as that of its equivalent length (Table 8.3.1.3).

        P = 4.52·Q^1.85·L / (120^1.85·d^4.87)

    `flow` is in m³/s. The length L is in `feet`, and the `bore` d in inches.

    >>> round(float(valve_loss(250 * FLOW.factor("us"), 31, 2.469)) / PRESSURE.factor("us"), 1)
    6.7
    """
    gpm = flow / FLOW.factor("us")
    loss: Floats = 4.52 * (gpm / 120) ** 1.85 * feet / bore**4.87 * PRESSURE.factor("us")
    return loss


class Duty(NamedTuple):
    """What some valves draw, need at their outlets, and lose, in SI units."""

    flow: Floats
    residual: Floats
    loss: Floats


def sizes_of(valves: Table, usual: int) -> Ints:
    """Each valve's DN: its own, or else the `usual` one."""
    return np.array([_SIZES.get(size, usual) for size in valves["valve_size"]], np.intp)


def duty_of(valves: Table, usual: int) -> Duty:
    """The duty of some rows. Their own flow and pressure count only where they are more."""
    sizes, duty = sizes_of(valves, usual), Duty(*np.zeros((3, valves.size)))
    for size in set(sizes.tolist()):
        row, own = FIGURES["valves"][str(size)], sizes == size
        duty.flow[own] = np.fmax(valves["flow"][own], us(row["gpm"], FLOW).value)
        duty.residual[own] = np.fmax(valves["min_pressure"][own], us(row["psi"], PRESSURE).value)
        feet = np.array([row["feet"][pattern or "globe"] for pattern in valves["pattern"][own]])
        duty.loss[own] = valve_loss(duty.flow[own], feet, row["bore"])
    stated = valves["valve_loss"]
    return duty._replace(loss=np.where(np.isnan(stated), duty.loss, stated))


class HoseValve(SinkType):
    """An outlet of a standpipe. It draws the same flow at any pressure (7.10.1.2.4)."""

    name = "hose-valve"
    label = _("Hose valve")
    aliases = ("van vòi", "van góc")
    fields = (
        Field(
            "valve_size",
            "choice",
            _("Size of the valve"),
            choices=tuple(_SIZES),
            aliases={"DN65": ("65", "2.5", "2 1/2"), "DN40": ("40", "1.5", "1 1/2")},
            note=_("By default DN65 (2½ in), or DN40 (1½ in) in a Class II system."),
        ),
        Field(
            "pattern",
            "choice",
            _("Pattern of the valve"),
            choices=tuple(_PATTERNS),
            labels=_PATTERNS,
            note=_("By default a globe valve, which loses more."),
        ),
        Field(
            "valve_loss",
            PRESSURE,
            _("Loss in that valve"),
            minimum=0,
            typical=(0.05 * _BAR, 6 * _BAR),
            note=_("The maker's figure, at the outlet's flow. It replaces the table's."),
        ),
        Field(
            "valve_setting",
            PRESSURE,
            _("Setting of its regulator"),
            above=0,
            typical=(3 * _BAR, 20 * _BAR),
            note=_("The pressure at the outlet, flowing or not, is never higher."),
        ),
        Field(
            "flow",
            FLOW,
            _("Flow"),
            above=0,
            maximum=1,
            note=_("Where it is more than the standard's."),
        ),
        Field(
            "min_pressure",
            PRESSURE,
            _("Minimum pressure"),
            minimum=0,
            typical=(3 * _BAR, 12.5 * _BAR),
            note=_("Where it is more than the standard's."),
        ),
        Field(
            "standpipe",
            "text",
            _("Standpipe"),
            note=_("Its name. By default the standpipes are found from the pipes."),
        ),
        Field("model", "text", _("Make and model")),
    )

    def takes_defaults(self, context: Context) -> bool:
        return False

    def discharge(self, sinks: Table, context: Context) -> Discharge:
        is_tabled = np.isnan(sinks["valve_loss"])
        if (is_tabled & ~sinks["pattern"].astype(bool)).any():
            said = _(
                "Hose valves with no stated pattern or loss are taken as globe valves, which lose"
                " more than angle valves (NFPA 14, Table 8.3.1.3)."
            )
            context.assume(said)
        if (is_tabled & ~np.isnan(sinks["valve_setting"])).any():
            said = _(
                "A regulating hose valve with no stated loss is taken to lose as much as a plain "
                "one. Give the maker's figure as valve_loss, which is often far more."
            )
            context.warn(said)
        duty = duty_of(sinks, _SIZES["DN65"])
        return Discharge(duty.flow, 0.0, duty.residual + duty.loss, role=ROLE)
