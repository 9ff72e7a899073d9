"""Check the highest pressure in each component against its pressure rating."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from thuyluc.api import (
    PRESSURE,
    Check,
    Field,
    Floats,
    Inspector,
    Measure,
    Network,
    Registry,
    Result,
    ScenarioResult,
    Text,
    Working,
    _,
    read_data,
    some,
)

#: The tolerance of the checks, in Pa. The solver's error is much smaller.
_SLACK = 0.5
_OWN = Field(
    "rating",
    PRESSURE,
    _("Pressure rating"),
    above=0,
    note=_("By default, that of plastic pipe or else the option rating."),
)
_COMMON = Field(
    "rating",
    PRESSURE,
    _("Pressure rating"),
    above=0,
    choices=("unknown",),
    labels={"unknown": _("Not known")},
    note=_("For the components that give none: by default 175 psi (12.1 bar); or unknown."),
)


@dataclass(frozen=True)
class _Components:
    """The pipes, the sinks or the devices: the pressure in each, and its own rating or NaN."""

    id: str
    label: Text
    pressure: Floats
    rating: Floats
    name: Callable[[int], str]
    #: The rating of its material, or NaN.
    of_material: Floats | float = np.nan


class Ratings(Inspector):
    """Gives one check each for the worst pipe, the worst sink and the worst device."""

    name = "ratings"
    label = _("Pressure ratings")
    asks = ("rating_clause", "standing_pressure")
    table_fields = {"options": (_COMMON,), "pipes": (_OWN,), "sinks": (_OWN,), "devices": (_OWN,)}

    def review(self, scenario: ScenarioResult) -> Working:
        return Working(checks=list(self._checks(scenario)))

    def review_project(self, result: Result) -> Working:
        working, network = Working(), result.project.network
        assert network is not None
        ask, first = result.project.registry.trait("standing_pressure"), result.scenarios[0]
        if ask and (standing := ask(result)) is not None:
            failed = {check.id for check in first.checks if check.ok is False}
            for check in self._checks(replace(first, churn=standing)):
                if check.ok is False and check.id not in failed:
                    label = _("{what}, when the jockey pump stops", what=check.label)
                    working.checks.append(replace(check, label=label))
        if np.isnan(network.pipes["rating"]).all():
            return working
        made_for = _material_ratings(network, result.project.registry)
        if ids := list(network.pipes["id"][network.pipes["rating"] > made_for * (1 + 1e-3)]):
            said = _(
                "These pipes are given a higher rating than their material is made for: {ids}. "
                "The rating given is used. Confirm it with the maker.",
                ids=some(ids),
            )
            working.warnings.append(said)
        return working

    def _checks(self, scenario: ScenarioResult) -> Iterator[Check]:
        default, common = (
            read_data(__file__, "ratings.toml")["default"],
            scenario.project.options["rating"],
        )
        follows = scenario.basis.standard if scenario.basis else scenario.network.method
        clause = follows.traits.get("rating_clause", default["clause"])
        usual = common or default["psi"] * PRESSURE.factor("psi")
        if common == "unknown":
            usual, advice = np.inf, _("Components with no rating of their own are not checked.")
            yield Check("rating-unknown", self.label, None, "<=", None, clause, "", advice)
        if scenario.churn is None:
            pressure = scenario.state.pressure
        else:
            # A pump's curve may rise from churn, so the pressure can be higher while flowing.
            flowing = scenario.operating.state.pressure if scenario.operating else np.nan
            pressure = np.fmax(scenario.churn, flowing)
        found = [
            _worst(group, usual, common is None, clause)
            for group in _components(scenario.network, scenario.project.registry, pressure)
            if np.isfinite(group.pressure).any()
        ]
        found = [check for check in found if check.limit and check.limit.value < np.inf]
        if scenario.churn is not None:
            yield from found
        elif failed := [check for check in found if check.ok is False]:
            # The supply is not known, but any supply that meets the demand gives at least this
            # pressure.
            yield from failed
        elif usual < np.inf:
            yield Check(
                "rating",
                _("Highest pressure at no flow"),
                None,
                "<=",
                Measure(usual, PRESSURE),
                clause,
                advice=_("Give the source a type to check the components' ratings."),
            )


def _material_ratings(network: Network, registry: Registry) -> Floats:
    ratings = np.full(network.pipes.size, np.nan)
    names, materials = network.pipes["material"], registry.materials.values()
    # Families are far quicker to compare than names, and steel has no rating.
    families = list({material.family for material in materials if material.rating})
    for name in set(names[np.isin(network.pipes["family"], families)].tolist()):
        if rating := registry.materials[name].rating:
            ratings[names == name] = rating
    return ratings


def _components(network: Network, registry: Registry, pressure: Floats) -> Iterator[_Components]:
    pipes, sinks, devices = network.pipes, network.sinks, network.devices
    yield _Components(
        "pipe-rating",
        _("Highest pressure in a pipe"),
        np.fmax(pressure[pipes["from"]], pressure[pipes["to"]]),
        pipes["rating"],
        lambda row: str(pipes["id"][row]),
        _material_ratings(network, registry),
    )
    yield _Components(
        "sink-rating",
        _("Highest pressure at a sink"),
        pressure[sinks["node"]],
        sinks["rating"],
        network.sink_id,
    )
    yield _Components(
        "device-rating",
        _("Highest pressure in a device"),
        np.fmax(pressure[[d.start for d in devices]], pressure[[d.end for d in devices]]),
        np.array([device.values["rating"] for device in devices], float),
        lambda row: devices[row].id,
    )


def _worst(group: _Components, usual: float, assumed: bool, clause: str) -> Check:
    # A material's own rating replaces the default. A rating for all components can only lower it.
    made_for = np.broadcast_to(group.of_material, group.rating.shape)
    stated = np.where(np.isnan(made_for), usual, made_for) if assumed else np.fmin(made_for, usual)
    rating = np.where(np.isnan(group.rating), stated, group.rating)
    excess = group.pressure - rating
    worst = int((excess == np.fmax.reduce(excess)).argmax())
    label = group.label
    advice = _("Give rating where a component is made for more, or lower the pressure.")
    if np.isnan(group.rating[worst]) and rating[worst] == made_for[worst]:
        label = _("{what}, against the rating of its material", what=label)
        advice = _("Take a stronger pipe, or lower the pressure.")
    elif assumed and np.isnan(group.rating[worst]):
        label = _("{what}, against the default rating", what=label)
    if (others := int(np.count_nonzero(excess > _SLACK)) - 1) > 0:
        advice = _("Others over their rating: {count}. {mend}", count=others, mend=advice)
    value, limit = (Measure(float(column[worst]), PRESSURE) for column in (group.pressure, rating))
    return Check(group.id, label, value, "<=", limit, clause, group.name(worst), advice, _SLACK)
