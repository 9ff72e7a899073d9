"""Trees, rings and grids from a few numbers."""

from abc import ABC, abstractmethod
from itertools import pairwise
from typing import Any

from thuyluc.api import (
    AREA,
    K_FACTOR,
    LENGTH,
    Field,
    Method,
    Refusal,
    Registry,
    Setting,
    Starter,
    Values,
    Wording,
    _,
)
from thuyluc_plugins.starters.sheet import NetworkSheet, method_of

_MOST_HEADS = 200_000
#: The trait in which a method gives the criteria for its standard's lightest hazard.
_CRITERIA = "starter_criteria"
_FOOT = LENGTH.factor("ft")
_FIELDS = (
    Field("lines", "count", _("Number of branch lines"), default=6, minimum=1),
    Field("heads", "count", _("Heads on each line"), default=5, minimum=1),
    Field(
        "spacing",
        LENGTH,
        _("Spacing along a line"),
        minimum=0.5,
        maximum=10,
        note=_("By default 3 m or 10 ft."),
    ),
    Field(
        "line_spacing",
        LENGTH,
        _("Spacing between lines"),
        minimum=0.5,
        maximum=10,
        note=_("By default the same."),
    ),
    Field(
        "height",
        LENGTH,
        _("Height of the riser"),
        above=0,
        maximum=1000,
        note=_("By default 4 m or 15 ft."),
    ),
    Field(
        "feed",
        LENGTH,
        _("Length of the feed main"),
        above=0,
        maximum=1e4,
        note=_("By default twice the spacing."),
    ),
    Field(
        "k",
        K_FACTOR,
        _("K-factor"),
        above=0,
        typical=(1.9e-6, 2.8e-5),
        note=_("By default 80 metric or 5.6 us."),
    ),
)
_OTHER_SIDE = Field(
    "other_side",
    "count",
    _("Heads on each line on the other side of the cross main"),
    minimum=0,
    note=_("By default as many, which is symmetric; 0 feeds the lines from one end."),
)


class _Layout(Starter, ABC):
    """A riser from node S, a feed main, and a cross main with nodes M1, M2 and so on."""

    fields: tuple[Field, ...] = _FIELDS
    asks = (_CRITERIA,)

    def inputs(self, registry: Registry) -> tuple[Field, ...]:
        material = Field("material", "choice", _("Material"), choices=tuple(registry.materials))
        # The criteria are one text option, because the keys of every standard would fill the help.
        note = _('Such as "standard=nfpa13; hazard=OH2". By default the lightest hazard.')
        criteria = Field("criteria", "text", _("Design criteria"), note=note)
        return (*self.fields, material, criteria)

    def content(self, values: Values, setting: Setting, wording: Wording) -> dict[str, Any]:
        units, feet = setting.units, setting.units == "us"
        spacing = values["spacing"] or (10 * _FOOT if feet else 3.0)
        apart, height = (
            values["line_spacing"] or spacing,
            values["height"] or (15 * _FOOT if feet else 4.0),
        )
        sides = self.sides(values)
        total = values["lines"] * sum(sides)
        if total > _MOST_HEADS:
            raise Refusal(
                _("That is more than {most} heads.", most=_MOST_HEADS), _("Split the project.")
            )
        k = values["k"] or (5.6 * K_FACTOR.factor("us") if feet else 80 * K_FACTOR.factor("metric"))
        sheet = NetworkSheet(setting, values["material"], k * 1e5**0.5)
        start = -(values["feed"] or 2 * spacing)
        sheet.node("S", 0, start, 0)
        sheet.node("T", 0, start, height)
        sheet.pipe("S", "T", total, ["gate-valve", "check-valve"] if total > 4 else None)
        plan = _Plan(sheet, values["lines"], sides, spacing, apart, height)
        for line in range(1, plan.lines + 1):
            sheet.node(f"M{line}", 0, plan.y(line), height)
        sheet.pipe("T", "M1", total, ["elbow"])
        self.lay(plan)
        tables, method = sheet.tables(), method_of(setting)
        tables["defaults"]["sinks"] = {
            "type": "sprinkler",
            "k": round(k / K_FACTOR.factor(units), 4),
            "coverage": round(spacing * apart / AREA.factor(units), 4),
        }
        return {
            "title": wording.line(_("New project")),
            "method": method.name,
            **tables,
            "sinks": [{"node": head} for head in plan.heads],
            "sources": [{"node": "S"}],
            "criteria": values["criteria"] or _lightest(setting.registry, method, height),
            "scenarios": [{"name": wording.line(_("Most demanding area")), "open": "auto"}],
        }

    def sides(self, values: Values) -> tuple[int, int]:
        """The number of heads on a branch line, on each side of the cross main."""
        other = values["other_side"]
        return values["heads"], values["heads"] if other is None else other

    @abstractmethod
    def lay(self, plan: "_Plan") -> None:
        """Add the lines, and the mains from M1 on."""


def _lightest(registry: Registry, method: Method, height: float) -> dict[str, str]:
    """The criteria that the method declares, or else those of the default method."""
    for one in filter(None, (method, registry.default_method("metric"))):
        if criteria := one.traits.get(_CRITERIA):
            room = f"{height + 0.3:.2f} m"
            return {key: str(value).format(room_height=room) for key, value in criteria.items()}
    raise Refusal(_("The method suggests no criteria."), _("Add criteria."))


class _Plan:
    def __init__(
        self,
        sheet: NetworkSheet,
        lines: int,
        sides: tuple[int, int],
        spacing: float,
        apart: float,
        height: float,
    ) -> None:
        self.sheet, self.lines, self.sides = sheet, lines, sides
        self.spacing, self._apart, self.height = spacing, apart, height
        self.heads: list[str] = []

    def y(self, line: float) -> float:
        return (line - 1) * self._apart

    def line(self, line: int, side: int, fed_twice: bool = False) -> str:
        """Add the heads on one side of a branch line. Returns the id of the last node."""
        count, last = self.sides[side], f"M{line}"
        for head in range(1, count + 1):
            name = f"{'AB'[side]}{line}-{head}"
            self.sheet.node(
                name, (1 - 2 * side) * (head - 0.5) * self.spacing, self.y(line), self.height
            )
            fed = self.fed_twice if fed_twice else count - head + 1
            self.sheet.pipe(last, name, fed, ["tee"] if head == 1 else None)
            self.heads.append(last := name)
        return last

    @property
    def fed_twice(self) -> int:
        """About how many heads each end of a grid's line feeds, for sizing its pipes."""
        return min(self.sides[0] // 2 + 1, 4)

    def dead_end_lines(self) -> None:
        for line in range(1, self.lines + 1):
            self.line(line, 0)
            self.line(line, 1)

    def main(self, letter: str, heads: int | None = None) -> None:
        """Add a cross main, sized for `heads` throughout, or tapering if that is `None`."""
        for before, line in pairwise(range(1, self.lines + 1)):
            beyond = (self.lines - before) * sum(self.sides)
            self.sheet.pipe(f"{letter}{before}", f"{letter}{line}", heads or beyond)


class Tree(_Layout):
    """Dead-end lines on one or both sides of a cross main."""

    name = "tree"
    label = _("A tree, symmetric or not.")
    fields = (*_FIELDS, _OTHER_SIDE)

    def lay(self, plan: _Plan) -> None:
        plan.main("M")
        plan.dead_end_lines()


class Ring(_Layout):
    """A tree whose cross main returns to its start, round the ends of the lines."""

    name = "ring"
    label = _("Dead-end lines on a ring main.")
    fields = (*_FIELDS, _OTHER_SIDE)

    def lay(self, plan: _Plan) -> None:
        sheet, half = plan.sheet, min(plan.lines * sum(plan.sides), 14)
        plan.main("M", half)
        plan.dead_end_lines()
        x, far = -(plan.sides[1] + 0.5) * plan.spacing, plan.y(plan.lines + 0.5)
        corners = {
            "R1": (0, far),
            "R2": (x, far),
            "R3": (x, plan.y(0.5)),
            "R4": (-0.3, plan.y(0.5)),
        }
        for name, (along, across) in corners.items():
            sheet.node(name, along, across, plan.height)
        for start, end in pairwise([f"M{plan.lines}", *corners, "M1"]):
            sheet.pipe(start, end, half, ["tee" if end == "M1" else "elbow"])


class Grid(_Layout):
    """Lines between two cross mains."""

    name = "grid"
    label = _("Lines between two cross mains.")

    def sides(self, values: Values) -> tuple[int, int]:
        return values["heads"], 0

    def lay(self, plan: _Plan) -> None:
        for line in range(1, plan.lines + 1):
            last = plan.line(line, 0, fed_twice=True)
            plan.sheet.node(f"F{line}", plan.sides[0] * plan.spacing, plan.y(line), plan.height)
            plan.sheet.pipe(last, f"F{line}", plan.fed_twice, ["tee"])
        plan.main("M", plan.lines * plan.sides[0])
        plan.main("F", min(plan.lines * plan.sides[0], 10))
