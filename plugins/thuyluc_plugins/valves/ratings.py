"""Check the highest pressure in each component against its pressure rating."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from thuyluc.api import (
    PRESSURE,
    Check,
    Field,
    Floats,
    Inspector,
    Measure,
    Network,
    ScenarioResult,
    Text,
    Working,
    _,
    read_data,
)

#: The tolerance of the checks, in Pa. The solver's error is much smaller.
_SLACK = 0.5
_OWN = Field(
    "rating", PRESSURE, _("Pressure rating"), above=0, note=_("By default, the option rating.")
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


class Ratings(Inspector):
    """Gives one check each for the worst pipe, the worst sink and the worst device."""

    name = "ratings"
    label = _("Pressure ratings")
    table_fields = {"options": (_COMMON,), "pipes": (_OWN,), "sinks": (_OWN,), "devices": (_OWN,)}

    def review(self, scenario: ScenarioResult) -> Working:
        return Working(checks=list(self._checks(scenario)))

    def _checks(self, scenario: ScenarioResult) -> Iterator[Check]:
        default, common = (
            read_data(__file__, "ratings.toml")["default"],
            scenario.project.options["rating"],
        )
        usual = common or default["psi"] * PRESSURE.factor("psi")
        if common == "unknown":
            usual, advice = np.inf, _("Components with no rating of their own are not checked.")
            yield Check(
                "rating-unknown", self.label, None, "<=", None, default["clause"], "", advice
            )
        if scenario.churn is None:
            pressure = scenario.state.pressure
        else:
            # A pump's curve may rise from churn, so the pressure can be higher while flowing.
            flowing = scenario.operating.state.pressure if scenario.operating else np.nan
            pressure = np.fmax(scenario.churn, flowing)
        found = [
            _worst(group, usual, common is None, default["clause"])
            for group in _components(scenario.network, pressure)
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
                default["clause"],
                advice=_("Give the source a type to check the components' ratings."),
            )


def _components(network: Network, pressure: Floats) -> Iterator[_Components]:
    pipes, sinks, devices = network.pipes, network.sinks, network.devices
    yield _Components(
        "pipe-rating",
        _("Highest pressure in a pipe"),
        np.fmax(pressure[pipes["from"]], pressure[pipes["to"]]),
        pipes["rating"],
        lambda row: str(pipes["id"][row]),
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
    rating = np.where(np.isnan(group.rating), usual, group.rating)
    excess = group.pressure - rating
    worst = int(np.nanargmax(excess))
    label = group.label
    if assumed and np.isnan(group.rating[worst]):
        label = _("{what}, against the default rating", what=label)
    advice = _("Give rating where a component is made for more, or lower the pressure.")
    if (others := int(np.count_nonzero(excess > _SLACK)) - 1) > 0:
        advice = _("Others over their rating: {count}. {mend}", count=others, mend=advice)
    value, limit = (Measure(float(column[worst]), PRESSURE) for column in (group.pressure, rating))
    return Check(group.id, label, value, "<=", limit, clause, group.name(worst), advice, _SLACK)
