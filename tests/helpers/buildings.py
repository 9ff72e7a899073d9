"""Seeded buildings as they are really piped, and a brute force that knows their true lines.

Each kind records its floors as rows of heads, so the brute force counts heads and lines by their
numbers and owes nothing to the search's geometry. Positions are complex numbers, x + iy, in metres.
"""

import cmath
import math
import random
from dataclasses import dataclass, field
from itertools import product

from helpers.layouts import one_by_one

NFPA = {"standard": "nfpa13", "hazard": "OH1", "ceiling_height": 4.5, "hose_allowance": 0}
TCVN = {"standard": "tcvn7336", "group": 2, "room_height": 4.5}


@dataclass
class Head:
    id: str
    #: How much of its line, and of the floor, it stands for.
    width: float
    area: float
    #: The heads that open with it, such as one under a duct.
    riders: list = field(default_factory=list)


class Building:
    """One kind of building, named as a method of this class. `jitter` moves each head so far."""

    def __init__(self, kind, seed, jitter=0.15, lines=None, heads=None):
        self.random = pick = random.Random(f"{kind} {seed}")
        self.jitter, self.turn = jitter, cmath.rect(1, pick.uniform(0, 2 * math.pi))
        self.s, self.gap = pick.choice([(3.0, 3.6), (3.6, 3.0), (2.7, 3.4), (3.2, 3.2)])
        self.lines, self.heads = lines or pick.randint(5, 6), heads or pick.randint(6, 8)
        self.nodes, self.pipes, self.sinks, self.floors = {"S": (-2 - 6j, 0.0)}, [], [], []
        self._riser = "S"
        getattr(self, kind)()

    def node(self, after, spot, z, size, name=None):
        """A new node, piped from `after`."""
        name = name or f"n{len(self.nodes)}"
        self.nodes[name] = (spot, z)
        self.pipe(after, name, size)
        return name

    def pipe(self, start, end, size):
        (a, low), (b, high) = self.nodes[start], self.nodes[end]
        length = max(abs(a - b) + abs(low - high), 0.2)
        self.pipes.append({"from": start, "to": end, "size": f"DN{size}", "length": length})

    def head(self, after, spot, z, size=25, area=None, width=None, **sink):
        spot += complex(*(self.random.uniform(-self.jitter, self.jitter) for _axis in "xy"))
        name = self.node(after, spot, z, size, f"H{len(self.sinks)}")
        area = area or self.s * self.gap
        self.sinks.append({"node": name, "k": 80, "coverage": area, **sink})
        return Head(name, width or self.s, area)

    def floor(self, z, place=None, mount=None, lines=None, heads=None, looped=False, rise=None):
        """Lines off a cross main. `place` maps them to the plan, and `mount` makes each head."""
        place, count = place or complex, heads or self.heads
        main = self._riser = self.node(self._riser, self.nodes["S"][0], z, 100)
        rows, far = [], None
        for line in range(lines or self.lines):
            y = line * self.gap
            at = main = self.node(main, place(0, y), z + (rise(line) if rise else 0), 80)
            row, level = [], self.nodes[main][1]
            for n in range(count):
                size = 40 if looped else (25, 32, 40, 40)[count - 1 - n] if count - n < 5 else 50
                spot = place((n + 0.5) * self.s, y)
                if mount:
                    at = self.node(at, spot, level, size)
                    row.append(mount(at, spot, level))
                else:
                    row.append(self.head(at, spot, level, size))
                    at = row[-1].id
            if looped:
                end = self.node(at, place(count * self.s, y), level, 40)
                if far:
                    self.pipe(far, end, 65)
                far = end
            rows.append(row)
        self.floors.append(rows)
        return rows

    def tree(self):
        self.floor(4)

    def grid(self):
        self.floor(4, looped=True, heads=self.heads + 4)

    def drops_and_stubs(self):
        def mount(tee, spot, z):
            if self.random.random() < 0.4:
                self.node(self.node(tee, spot + 0.4j, z, 25), spot + 1.1j, z, 25)
            return self.head(self.node(tee, spot, z + 0.3, 25), spot + 0.6j, z - 0.6)

        self.floor(4, mount=mount)

    def flexible_hoses(self):
        def mount(tee, spot, z):
            return self.head(tee, spot + 1j * self.random.uniform(-0.9, 0.9), z - 0.6)

        self.floor(4, mount=mount)

    def twin_arms(self):
        def mount(tee, spot, z):
            return [self.head(tee, spot + way * self.gap / 2, z - 0.6) for way in (-1j, 1j)]

        pairs = self.floor(4, lambda x, y: complex(x, 2 * y), mount, lines=3)
        self.floors = [[[pair[side] for pair in line] for line in pairs for side in (0, 1)]]

    def offset_storeys(self):
        self.floor(4)
        shift = complex(
            self.random.uniform(0, self.s / 2), self.random.uniform(0.3, 0.5) * self.gap
        )
        self.floor(7.3, lambda x, y: complex(x, y) + shift)

    def mezzanine(self):
        self.floor(3, lambda x, y: complex(x + 1, y + 1.5), lines=4, heads=5)
        self.floor(6.5, lines=6, heads=8)

    def ceiling(self):
        def mount(tee, spot, z):
            return [self.head(tee, spot + aside, z + up) for aside, up in ((0, 0.3), (below, -0.7))]

        below = self.random.choice([0, 0.6j, 1 + 1j])
        pairs = self.floor(4, mount=mount)
        self.floors = [[[pair[side] for pair in line] for line in pairs] for side in (0, 1)]

    def duct(self):
        rows = self.floor(6)
        for host in rows[-1][-self.random.randint(1, 3) :]:
            spot, z = self.nodes[host.id]
            host.riders.append(self.head(host.id, spot - 0.8j, z - 1.7, area=5).id)

    def skylight(self):
        rows = self.floor(6, mount=lambda tee, spot, z: self.head(tee, spot, z + 0.3))
        for head in (*rows[-2][-3:-1], *rows[-3][-3:-1]):
            self.nodes[head.id] = (self.nodes[head.id][0], 8.5)
            next(pipe for pipe in self.pipes if pipe["to"] == head.id)["length"] = 2.6

    def pitched_roof(self):
        slope = self.random.uniform(0.1, 0.3) * self.gap
        self.floor(6, lines=7, rise=lambda line: slope * (3 - abs(line - 3)))

    def curved_lines(self):
        radius = self.random.uniform(35, 50)

        def place(x, y):
            return cmath.rect(radius + y - 2 * self.gap, x / radius)

        for line, row in enumerate(self.floor(4, place, lines=5)):
            self._stretch(row, 1 + (line - 2) * self.gap / radius, 1)

    def fanned_lines(self):
        radius = self.random.uniform(25, 35)

        def place(x, y):
            return cmath.rect(radius + x - 2.5 * self.s, y / radius)

        for row in self.floor(4, place, lines=8, heads=5, rise=lambda line: 0.2 * line):
            for n, head in enumerate(row):
                self._stretch([head], 1, 1 + (n - 2) * self.s / radius)

    def _stretch(self, heads, along, across):
        for head in heads:
            head.width, head.area = head.width * along, head.area * along * across
            self.sinks[int(head.id[1:])]["coverage"] = head.area

    def splayed_wing(self):
        turn = cmath.rect(1, math.radians(self.random.uniform(10, 35)))
        hinge = 3.5j * self.gap

        def place(x, y):
            return complex(x, y) if y < hinge.imag else hinge + (complex(x, y) - hinge) * turn

        self.floor(4, place, lines=self.random.randint(6, 8), heads=4)

    def corridor(self):
        """A corridor main. Each bay has a head of its own, and a tee to a room on each side."""
        at, rows = self.node("S", self.nodes["S"][0], 3, 80), [[], [], []]
        for bay in range(12):
            at = self.node(at, complex(bay * self.s, 0), 3, 65 if bay < 9 else 50)
            for row, side in zip(rows, (-1j, 0, 1j), strict=True):
                row.append(self.head(at, bay * self.s + side * self.gap, 2.6))
        self.floors.append(rows)

    def project(self, criteria=NFPA, **more):
        nodes = [
            {"id": id, "elevation": z, "x": (spot * self.turn).real, "y": (spot * self.turn).imag}
            for id, (spot, z) in self.nodes.items()
        ]
        return {
            "units": "metric",
            "method": "nfpa13",
            "defaults": {"pipes": {"material": "steel-sch40"}, "sinks": {"type": "sprinkler"}},
            "nodes": nodes,
            "pipes": [dict(pipe) for pipe in self.pipes],
            "sinks": [dict(sink) for sink in self.sinks],
            "sources": [{"node": "S"}],
            "criteria": dict(criteria),
            "scenarios": [{"open": "auto"}],
            **more,
        }

    def worst_by_brute_force(self, area, density, flow=0.0):
        """The highest demand of any window, in Pa. Windows grow until the worst one gives a `flow`.

        `density` is in mm/min. Each window is a listed scenario, with each head's minimum typed in.
        """
        project, worst = self.project(), 0.0
        del project["criteria"]
        project["defaults"]["sinks"] |= {
            "density": density,
            "min_pressure": 0.5 if flow else "7 psi",
        }
        for node in project["nodes"]:
            del node["x"], node["y"]
        for rows in self.floors:
            for added in range(99):
                found = windows(rows, area + added * self.s * self.gap)
                demand = max((one.demand for one in one_by_one(project, found)), key=_pressure)
                if demand.flow >= flow or len(found[0]) >= sum(map(len, rows)):
                    break
            worst = max(worst, demand.pressure)
        return worst


def _pressure(demand):
    return demand.pressure


def windows(rows, area):
    """Every rectangle 1.2·√A long on neighbouring lines, with the heads left over on the next."""
    found, length = set(), 1.2 * math.sqrt(area)
    for lines, start in product((rows, rows[::-1]), range(len(rows))):
        line = lines[start]
        runs = _runs(line, lambda run: sum(head.width for head in run) >= length)
        for first, stop in runs or [(0, len(line))]:
            found.update(_filled([row[first:stop] for row in lines[start:]], area))
    if not found:
        # A corridor: the area runs on along it, bay by bay.
        bays = [list(bay) for bay in zip(*rows, strict=True)]
        for order, start in product((bays, bays[::-1]), range(len(bays))):
            found.update(_filled(order[start:], area))
    return sorted(map(sorted, found))


def _runs(heads, enough):
    """From each head on, the shortest run that is enough."""
    ends = (
        next(
            ((first, stop) for stop in range(first, len(heads) + 1) if enough(heads[first:stop])), 0
        )
        for first in range(len(heads))
    )
    return list(filter(None, ends))


def _filled(rows, lacking):
    taken = []
    for row in rows:
        if sum(head.area for head in row) >= lacking - 1e-9:
            for first, stop in _runs(
                row, lambda run, left=lacking: sum(h.area for h in run) >= left - 1e-9
            ):
                heads = taken + row[first:stop]
                yield frozenset(id for head in heads for id in (head.id, *head.riders))
            return
        taken, lacking = taken + row, lacking - sum(head.area for head in row)


KINDS = (
    *("tree", "grid", "drops_and_stubs", "flexible_hoses", "twin_arms", "offset_storeys"),
    *("mezzanine", "ceiling", "duct", "skylight", "pitched_roof", "curved_lines", "fanned_lines"),
    *("splayed_wing", "corridor"),
)
