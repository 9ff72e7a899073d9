"""Everything that Annex H asks of one building, looked up once from its values."""

from collections.abc import Iterator
from functools import cached_property
from math import isnan, nan

from thuyluc.api import (
    FLOW,
    PRESSURE,
    TIME,
    Block,
    Measure,
    Paragraph,
    Refusal,
    Sheet,
    Text,
    Values,
    Working,
    _,
)
from thuyluc_plugins.qcvn10 import indoor, outdoor
from thuyluc_plugins.qcvn10.indoor import Jets
from thuyluc_plugins.qcvn10.nozzles import first_cell, nozzle_of, same_tip
from thuyluc_plugins.qcvn10.outdoor import Outdoor
from thuyluc_plugins.qcvn10.tables import Figures

KEY = "building"


class Building:
    """The look-up. Making one raises `Refusal` if the indoor jets cannot be found."""

    def __init__(self, values: Values) -> None:
        self.values, self._indoor = values, Figures(values)
        self.jets = indoor.look_up(self._indoor)
        self._car_park = Figures(indoor.car_park_values(values))
        has_car_park = values["car_park_volume"] and values["kind"] != "car-park"
        self.car_park = indoor.look_up(self._car_park) if has_car_park else None
        self.indoor_duration = indoor.duration(self._indoor)
        self._outdoor = Figures(values)
        #: Why the outdoor water is not known. That matters only to a project that supplies it.
        self.outdoor_refusal: Refusal | None = None
        self.outdoor: Outdoor | None = None
        try:
            self.outdoor = outdoor.look_up(self._outdoor)
        except Refusal as refusal:
            self.outdoor_refusal = refusal
        self.refill_time = outdoor.refill_time(
            self._outdoor, self.outdoor.flow if self.outdoor else None
        )

    @cached_property
    def _car_park_zones(self) -> set[str]:
        return {zone.strip() for zone in self.values.get("car_park_zones") or ()}

    def jets_of(self, zone: str | None) -> Jets | None:
        """The jets that the hydrants of a zone must give."""
        return self.car_park if self.car_park and zone in self._car_park_zones else self.jets

    def hydrant_needs(self, zone: str | None, k: float) -> tuple[float, float]:
        """The least flow of a hydrant with this K; or with none, its flow and its pressure.

        A figure is NaN where nothing is asked, or where no flow would make that nozzle serve.
        """
        if (jets := self.jets_of(zone)) is None:
            return nan, nan
        if isnan(k):
            return jets.flow, jets.pressure
        hose = self.values["hose_length"]
        if not (jets.height and (nozzle := nozzle_of(k, hose))):
            return jets.least_flow, nan
        cells = (first_cell(name, hose, jets.height, jets.least_flow) for name in same_tip(nozzle))
        return next((cell.flow for cell in cells if cell), nan), nan

    def working(self) -> Working:
        """The results, and the table that shows where each figure comes from."""
        working, parts = Working(), (self._indoor, self._car_park, self._outdoor)
        jets, water = self.jets, self.outdoor
        working.keep("indoor_jets", _("Indoor jets"), jets.count if jets else 0)
        working.results.update(indoor_flow=None, indoor_pressure=None, jet_height=None)
        if jets:
            working.keep("indoor_flow", _("Flow of one jet"), Measure(jets.flow, FLOW))
            label = _("Pressure at the hydrant's valve")
            working.keep("indoor_pressure", label, Measure(jets.pressure, PRESSURE))
            total = max(jets.total, jets.count * jets.flow)
            working.results["indoor_total"] = Measure(total, FLOW)
            working.results["jet_height"] = self._indoor.taken["jet_height"]
        if park := self.car_park:
            each = Measure(park.flow, FLOW)
            working.results["car_park"] = {
                "jets": park.count,
                "flow": each,
                "pressure": Measure(park.pressure, PRESSURE),
            }
            said = Text("{count} × {flow}", {"count": park.count, "flow": each})
            working.keep("car_park_jets", _("Indoor jets of the car park"), said)
        working.results.update(outdoor_flow=None, outdoor_duration=None)
        if water:
            working.keep("outdoor_flow", _("Outdoor flow, for one fire"), Measure(water.flow, FLOW))
            label = _("Duration of the outdoor flow")
            working.keep("outdoor_duration", label, Measure(water.duration, TIME))
        working.results["indoor_duration"] = Measure(self.indoor_duration, TIME)
        working.results["refill_time"] = Measure(self.refill_time, TIME)
        working.results["own"] = own = self._indoor.own + self._outdoor.own
        own += [name.replace("indoor", "car_park") for name in self._car_park.own]
        for name in set(own) & set(working.labels):
            working.labels[name] = _("{label} (the engineer's own)", label=working.labels[name])
        working.blocks += self._blocks()
        working.checks += [check for part in parts for check in part.working.checks]
        warnings = (said for part in parts for said in part.working.warnings)
        working.warnings += {str(said): said for said in warnings}.values()
        return working

    def _blocks(self) -> Iterator[Block]:
        rows = list(self._indoor.rows)
        rows += [(_("Car park: {label}", label=row[0]), *row[1:]) for row in self._car_park.rows]
        yield Sheet.of_rows((_("Figure"), _("Value"), _("Basis")), rows + self._outdoor.rows)
        parts = (self._indoor, self._car_park, self._outdoor)
        yield from {repr(note): note for part in parts for note in part.working.blocks}.values()
        yield Paragraph(
            _(
                "The figures are those of QCVN 10:2025/BCA, Annex H. Two separate copies of it "
                "agree on them; no printed copy was seen."
            )
        )


def building_of(extras: Values) -> Building | None:
    """The project's building; `None` if it states none, or one that is refused."""
    try:
        return Building(extras[KEY]) if extras.get(KEY) else None
    except Refusal:
        return None
