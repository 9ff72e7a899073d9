"""A plugin with one of each kind, written against the first release. It is never updated."""

import json
from dataclasses import replace
from math import nan
from types import SimpleNamespace

import numpy as np
import pytest

import thuyluc
from thuyluc import api
from thuyluc.api import FLOW, LENGTH, NUMBER, PRESSURE, Check, Field, Measure, Working, _
from thuyluc.testing import check_plugin


class Square(api.Method):
    name, label = "square", _("Method")
    fields = (Field("roughness_factor", NUMBER, _("Id"), default=20.0),)

    def weight(self, options):
        return 1e4

    def loss(self, flow, pipes):
        return pipes["roughness_factor"] * pipes["total_length"] * flow**2 / pipes["bore"] ** 5


class Nozzle(api.SinkType):
    name, label = "nozzle", _("Sinks")
    fields = (Field("coverage", api.AREA, _("Id"), default=10.0),)

    def discharge(self, sinks, context):
        return api.Discharge(np.full(sinks.size, 1e-5), role="sprinkler")


class Pond(api.SourceType):
    name, label, role = "pond", _("Source"), "storage"
    fields = (Field("volume", api.VOLUME, _("Id")),)

    def characteristic(self, values, weight):
        return api.Characteristic(lambda flow: np.full_like(flow, 3e5))


class Strainer(api.DeviceType):
    name, label = "strainer", _("Devices")

    def characteristic(self, values, weight):
        return api.Characteristic(lambda flow: -1e9 * flow**2)


class Simple(api.Standard):
    name, label = "simple", _("Standard")

    def criteria(self, values, setting):
        blank = api.Criteria(0.0, 0.0, 0.0, nan)
        return replace(blank, density=2e-4, area=10.0, duration=1800.0)

    def review(self, scenario):
        value, limit = Measure(scenario.demand.pressure, PRESSURE), Measure(12e5, PRESSURE)
        return Working(checks=[Check("highest", _("Pressure"), value, "<=", limit)])


class Counter(api.Inspector):
    name, label = "counter", _("General checks")
    table_fields = {"pipes": (Field("paint", "text", _("Id")),)}

    def review(self, scenario):
        return Working({"painted": list(scenario.network.pipes["paint"])})


class Doubler(api.Calculator):
    name, label = "doubler", _("Flow")
    fields = (Field("flow", FLOW, _("Flow"), default=0.001),)

    def calculate(self, values, setting):
        working = Working()
        working.step("flow", _("Flow"), "Q = 2 * q", FLOW, q=Measure(values["flow"], FLOW))
        return working


class Same(api.Solver):
    name, label = "same", _("Solver")

    def demand(self, exact):
        return exact


class Line(api.Starter):
    name, label = "line", _("Pipe")
    fields = (Field("length", LENGTH, _("Length"), default=10.0),)

    def content(self, values, setting, wording):
        return {
            "method": "square",
            "nodes": [{"id": name, "elevation": 0, "x": x, "y": 0} for x, name in enumerate("SAH")],
            "pipes": [
                {"from": "A", "to": "H", "length": values["length"], "diameter": 50, "paint": "red"}
            ],
            "devices": [{"from": "S", "to": "A", "type": "strainer"}],
            "sinks": [{"node": "H", "type": "nozzle"}],
            "sources": [{"node": "S", "type": "pond", "volume": 5}],
            "criteria": {"standard": "simple"},
            "scenarios": [{"open": "auto"}],
        }


def rows(value, origin):
    if isinstance(value, dict):
        row = api.Row(origin, 1)
        row.update((key, rows(item, origin)) for key, item in value.items())
        return row
    return [rows(item, origin) for item in value] if isinstance(value, list) else value


class Kept(api.ProjectFormat):
    name, label, suffixes = "kept", _("Project"), (".kept",)

    def read(self, path, registry):
        return api.Draft(rows(json.loads(path.read_text("utf-8")), api.Origin(str(path))))

    def write(self, content, project, wording):
        return json.dumps(content).encode()


class Titles(api.DocumentFormat):
    name, label, suffixes = "titles", _("Title"), (".titles",)
    fields = (Field("mark", "text", _("Id"), default="#"),)

    def write(self, document, wording, options):
        titles = (block.text for block in document.blocks if isinstance(block, api.Heading))
        return "\n".join(options["mark"] + wording.line(title) for title in titles).encode()


def hook(*kinds):
    return api.hookimpl(lambda: [kind() for kind in kinds])


PLUGIN = SimpleNamespace(
    API_VERSION=1,
    register_methods=hook(Square),
    register_components=hook(Nozzle, Pond, Strainer),
    register_standards=hook(Simple, Counter),
    register_calculators=hook(Doubler),
    register_solvers=hook(Same),
    register_starters=hook(Line),
    register_formats=hook(Kept, Titles),
)


@pytest.fixture(params=[thuyluc.Registry.installed, thuyluc.Registry])
def registry(request):
    """With the built-in plugins, and with none of them."""
    registry = request.param()
    if not registry.materials:
        size = api.PipeSize(50, 0.05, 0.06, 50)
        registry.add(api.Material("steel-sch40", _("Material"), "steel", 7850.0, (size,)))
    registry.add(PLUGIN, "old")
    return registry


def line(registry):
    return Line().content({"length": 10}, api.Setting(registry, None, "metric"), None)


def test_it_passes_the_checker():
    assert check_plugin(PLUGIN) is None


def test_it_saves_loads_calculates_and_reports(registry, tmp_path):
    thuyluc.save(
        thuyluc.build(registry=registry, units="metric", **line(registry)), tmp_path / "a.kept"
    )
    result = thuyluc.calculate(thuyluc.load(tmp_path / "a.kept", registry=registry), solver="same")
    [found] = result.to_dict()["scenarios"]
    # 2 L/s needs 40 kPa at the nozzle, 2.56 kPa in the pipe and 4 kPa in the strainer.
    assert (found["demand"]["flow"], found["demand"]["pressure"]) == pytest.approx((120, 0.4656))
    assert found["results"]["counter"] == {"painted": ["red"]}
    assert (result.ok, found["open"]) == (True, ["H"])
    [warning] = result.warnings()
    assert str(warning).startswith("No allowance is made for fittings")
    thuyluc.report(result, tmp_path / "a.titles", language="en", mark="* ")
    assert "* Summary" in (tmp_path / "a.titles").read_text("utf-8")


def test_its_calculator_runs(registry):
    result = thuyluc.tool("doubler", units="metric", registry=registry, flow=70)
    assert result.to_dict()["calculations"][0]["results"] == {"flow": pytest.approx(140)}


def test_a_built_in_standard_judges_its_tank():
    registry = thuyluc.Registry.installed()
    registry.add(PLUGIN, "old")
    content = line(registry) | {"criteria": {"standard": "nfpa13", "hazard": "LH"}}
    result = thuyluc.calculate(thuyluc.build(registry=registry, units="metric", **content))
    [stored] = [check for check in result.checks() if check.id == "water-volume"]
    assert (stored.ok, stored.value.value) == (False, 5)
