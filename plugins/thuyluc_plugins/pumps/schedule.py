"""The pumps to order for one station: duty, standby and jockey, with their pipes and drivers."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from thuyluc.api import (
    FLOW,
    PRESSURE,
    VOLUME,
    Check,
    Element,
    Facts,
    Measure,
    Paragraph,
    Sheet,
    Text,
    Values,
    Working,
    _,
)
from thuyluc_plugins.pumps.curve import PumpCurve, running_curve
from thuyluc_plugins.pumps.drivers import DRIVERS, size_driver
from thuyluc_plugins.pumps.needs import Need
from thuyluc_plugins.pumps.pipe_sizes import station_sizes
from thuyluc_plugins.pumps.rules import Rules, duty_text
from thuyluc_plugins.pumps.switches import by_practice, by_rules

_ROLES = {"duty": _("Duty pump"), "standby": _("Standby pump"), "jockey": _("Jockey pump")}
_SIZES = {
    "suction": _("Least size of the suction pipe"),
    "discharge": _("Least size of the discharge pipe"),
    "relief": _("Least size of the relief valve"),
    "meter": _("Least size of the flow meter"),
    "test": _("Least size of the test header"),
}


@dataclass(frozen=True)
class _Pump:
    role: str
    #: `None` for a pump that is proposed.
    id: str | None
    curve: PumpCurve
    values: Values


def working_point(curve: PumpCurve) -> tuple[float, float]:
    """A pump's rated flow and pressure. With no rating, those at two thirds of its curve."""
    flow, rated = curve.nominal_flow, curve.rated_pressure
    return flow, rated if rated == rated else curve.line.at(flow)


def schedule(
    given: Sequence[Element], needs: Sequence[Need], name: str, rules: Rules, suction: float
) -> Working:
    """The station of some pumps; with none, the one that `needs` ask for.

    `name` is that of the `rules`, and `suction` the highest static pressure at the inlet, in Pa.
    The results are `pumps`, `switches`, `sizes` and the `duty` that is needed.
    """
    working = Working()
    flow = max((need.flow for need in needs), default=0.0)
    pressure = max((need.pressure for need in needs), default=0.0)
    if needs:
        _show_needs(working, needs, flow, pressure, name)
    pumps, top = _pumps(given, flow, pressure, rules), len(working.blocks)
    duty = [pump for pump in pumps if pump.role == "duty"]
    rows = []
    for pump in pumps:
        rated_flow, rated_pressure = working_point(pump.curve)
        row = _row(pump.role, pump.id, rated_flow, rated_pressure)
        rows.append(
            row | size_driver(working, pump.id or _ROLES[pump.role], pump.curve, pump.values, rules)
        )
    rows.append(_jockey(working, duty, rules, suction))
    working.results["pumps"] = rows
    working.blocks.insert(top, _pump_table(working, rows, name))
    largest = max(working_point(pump.curve)[0] for pump in pumps)
    sizes = station_sizes(
        largest, max(flow / len(duty), largest), rules["suction_velocity"]["most_m_s"]
    )
    working.results["sizes"] = sizes
    if sizes:
        working.blocks.append(Facts([(_SIZES[key], f"DN{size}") for key, size in sizes.items()]))
    working.blocks += _notes(rows, rules, bool(given))
    return working


def _pumps(given: Sequence[Element], flow: float, pressure: float, rules: Rules) -> list[_Pump]:
    """The pumps that are given, and those that are missing."""
    pumps = [
        _Pump(
            "standby" if one.values["standby"] else "duty",
            one.id,
            running_curve(one.values),
            one.values,
        )
        for one in given
    ] or [_Pump("duty", None, PumpCurve(flow, pressure, ()), {})]
    duty = [pump for pump in pumps if pump.role == "duty"]
    if rules["standby"]["binding"]:
        wanted = 1 + (len(duty) >= rules["standby"]["second_from"]) - (len(pumps) - len(duty))
        main = max(duty, key=lambda pump: pump.curve.nominal_flow)
        values = {"driver": "diesel", "efficiency": main.values.get("efficiency")}
        pumps += [replace(main, role="standby", id=None, values=values)] * wanted
    return sorted(pumps, key=lambda pump: pump.role)


def _row(role: str, id: str | None, flow: float, pressure: float) -> dict[str, Any]:
    sides = {"flow": Measure(flow, FLOW), "pressure": Measure(pressure, PRESSURE)}
    return {"role": role, **sides, "id": id, "proposed": id is None}


def _jockey(working: Working, duty: list[_Pump], rules: Rules, suction: float) -> dict[str, Any]:
    """Add the switch settings, and the checks of a jockey pump that is given. Returns its row."""
    flows, pressures = zip(*(working_point(pump.curve) for pump in duty), strict=True)
    steps = Working()
    if "switches" in rules:
        by_rules(steps, rules, max(flows), max(pressures), suction)
    else:
        by_practice(steps, max(pump.curve.highest for pump in duty), suction)
    working.blocks += steps.blocks
    working.blocks += [Paragraph(said, "warn") for said in steps.warnings]
    least = {key: steps.results.pop(key) for key in ("flow", "pressure")}
    working.results["switches"] = steps.results
    row = _row("jockey", None, least["flow"].value, least["pressure"].value)
    for key, dimension in (("flow", FLOW), ("pressure", PRESSURE)):
        stated = [
            (pump.values[f"jockey_{key}"], pump.id)
            for pump in duty
            if pump.values.get(f"jockey_{key}")
        ]
        for value, id in stated[:1]:
            row |= {key: Measure(value, dimension), "proposed": False}
            clause = rules.get("jockey", {}).get("clause", _("Common practice"))
            label = (
                _("Flow of the jockey pump") if key == "flow" else _("Pressure of the jockey pump")
            )
            advice = _("Take a larger jockey pump.")
            working.checks.append(
                Check(
                    f"pump-jockey-{key}",
                    label,
                    row[key],
                    ">=",
                    least[key],
                    clause,
                    id or "",
                    advice,
                )
            )
    return row


def _show_needs(
    working: Working, needs: Sequence[Need], flow: float, pressure: float, name: str
) -> None:
    working.results["duty"] = {"flow": Measure(flow, FLOW), "pressure": Measure(pressure, PRESSURE)}
    label, both = _("Duty that serves every scenario"), duty_text(flow, max(pressure, 0.0), name)
    working.keep("duty_text", label, both)
    rows: list[tuple[Text | str, object]] = [
        (need.scenario, duty_text(need.flow, max(need.pressure, 0.0), name)) for need in needs
    ]
    working.blocks.append(Facts([*rows * (len(rows) > 1), (label, both)]))
    if len(rows) > 1:
        said = _(
            "That duty is the greatest flow with the greatest head. A smaller pump serves if its "
            "curve passes above each scenario's own point."
        )
        working.blocks.append(Paragraph(said))


def _pump_table(working: Working, rows: list[dict[str, Any]], name: str) -> Sheet:
    """The table of the pumps. Their headlines are added to `working`."""
    cells = []
    for role, label in _ROLES.items():
        said = []
        for row in (row for row in rows if row["role"] == role):
            point = duty_text(row["flow"].value, row["pressure"].value, name)
            driver = DRIVERS.get(row.get("driver", ""))
            fuel = row.get("fuel") and Measure(
                row["fuel"].value, VOLUME, "L" if name == "qcvn02" else None
            )
            named = row["id"] or (_("Proposed") if row["proposed"] else "")
            cells.append((label, named, point, driver, row.get("power"), fuel))
            said.append(_("{duty} (proposed)", duty=point) if row["proposed"] else point)
        if said:
            alike = len(set(map(str, said))) == 1
            count = Text("{count} × {duty}", {"count": len(said), "duty": said[0]})
            working.keep(
                f"{role}_pumps", label, said[0] if len(said) == 1 else count if alike else said
            )
    titles = (_("Pump"), _("Id"), _("Rating"), _("Driver"), _("Least power"), _("Fuel tank"))
    return Sheet.of_rows(titles, cells)


def _notes(rows: list[dict[str, Any]], rules: Rules, is_given: bool) -> list[Paragraph]:
    notes = []
    if not is_given:
        notes.append(
            _(
                "No pump is given, so this duty is proposed for one at the demand node. It is no "
                "proof: only a pump with its curve can be checked."
            )
        )
    if "switches" in rules:
        notes.append(
            _(
                "One copy was seen of QCVN 02's rules for curves, suction, sizes, drivers and "
                "fuel. Our readings: the curve's limits are shares of the pump's rating; its "
                "greatest flow is 150%; a rating between two rows of Annex A takes the higher; and "
                "a diesel pump needs a relief valve."
            )
        )
        if not any(row["role"] == "standby" and row["driver"] == "diesel" for row in rows):
            notes.append(
                _("With no diesel standby, the pumps need two power supplies (2.4.1.6.1).")
            )
    return [Paragraph(note) for note in notes]
