"""What the buildings share: their options, their rows, and the pump room."""

import math
from dataclasses import replace
from typing import Any, NamedTuple

from thuyluc.api import FLOW, K_FACTOR, LENGTH, PRESSURE, Dimension, Field, Refusal, Setting, _
from thuyluc_plugins.starters.sheet import NetworkSheet

MPA, LITRE = PRESSURE.factor("MPa"), FLOW.factor("L/s")
STANDARD = "tcvn7336"
#: The node at which the pumps deliver.
HEADER = "HEADER"
#: A section is kept under so many heads (TCVN 7336, 5.2.3).
SECTION_HEADS = 800
SUPPLIES = {
    "pumps": _("From the pumps, through outdoor hydrants"),
    "tank": _("Drawn from the tank by fire engines"),
    "other": _("From the street's or the estate's supply"),
}
GRADE = Field("grade", "choice", _("Fire-resistance grade"), choices=("I", "II", "III", "IV", "V"))


class Heads(NamedTuple):
    """A first choice of heads for a hazard group: the metric K, the spacing in m, and L/s each."""

    k: int
    spacing: float
    flow: float


_K_FACTORS = (80, 115, 160, 200, 240, 320, 360)
HEADS = {
    "1": Heads(80, 3.4, 1.2),
    "2": Heads(80, 3.4, 1.7),
    "3": Heads(115, 3.2, 3.2),
    "4.1": Heads(160, 3.0, 5.2),
}


def heads_for(setting: Setting, group: str, height: float, fire_load: float | None) -> Heads:
    """The heads of a group, made larger where a high room or a fire load asks for more water."""
    usual, standard = HEADS[group], setting.registry.standards.get(STANDARD)
    if standard is None:
        return usual
    blank = {field.name: field.default for field in standard.fields} | {"group": group}
    low, real = (
        standard.criteria(blank | given, setting)
        for given in ({"room_height": 4.0}, {"room_height": height, "fire_load": fire_load})
    )
    least = 0.85 * usual.k * real.density / low.density
    k = next((k for k in _K_FACTORS if k >= least), _K_FACTORS[-1])
    return Heads(k, usual.spacing, usual.flow * real.min_flow / low.min_flow)


def length(name: str, label: Any, default: float, least: float, most: float) -> Field:
    """An option that is a length, with its default and its range in m."""
    return Field(name, LENGTH, label, default=default, minimum=least, maximum=most)


def steps(span: float, most: float) -> list[float]:
    """The middles of the fewest equal parts of a span that are each at most so long."""
    count = math.ceil(span / most - 1e-9)
    return [(at + 0.5) * span / count for at in range(count)]


class Site:
    """The rows of one building. Its arguments are in SI units."""

    def __init__(self, setting: Setting, heads: Heads) -> None:
        registry = setting.registry
        if STANDARD not in registry.standards:
            raise Refusal(
                _('There is no method "{name}".', name=STANDARD), registry.unknown("", [])
            )
        self.setting = setting = replace(
            setting, method=setting.method or registry.methods[STANDARD]
        )
        self.sheet, self.heads = NetworkSheet(setting, None, heads.flow * LITRE), heads
        self.sinks: list[dict[str, Any]] = []
        self.devices: list[dict[str, Any]] = []

    def number(self, value: float, dimension: Dimension) -> float:
        """A value as a bare number of the project's units."""
        return float(f"{value / dimension.factor(self.setting.units):.6g}")

    def device(self, id: str, start: str, end: str, kind: str, loss: float, **more: Any) -> None:
        """Add a valve that loses so much at the flow of twenty heads."""
        at_flow = self.number(20 * self.heads.flow * LITRE, FLOW)
        figures = {"loss": self.number(loss, PRESSURE), "at_flow": at_flow, **more}
        self.devices.append({"id": id, "from": start, "to": end, "type": kind, **figures})

    def lines(
        self, main: list[str], spots: list[list[tuple[float, float, float]]], **more: Any
    ) -> None:
        """Add a branch line at each node of a cross main. `spots` are its heads, from the main."""
        for node, line in zip(main, spots, strict=True):
            side = "B" if any(sink["node"] == _head(node, "A", 1) for sink in self.sinks) else "A"
            last = node
            for at, spot in enumerate(line, 1):
                self.sheet.node(name := _head(node, side, at), *spot)
                self.sheet.pipe(last, name, len(line) - at + 1, ["tee"] if at == 1 else None)
                self.sinks.append({"node": (last := name), **more})

    def pump_room(self, x: float, y: float, floor: float) -> None:
        """Add a tank, two suction lines, a duty and a standby pump. `supply` sizes them."""
        sheet, axis = self.sheet, floor + 0.5
        sheet.node("TANK", x - 8, y, axis)
        sheet.node(HEADER, x, y, axis + 1.5)
        for n, side in ((1, -1.5), (2, 1.5)):
            sheet.node(f"SUCTION-{n}", x - 5, y + side, axis)
            sheet.node(f"P{n}-IN", x - 2.5, y + side, axis)
            sheet.node(f"P{n}-OUT", x - 1.5, y + side, axis)
            sheet.pipe("TANK", f"SUCTION-{n}", 1, ["gate-valve", "elbow"], dn=150)
            sheet.pipe(f"SUCTION-{n}", f"P{n}-IN", 1, ["tee", "gate-valve"], dn=150)
            sheet.pipe(f"P{n}-OUT", HEADER, 1, ["check-valve", "gate-valve", "tee"], dn=150)
        sheet.pipe("SUCTION-1", "SUCTION-2", 1, ["gate-valve"], dn=150)

    def content(self, title: str, **keys: Any) -> dict[str, Any]:
        """The project, with no pumps and no tank yet."""
        assert self.setting.method is not None
        tables = self.sheet.tables()
        k = self.number(self.heads.k * K_FACTOR.factor("metric"), K_FACTOR)
        tables["defaults"]["sinks"] = {"type": "sprinkler", "k": round(k, 3)}
        tables["options"] = {**tables.get("options", {}), "demand_at": HEADER}
        rows = {"devices": self.devices, "sinks": self.sinks}
        return {"title": title, "method": self.setting.method.name, **tables, **rows, **keys}


def _head(main: str, side: str, at: int) -> str:
    """F1-M3 has the heads F1-A3-1, F1-A3-2 and so on."""
    before, _letter, line = main.rpartition("M")
    return f"{before}{side}{line}-{at}"
