"""Small plugins to register and to spoil."""

from importlib.metadata import entry_points

import thuyluc
from thuyluc.api import (
    Field,
    Method,
    _,
)

BUILT_IN = [point for point in entry_points(group="thuyluc") if point.dist.name == "thuyluc"]


class Square(Method):
    name, label = "square", _("Method")

    def loss(self, flow, pipes):
        return 20 * pipes["total_length"] * flow**2 / pipes["bore"] ** 5


def altered(**members):
    return type("Altered", (Square,), members)()


def with_field(name, kind):
    return altered(fields=(Field(name, kind, _("Id")),))


def with_plugin(plugin, name="mine"):
    registry = thuyluc.Registry.installed()
    registry.add(plugin, name)
    return registry


def kind(base, **members):
    """An instance of a new subclass, called `mine` unless `members` say otherwise."""
    return type("Mine", (base,), {"name": "mine", "label": _("Name"), **members})()


def with_kinds(*kinds):
    registry = thuyluc.Registry.installed()
    for one in kinds:
        registry.add(one, "mine")
    return registry


def line(**more):
    """One K80 head at 1 bar, so 80 L/min, on 10 m of pipe in all. `more` replaces whole keys."""
    head = {"node": "H", "type": "sprinkler", "k": 80, "min_pressure": 1, "coverage": 10}
    return {
        "method": "nfpa13",
        "units": "metric",
        "nodes": [{"id": "S", "elevation": 0}, {"id": "H", "elevation": 0}],
        "pipes": [{"from": "S", "to": "H", "length": 9, "extra_length": 1, "size": "DN50"}],
        "sinks": [head],
        "sources": [{"node": "S"}],
        **more,
    }


def calculated(content, *kinds):
    return thuyluc.calculate(thuyluc.build(registry=with_kinds(*kinds), **content))


def installing(monkeypatch, *kinds):
    """Make the commands that run in this process see some more kinds."""
    registry = with_kinds(*kinds)
    for module in ("cli.console", "project.files"):
        monkeypatch.setattr(f"thuyluc.{module}.default_registry", lambda: registry)
    return registry
