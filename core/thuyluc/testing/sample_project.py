"""A small project that puts one kind to work, in any unit system."""

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from thuyluc.base.units import SHARE, UNIT_SYSTEMS, Dimension
from thuyluc.calculation.calculate import calculate
from thuyluc.calculation.result import Result
from thuyluc.document.text_writer import write_text
from thuyluc.interfaces import components, kinds
from thuyluc.interfaces.registry import Registry
from thuyluc.interfaces.schema import sections
from thuyluc.interfaces.search import Search
from thuyluc.interfaces.standard import Standard
from thuyluc.model.fields import Field
from thuyluc.project.files import build
from thuyluc.project.project import Project
from thuyluc.reporting.dossier import dossier

_SIZES = {"S-A": "DN100", "A-B": "DN50", "B-C": "DN25"}
_HEAD = {"type": "sprinkler", "k": "80 metric", "min_pressure": "1 bar", "coverage": "9 m2"}
#: The sorts of kind that a calculation of the sample project puts to work.
_CALCULATED = (
    *(kinds.Method, kinds.Solver, kinds.Inspector, kinds.Calculator),
    *(components.SinkType, components.ElementType),
)


@dataclass(frozen=True)
class Trial:
    """One kind to try, with the samples of its plugin."""

    registry: Registry
    kind: kinds.Kind
    #: By a kind's name, values for its fields in metric units.
    samples: Mapping[str, Mapping[str, Any]]
    #: All the kinds of the same plugin. The keys that they add are given in every trial.
    siblings: tuple[kinds.Kind, ...]

    @property
    def sample(self) -> Mapping[str, Any]:
        """The sample values of the kind that is tried."""
        return self.samples.get(self.kind.name, {})

    def project(self, units: str = "metric", backwards: bool = False) -> Project:
        """Two heads on a line of three pipes, with the kind in its place."""
        return self.built(self.content(units, backwards), units)

    def content(self, units: str = "metric", backwards: bool = False) -> dict[str, Any]:
        """The keys of that project. `backwards` draws each pipe against its flow."""
        kind = self.kind
        if isinstance(kind, kinds.Calculator):
            row = {"type": kind.name, **_values(kind.inputs(self.registry), self.sample, units)}
            return {"calculations": [row]}
        own = _values(kind.fields, self.sample, units)
        ends = [ids.split("-")[:: -1 if backwards else 1] for ids in _SIZES]
        pipes: list[dict[str, Any]] = [
            {"from": start, "to": end, "length": "10 m", "size": size, "fittings": ["elbow"]}
            for (start, end), size in zip(ends, _SIZES.values(), strict=True)
        ]
        content: dict[str, Any] = {
            "method": "nfpa13",
            "nodes": [{"id": name, "elevation": f"{z} m"} for z, name in enumerate("SABC")],
            "pipes": pipes,
            "sinks": [{"node": "B", **_HEAD}, {"node": "C", **_HEAD}],
            "sources": [{"node": "S", "type": "fixed-pressure", "pressure": "6 bar"}],
        }
        typed = {"type": kind.name, **own}
        if isinstance(kind, kinds.Method):
            content |= {"method": kind.name, "options": _values(kind.options, self.sample, units)}
            content["defaults"] = {"pipes": own}
        elif isinstance(kind, components.SinkType):
            content["sinks"].append({"node": "A", **typed})
        elif isinstance(kind, components.SourceType):
            content["sources"].append({"node": "A", **typed})
        elif isinstance(kind, components.DeviceType):
            pipes.pop(0)
            content["devices"] = [{"from": "S", "to": "A", **typed}]
        elif isinstance(kind, Standard):
            content["criteria"] = {"standard": kind.name, **own}
        return content

    def built(self, content: dict[str, Any], units: str) -> Project:
        """The project with these keys, and with the samples for all that the plugin adds to it."""
        tables = sections(self.registry)
        for kind in self.siblings:
            sample = self.samples.get(kind.name, {})
            for key in kind.project_keys.keys() & sample.keys():
                fields, given = tables[key].fields, sample[key]
                is_table = isinstance(given, list | tuple)
                rows = [
                    {**row, **_values(fields, row, units)}
                    for row in (given if is_table else [given])
                ]
                content[key] = rows if is_table else rows[0]
            added = {"options": kind.fields} if isinstance(kind, Search) else {}
            for key, fields in (*added.items(), *kind.table_fields.items()):
                if key == "options" or key in content:
                    rows = content.setdefault(key, {})
                    for row in rows if isinstance(rows, list) else [rows]:
                        row.update(_values(fields, sample, units))
        return build(registry=self.registry, units=units, **content)


def _values(fields: Sequence[Field], sample: Mapping[str, Any], units: str) -> dict[str, Any]:
    """A sample's values for some fields, with bare numbers converted from metric to `units`."""
    values = {}
    for field in fields:
        if field.name in sample:
            value = values[field.name] = sample[field.name]
            measured = field.kind if isinstance(field.kind, Dimension) else SHARE
            if measured is not SHARE and isinstance(value, int | float):
                values[field.name] = value * measured.factor("metric") / measured.factor(units)
    return values


def unit_faults(trial: Trial) -> Iterator[str]:
    """The same project must give the same figures in each unit system, and print in each."""
    kind = trial.kind
    if isinstance(kind, _CALCULATED):
        solver = kind.name if isinstance(kind, kinds.Solver) else "network"
        yield from compare_units([calculate(trial.project(u), solver=solver) for u in UNIT_SYSTEMS])


def compare_units(results: Sequence[Result]) -> Iterator[str]:
    """Print the dossier of one project's results in several unit systems, and compare them."""
    figures = []
    for result in results:
        units = result.project.units
        write_text(dossier(result, units, None, False), result.project.wording("vi+en"))
        plain = result.to_dict(units="metric")
        json.dumps(plain)
        figures.append(
            list(
                _numbers([plain[key] for key in ("scenarios", "calculations", "results", "checks")])
            )
        )
    if len(set(map(len, figures))) > 1 or not np.allclose(figures, figures[0], 1e-5, 1e-4):
        yield "the answer changes with the project's units: work in SI, and convert only to print"


def _numbers(value: object) -> Iterator[float]:
    if isinstance(value, dict | list):
        for item in value.values() if isinstance(value, dict) else value:
            yield from _numbers(item)
    elif isinstance(value, float):
        yield value
