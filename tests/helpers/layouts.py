"""Seeded sprinkler layouts with plan positions, and every design area in them, one by one.

The maker knows its own rows and columns, so the areas owe nothing to the search's geometry.
"""

import math
import random
from dataclasses import dataclass
from itertools import pairwise, product

import thuyluc

CITY = {"type": "flow-test", "static": 9, "residual": 6, "flow": 4000}
_OFFSETS = {"drop": (0, -0.6), "sprig": (0, 0.5), "arm-over": (0.6, -0.4)}


@dataclass(frozen=True)
class Head:
    id: str
    #: Where it stands along its line, and how much of the line's length it protects.
    at: float
    width: float
    coverage: float


class Layout:
    """Branch lines along x, in metric units.

    `feed` is `end`, `centre`, `loop` (lines hang from a ring main) or `grid`. `lengths` gives each
    line's count of heads. `uneven` may hold `sizes`, `k`, `levels`, `spacing` and `coverage`.
    """

    def __init__(
        self, seed=0, feed="end", lengths=(6,) * 5, floors=1, mount=None, stagger=False,
        uneven=("sizes", "k", "levels"),
    ):  # fmt: skip
        self.random, self.uneven = random.Random(seed), uneven
        self.nodes, self.pipes, self.sinks, self.floors = {}, [], [], []
        gaps = [self._vary("spacing", 3.0, 2.4, 3.6) for _ in range(max(lengths) - 1)]
        self.places = [1.5 + sum(gaps[:n]) for n in range(max(lengths))]
        self.widths = [(a + b) / 2 for a, b in pairwise([gaps[0], *gaps, gaps[-1]])]
        self.nodes["S"] = (-3, -6, 0)
        for floor in range(floors):
            self._floor(floor, feed, lengths, mount, stagger)

    def _vary(self, what, usual, *others):
        return self.random.choice((usual, *others)) if what in self.uneven else usual

    def _pipe(self, start, end, size, *fittings):
        length = sum(abs(a - b) for a, b in zip(self.nodes[start], self.nodes[end], strict=True))
        pipe = {"from": start, "to": end, "size": f"DN{size}", "length": length}
        self.pipes.append({**pipe, "fittings": list(fittings)})

    def _floor(self, floor, feed, lengths, mount, stagger):
        z, lines = 4.0 * (floor + 1), []
        main_x = self.places[len(self.places) // 2] - 1.0 if feed == "centre" else 0.0
        self.nodes[f"R{floor}"] = (-3, -6, z)
        self._pipe(f"R{floor - 1}" if floor else "S", f"R{floor}", 125)
        for row, count in enumerate(lengths):
            main, y, heads = f"F{floor}W{row}", 3.5 * row, []
            self.nodes[main] = (main_x, y, z)
            before = f"F{floor}W{row - 1}" if row else f"R{floor}"
            self._pipe(before, main, self._vary("sizes", 80, 65, 100))
            run, level = [main], z + self._vary("levels", 0.0, 0.15, 0.3)
            for column in range(count):
                name = f"F{floor}L{row}H{column}"
                x = self.places[column] + (1.5 if stagger and row % 2 else 0.0)
                run.append(self._head(name, x, y, level, mount))
                coverage = self._vary("coverage", 3.5, 3.0, 3.25) * self.widths[column]
                k = self._vary("k", 80, 80, 115)
                sink = {"node": name, "type": "sprinkler", "k": k, "coverage": coverage}
                self.sinks.append({**sink, "zone": f"F{floor}"})
                heads.append(Head(name, x, self.widths[column], coverage))
            if feed == "grid":
                run.append(f"F{floor}E{row}")
                self.nodes[run[-1]] = (self.places[-1] + 3, y, z)
                if row:
                    self._pipe(f"F{floor}E{row - 1}", run[-1], 65)
            for start, end in pairwise(sorted(run, key=lambda node: self.nodes[node][0])):
                size = self._vary("sizes", 40, 32, 50)
                self._pipe(start, end, size, *["tee"] * (main in (start, end)))
            lines.append(heads)
        if feed == "loop":
            self.nodes[f"F{floor}K"] = (-3, y, z)
            self._pipe(f"R{floor}", f"F{floor}K", 65)
            self._pipe(f"F{floor}K", main, 65)
        self.floors.append(lines)

    def _head(self, name, x, y, z, mount):
        """Place a head, and return the node of the line that feeds it."""
        if not mount:
            self.nodes[name] = (x, y, z)
            return name
        aside, rise = _OFFSETS[mount]
        self.nodes[f"{name}T"], self.nodes[name] = (x, y, z), (x, y + aside, z + rise)
        self._pipe(f"{name}T", name, 25, "tee")
        return f"{name}T"

    def project(self, area=120, angle=0, mirror=False, supply=None, method="nfpa13", **more):
        """The project, turned by `angle` degrees; `more` replaces whole keys."""
        cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
        nodes = []
        for id, (x, y, z) in self.nodes.items():
            x = -x if mirror else x
            nodes.append({"id": id, "elevation": z, "x": x * cos - y * sin, "y": x * sin + y * cos})
        return {
            "format": 1,
            "units": "metric",
            "method": method,
            "defaults": {"pipes": {"material": "steel-sch40", "c": 120}},
            "nodes": nodes,
            "pipes": [dict(pipe) for pipe in self.pipes],
            "sinks": [dict(sink) for sink in self.sinks],
            "sources": [{"node": "S", **(supply or {})}],
            "criteria": {"standard": "nfpa13", "hazard": "OH2", "area": area, "hose_allowance": 0},
            "scenarios": [{"name": "Search", "open": "auto"}],
            **more,
        }

    def windows(self, area=120):
        """Every area: runs 1.2·√A long on neighbouring lines, the heads left over on the next."""
        found = set()
        for floor in self.floors:
            for lines, first in product((floor, floor[::-1]), range(len(floor))):
                for span in _spans(lines[first], 1.2 * math.sqrt(area)):
                    found.update(_filled(lines[first:], span, area))
        return sorted(sorted(window) for window in found)


def _shortest_runs(heads, enough):
    """From each head, in each direction, the fewest heads in a row that are enough."""
    for line, start in product((heads, heads[::-1]), range(len(heads))):
        runs = (line[start:end] for end in range(start + 1, len(line) + 1))
        if run := next(filter(enough, runs), None):
            yield run


def _spans(line, length):
    runs = list(_shortest_runs(line, lambda run: sum(h.width for h in run) >= length - 1e-9))
    return {(min(h.at for h in run), max(h.at for h in run), len(run)) for run in runs or [line]}


def _filled(lines, span, lacking):
    if not lines:
        return
    low, high, count = span
    line = lines[0]
    # A staggered line may lean half a space either way.
    for shift in (0.0,) if any(h.at == low for h in line) else (-1.5, 1.5):
        run = [h for h in line if low - 1e-6 <= h.at - shift <= high + 1e-6]
        if not run or (shift and len(run) < count):
            continue
        covered = sum(h.coverage for h in run)
        if covered >= lacking - 1e-9:
            for part in _shortest_runs(run, lambda p: sum(h.coverage for h in p) >= lacking - 1e-9):
                yield frozenset(h.id for h in part)
        else:
            for rest in _filled(lines[1:], span, lacking - covered):
                yield rest | {h.id for h in run}


def solve(project, **options):
    return thuyluc.calculate(thuyluc.build(**project), **options)


def searched(project):
    """The first scenario, as JSON shows it."""
    return solve(project).to_dict()["scenarios"][0]


def one_by_one(project, windows, also=()):
    """Each window solved as a listed scenario."""
    scenarios = [{"name": f"W{n}", "open": [*ids, *also]} for n, ids in enumerate(windows)]
    return solve({**project, "scenarios": scenarios}).scenarios


def severity(scenario):
    """In pascals, more for a worse area: the pressure needed, or the margin lacking."""
    if scenario.supply:
        return -scenario.supply.margin
    if scenario.demand:
        return scenario.demand.pressure
    check = next(check for check in scenario.checks if check.id == "sink-pressure")
    return check.limit.value - check.value.value


def assert_finds_the_worst(project, windows, also=()):
    result = solve(project)
    opened = sorted(set(result.to_dict()["scenarios"][0]["open"]) - set(also))
    tried = [severity(scenario) for scenario in one_by_one(project, windows, also)]
    worst, found = max(tried), severity(result.scenarios[0])
    said = f"search {found:.0f} Pa {opened}; one by one {worst:.0f} {windows[tried.index(worst)]}"
    assert abs(found - worst) < 5, said
    assert opened in windows, said
