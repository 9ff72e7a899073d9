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
