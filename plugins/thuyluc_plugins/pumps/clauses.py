"""The ledgers of the pump rules: each clause on hydraulics, pumps or storage, and its fate."""

from functools import partial

from thuyluc.api import Clause, _

_ROOM = _("The pump room, its pipework and its fittings: they are shown on the drawings.")
_DRIVER = _("Motors, engines, fuel, power and controls: they are in the makers' data.")
_SWITCHES = _("The settings of the pressure switches: they are calculated here, and set on site.")
_TESTS = _("Acceptance tests and upkeep: they are done on site.")
_CURVE = _("The maker's curve")
_MOTOR = _("The pump's efficiency and motor_power")
_READINGS = _("The calculator pump-test")

_qcvn = partial(Clause, "QCVN 02:2020/BCA")
_QCVN = (
    _qcvn("2.1.1–2.1.10", _("Place, clearances and services of the pump room"), outside=_ROOM),
    _qcvn("2.1.11", _("Domestic outlet above the fire reserve; filling valves"), outside=_ROOM),
    _qcvn(
        "2.2.1",
        _("Largest duty within 90% to 140% of the rated flow"),
        checks=("pump-duty-least", "pump-duty-most", "pump-capacity", "pump-runout"),
    ),
    _qcvn("2.2.2", _("The design head at the design flow"), checks=("supply-margin",)),
    _qcvn(
        "2.2.2",
        _("101% to 140% of the head at no flow, and 65% at 150% flow"),
        checks=("pump-churn", "pump-churn-least", "pump-overload"),
        needs=_CURVE,
    ),
    _qcvn(
        "2.2.4",
        _("Two suction lines, each for the whole flow"),
        checks=("pump-suction-lines", "pump-suction-line-velocity", "pump-suction-line-pressure"),
        needs=_("Both suction lines, as pipes"),
    ),
    _qcvn("2.2.5", _("Pressures at which the pumps start and stop"), outside=_SWITCHES),
    _qcvn(
        "2.2.6.1",
        _("At most 3 pumps in series, with no reducing valve between them"),
        checks=("pump-series", "pump-series-valve"),
    ),
    _qcvn("2.2.3, 2.2.6.2", _("Kind of driver; starting pumps in series"), outside=_DRIVER),
    _qcvn(
        "2.2.8",
        _("Standby pumps that match the duty pumps"),
        checks=(
            "pump-standby",
            "pump-standby-flow",
            "pump-standby-pressure",
            "pump-standby-supply",
        ),
        needs=_("A pump marked standby"),
    ),
    _qcvn(
        "2.3",
        _("Flow and pressure of the jockey pump"),
        checks=("pump-jockey-flow", "pump-jockey-pressure"),
        needs=_("The pump's jockey_flow and jockey_pressure"),
    ),
    _qcvn(
        "2.4.1.4, 2.4.1.5",
        _("Power of the motor, with a service factor of at most 1.15"),
        checks=("pump-motor", "pump-driver"),
        needs=_MOTOR,
    ),
    _qcvn("2.4.2.3", _("Power of a diesel engine"), checks=("pump-driver",), needs=_MOTOR),
    _qcvn("2.4.1.6, 2.4.2, 2.5", _("Power supply, diesel engine, fuel, controls"), outside=_DRIVER),
    _qcvn(
        "2.2.1, 2.6.2.3",
        _("Suction pressure at the greatest flow"),
        checks=("pump-suction-pressure",),
        needs=_("The suction pipe, or suction_pressure"),
    ),
    _qcvn(
        _("2.6.2.3, Annex A"),
        _("Least sizes of the suction and discharge pipes"),
        checks=("pump-suction-size", "pump-discharge-size"),
        needs=_("The pipes at the pump"),
    ),
    _qcvn(
        "2.6.1, 2.6.2.4–2.6.7",
        _("Valves, strainer, gauges, relief valves and the test line"),
        outside=_ROOM,
    ),
    _qcvn("3, 4", _("Acceptance tests and upkeep"), outside=_TESTS),
)

_nfpa = partial(Clause, "NFPA 20 (2019)")
_NFPA = (
    _nfpa(
        "4.7.7",
        _("Churn plus suction pressure within the components' ratings"),
        checks=("pipe-rating", "sink-rating", "device-rating"),
    ),
    _nfpa(
        "4.10.1",
        _("Demand within 150% of the rated flow; 90% to 140% is advised"),
        checks=("pump-capacity", "pump-runout", "pump-duty-least", "pump-duty-most"),
    ),
    _nfpa(
        "4.16.3",
        _("Suction pressure at the greatest flow"),
        checks=("pump-suction-pressure",),
        needs=_("The suction pipe, or suction_pressure"),
    ),
    _nfpa(
        _("Table {number}", number="4.28(b)"),
        _("Least sizes of the suction and discharge pipes"),
        checks=("pump-suction-size", "pump-discharge-size"),
        needs=_("The pipes at the pump"),
    ),
    _nfpa(
        _("Table {number}", number="4.28(b)"),
        _("Sizes of the relief valve, flow meter and test header"),
        outside=_ROOM,
    ),
    _nfpa(
        "6.2",
        _("At most 140% of the head at no flow, and 65% at 150% flow"),
        checks=("pump-churn", "pump-overload"),
        needs=_CURVE,
    ),
    _nfpa(
        "9.5.2.2",
        _("Power of the motor, with a service factor of at most 1.15"),
        checks=("pump-motor", "pump-driver"),
        needs=_MOTOR,
    ),
    _nfpa("11.4.1.3.1", _("Fuel for a diesel engine"), outside=_DRIVER),
    _nfpa(
        "14.2.4.2",
        _("The acceptance test matches the maker's curve"),
        checks=("pump-shop-curve", "pump-rated"),
        needs=_READINGS,
    ),
    Clause(
        "NFPA 22 (2018)",
        "4.1.7",
        _("A break tank holds 15 minutes at 150% of the pump's rated flow"),
        checks=("pump-break-tank",),
    ),
)

#: By the name of the rules.
LEDGERS = {"qcvn02": _QCVN, "nfpa20": _NFPA}
