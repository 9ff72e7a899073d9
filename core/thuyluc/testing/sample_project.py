"""A small project that puts one kind to work, in any unit system."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from thuyluc.base.units import SHARE, UNIT_SYSTEMS, Dimension
from thuyluc.calculation.calculate import calculate
from thuyluc.document.text_writer import write_text
from thuyluc.interfaces import kinds
from thuyluc.interfaces.registry import Registry
from thuyluc.interfaces.standard import Standard
from thuyluc.model.fields import Field
from thuyluc.project.files import build
from thuyluc.project.project import Project
from thuyluc.reporting.dossier import dossier

_SIZES = {"S-A": "DN100", "A-B": "DN50", "B-C": "DN25"}


@dataclass(frozen=True)
class Trial:
    """A kind, and sample values for its fields in metric units."""

    registry: Registry
    kind: kinds.Kind
    sample: Mapping[str, Any]

    def project(self, units: str = "metric", backwards: bool = False) -> Project:
        """Two heads on a line of three pipes, with the kind in its place."""
        kind = self.kind
        if isinstance(kind, kinds.Calculator):
            row = {"type": kind.name, **self._values(kind.inputs(self.registry), units)}
            return build(registry=self.registry, units=units, calculations=[row])
        own = self._values(kind.fields, units)
        head = {"type": "sprinkler", "k": "80 metric", "min_pressure": "1 bar", "coverage": "9 m2"}
        ends = [ids.split("-")[:: -1 if backwards else 1] for ids in _SIZES]
        pipes: list[dict[str, Any]] = [
            {"from": start, "to": end, "length": "10 m", "size": size, "fittings": ["elbow"]}
            for (start, end), size in zip(ends, _SIZES.values(), strict=True)
        ]
        content: dict[str, Any] = {
            "method": "nfpa13",
            "nodes": [{"id": name, "elevation": f"{z} m"} for z, name in enumerate("SABC")],
            "pipes": pipes,
            "sinks": [{"node": "B", **head}, {"node": "C", **head}],
            "sources": [{"node": "S", "type": "fixed-pressure", "pressure": "6 bar"}],
        }
        typed = {"type": kind.name, **own}
        if isinstance(kind, kinds.Method):
            content |= {"method": kind.name, "options": self._values(kind.options, units)}
            content["defaults"] = {"pipes": own}
        elif isinstance(kind, kinds.SinkType):
            content["sinks"].append({"node": "A", **typed})
        elif isinstance(kind, kinds.SourceType):
            content["sources"].append({"node": "A", **typed})
        elif isinstance(kind, kinds.DeviceType):
            pipes.pop(0)
            content["devices"] = [{"from": "S", "to": "A", **typed}]
        elif isinstance(kind, Standard):
            content["criteria"] = {"standard": kind.name, **own}
        return build(registry=self.registry, units=units, **content)

    def _values(self, fields: Sequence[Field], units: str) -> dict[str, Any]:
        """The sample's values for some fields, with bare numbers put into other units."""
        values = {}
        for field in fields:
            if field.name in self.sample:
                value = values[field.name] = self.sample[field.name]
                measured = field.kind if isinstance(field.kind, Dimension) else SHARE
                if measured is not SHARE and isinstance(value, int | float):
                    values[field.name] = value * measured.factor("metric") / measured.factor(units)
        return values


def unit_faults(trial: Trial) -> Iterator[str]:
    """The same project must give the same figures in each unit system, and print in each."""
    kind = trial.kind
    if isinstance(
        kind, kinds.Material | kinds.Fitting | kinds.ProjectFormat | kinds.DocumentFormat
    ):
        return
    solver = kind.name if isinstance(kind, kinds.Solver) else "network"
    figures = []
    for units in UNIT_SYSTEMS:
        result = calculate(trial.project(units), solver=solver)
        write_text(dossier(result, units, None, False), result.project.wording("vi+en"))
        plain = result.to_dict(units="metric")
        figures.append(list(_numbers([plain["scenarios"], plain["calculations"]])))
    if len(set(map(len, figures))) > 1 or not np.allclose(figures, figures[0], 1e-5, 1e-4):
        yield "the answer changes with the project's units: work in SI, and convert only to print"


def _numbers(value: object) -> Iterator[float]:
    if isinstance(value, dict | list):
        for item in value.values() if isinstance(value, dict) else value:
            yield from _numbers(item)
    elif isinstance(value, float):
        yield value
