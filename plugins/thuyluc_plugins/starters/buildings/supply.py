"""Choose a new building's pumps, tank and reducers, by calculating it until it passes."""

import math
from typing import Any

import thuyluc
from thuyluc.api import (
    BORE,
    FLOW,
    LENGTH,
    PRESSURE,
    VOLUME,
    Measure,
    Refusal,
    Result,
    Wording,
    _,
    size_name,
)
from thuyluc_plugins.starters.buildings.site import HEADER, LITRE, MPA, Site

_HOURLY, _METRE = FLOW.factor("m³/h"), PRESSURE.factor("mH2O")
#: An assumed curve: shares of the rated flow and of the rated pressure.
_CURVE = ((0.0, 1.15), (0.5, 1.11), (1.0, 1.0), (1.5, 0.75))
#: The first pump has so much more head than the demand, in Pa, for its own pipes and as a margin.
_SPARE = 0.04 * MPA
_ROUNDS = 10
#: The usual pressure classes, in Pa.
_RATINGS = (1.2 * MPA, 1.6 * MPA, 2.5 * MPA, 4.0 * MPA)
_ROOM = ("TANK", "SUCTION-1", "SUCTION-2", "P1-IN", "P2-IN", "P1-OUT", "P2-OUT")


def with_supply(site: Site, content: dict[str, Any], wording: Wording) -> dict[str, Any]:
    """The project with pumps and a tank that pass, or the nearest to that which was found."""
    flow, head = _first_duty(site, content)
    tank: dict[str, Any] = {"id": wording.line(_("Tank")), "node": "TANK", "type": "reservoir"}
    content["sources"] = [tank]
    # Listed fittings lose more in the suction line than a share of its friction does.
    level = 1.2 if content["options"].get("local_losses", "fittings") == "fittings" else 0.5
    tank.update(level=site.number(level, LENGTH), highest_level=site.number(4, LENGTH))
    valves = list(content["devices"])
    for _round in range(_ROUNDS):
        flow, head = _rounded(flow, 5 * _HOURLY), _rounded(head, _METRE)
        content["devices"] = [*_pumps(site, flow, head, wording), *valves]
        highest = _CURVE[0][1] * head + 5 * _METRE
        if (rating := next((one for one in _RATINGS if one >= highest), highest)) > _RATINGS[0]:
            content["options"]["rating"] = site.number(rating, PRESSURE)
        result = _calculated(site, content)
        water = _concluded(result, "water").value
        tank.update(volume=site.number(_rounded(water * 1.02, 10), VOLUME), tanks=2)
        tank["filling"] = site.number(_rounded(water * 1.1 / 86400, LITRE), FLOW)
        failed = {check.id for check in result.checks() if check.ok is False}
        changed = [_size_room(site, content, result), _fit_reducers(site, content, result)]
        if _raise_settings(site, valves, result) or any(changed):
            continue
        if failed & {"supply-margin", "sink-pressure"} and "pump-capacity" not in failed:
            margins = [one.supply.usable_margin for one in result.scenarios if one.supply]
            head += max(-min(margins, default=0.0), 0.0) + 2 * _METRE
        elif failed & {"pump-runout", "pump-capacity", "pump-duty-most"}:
            flow *= 1.05
        elif (needed := _found(result, "stations")[0]["duty"]["flow"].value) > flow:
            flow = needed
        elif "pump-duty-least" in failed:
            flow = flow * 0.9
        else:
            break
    return content


def _calculated(site: Site, content: dict[str, Any]) -> Result:
    setting = site.setting
    try:
        return thuyluc.calculate(
            thuyluc.build(registry=setting.registry, units=setting.units, **content)
        )
    except thuyluc.InputError as error:
        # The places are those of rows that the user has not seen.
        raise Refusal(error.problems[0].cause, error.problems[0].mend) from error


def _concluded(result: Result, name: str) -> Any:
    return next(said.conclusion[name] for _by, said in result.findings if name in said.conclusion)


def _found(result: Result, name: str) -> Any:
    return next((said.results[name] for _by, said in result.findings if name in said.results), [])


def _rounded(value: float, step: float) -> float:
    return step * math.ceil(value / step - 1e-9)


def _first_duty(site: Site, content: dict[str, Any]) -> tuple[float, float]:
    """The duty that is proposed for the project with no pump room."""
    bare = content | {
        "nodes": [node for node in content["nodes"] if node["id"] not in _ROOM],
        "pipes": [pipe for pipe in content["pipes"] if pipe["from"] not in _ROOM],
        "sources": [{"node": HEADER}],
    }
    for _round in range(_ROUNDS):
        try:
            duty = _concluded(_calculated(site, bare), "pumps")[0]
            return duty["flow"].value, duty["pressure"].value + _SPARE
        except thuyluc.SolveError:
            # A zone's valve holds its heads back.
            for valve in (device for device in content["devices"] if "setting" in device):
                valve["setting"] = round(valve["setting"] + site.number(0.05 * MPA, PRESSURE), 4)
    raise Refusal(_("No pump was found for this building."), _("Check the value."))


def _pumps(site: Site, flow: float, head: float, wording: Wording) -> list[dict[str, Any]]:
    def point(q: float, h: float) -> list[str]:
        return [f"{q * flow / _HOURLY:g} m³/h", f"{round(h * head / _METRE, 1):g} mH2O"]

    rated = dict(zip(("rated_flow", "rated_pressure"), point(1, 1), strict=True))
    curve = [point(*shares) for shares in _CURVE]
    model = wording.line(_("Assumed curve: replace it with the maker's"))
    return [
        {"id": f"P{n}", "from": f"P{n}-IN", "to": f"P{n}-OUT", "type": "pump", **rated}
        | {"curve": curve, "model": model, **own}
        for n, own in ((1, {"driver": "electric"}), (2, {"driver": "diesel", "standby": True}))
    ]


def _size_room(site: Site, content: dict[str, Any], result: Result) -> bool:
    """Give the pump room the sizes that the station asks for. Returns whether any changed."""
    sizes, changed = _found(result, "stations")[0]["sizes"], False
    for pipe in (pipe for pipe in content["pipes"] if pipe["from"] in _ROOM):
        size = sizes.get("discharge" if pipe["to"] == HEADER else "suction", 500)
        name = size_name(size, site.setting.units if size < 400 else "")
        changed, pipe["size"] = changed or pipe["size"] != name, name
    return changed


def _fit_reducers(site: Site, content: dict[str, Any], result: Result) -> bool:
    """Give the hydrants the plates or valves that they lack. Returns whether any changed."""
    if any(
        check.id in ("supply-margin", "pump-suction-size") and not check.ok
        for check in result.checks()
    ):
        return False
    rows, changed = {sink["node"]: sink for sink in content["sinks"]}, False
    for one in _found(result, "reducers"):
        row = rows.get(one["node"])
        if row is None or not one["needs"] or "valve_setting" in row:
            continue
        before = dict(row)
        row.pop("orifice_bore", None)
        bore: Measure | None = one["orifice_bore"]
        row.update({"orifice_bore": site.number(bore.value, BORE)} if bore else hydrant_valve(site))
        changed |= row != before
    return changed


def hydrant_valve(site: Site) -> dict[str, float]:
    """A reducing valve just under the limit of a sprinkler system, with an assumed loss."""
    figures = {"valve_setting": 0.38 * MPA, "valve_loss": 0.03 * MPA}
    return {name: site.number(value, PRESSURE) for name, value in figures.items()}


def _raise_settings(site: Site, valves: list[dict[str, Any]], result: Result) -> bool:
    """Raise the valve of each zone whose heads it holds back. Returns whether any changed."""
    held = {
        one.definition.values["zone"]
        for one in result.scenarios
        if any(area.demand is None for area in (one, *one.others))
    }
    raised = [valve for valve in valves if "setting" in valve and valve["id"].split("-")[0] in held]
    for valve in raised:
        valve["setting"] = round(valve["setting"] + site.number(0.05 * MPA, PRESSURE), 4)
    return bool(raised)
