"""Seeded random networks, as keywords for `thuyluc.build`, in `metric` units.

Every pipe carries its own bore and the constants of every method, so no table is involved.
"""

import copy
import random

METHODS = ("nfpa13", "tcvn7336", "darcy")
SOURCE = "S"

_GALLON, _PSI = 3.785411784, 0.0689475729316836  # in litres; in bar
#: How many of a system's units make one metric unit.
PER_METRIC = {
    "metric": {"length": 1, "bore": 1, "flow": 1, "pressure": 1, "k": 1},
    "us": {
        "length": 1 / 0.3048,
        "bore": 1 / 25.4,
        "flow": 1 / _GALLON,
        "pressure": 1 / _PSI,
        "k": _PSI**0.5 / _GALLON,
    },
    "tcvn": {"length": 1, "bore": 1, "flow": 1 / 60, "pressure": 0.1, "k": 10**0.5 / 600},
}
_MEASURES = {
    "elevation": "length",
    "length": "length",
    "extra_length": "length",
    "diameter": "bore",
    "min_flow": "flow",
    "flow": "flow",
    "min_pressure": "pressure",
    "k": "k",
}


def bored(bore):
    """A bore in mm, with about the specific resistance that TCVN gives steel of that size."""
    return {"diameter": bore, "a": 0.306 * (26 / bore) ** 5.3}


class Maker:
    """Lays a network piece by piece, starting with a riser from the source to node `R`."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.nodes, self.pipes, self.sinks = [{"id": SOURCE, "elevation": 0.0}], [], []
        self.level = self.random.uniform(3, 12)
        self.pipe(SOURCE, self.node("R"), 105.3)

    def node(self, name=None):
        name = name or f"N{len(self.nodes)}"
        self.nodes.append({"id": name, "elevation": self.level + self.random.uniform(-1, 1)})
        return name

    def pipe(self, start, end, bore, **more):
        height = {node["id"]: node["elevation"] for node in self.nodes}
        ends = self.random.sample([start, end], 2)
        self.pipes.append(
            {
                "id": f"P{len(self.pipes)}",
                "from": ends[0],
                "to": ends[1],
                "length": abs(height[start] - height[end]) + self.random.uniform(1, 5),
                "diameter": bore,
                "c": self.random.choice([100, 120, 140, 150]),
                "a": bored(bore)["a"] * self.random.uniform(0.8, 1.4),
                "wall_roughness": f"{self.random.choice([0.0015, 0.045, 0.15])} mm",
                **more,
            }
        )

    def head(self, node):
        minimum = self.random.choice(
            [
                {"min_pressure": self.random.uniform(0.5, 1.5)},
                {"min_flow": self.random.uniform(80, 120)},
            ]
        )
        k = self.random.choice([57, 80, 80, 115])
        self.sinks.append({"node": node, "type": "sprinkler", "k": k, **minimum})

    def line(self, start, bores, **first):
        """A run of new nodes from `start`, one pipe for each bore."""
        nodes = []
        for bore in bores:
            nodes.append(self.node())
            self.pipe(start, nodes[-1], bore, **first)
            start, first = nodes[-1], {}
        return nodes

    def branch(self, start):
        """A branch line off a tee, with a head at its end and at most of its other nodes."""
        bores = [52.5, 40.9, 35.1, 26.6][-self.random.randint(1, 4) :]
        nodes = self.line(start, bores, fittings=["tee"])
        for node in nodes:
            if node == nodes[-1] or self.random.random() < 0.8:
                self.head(node)

    def clutter(self):
        """Add what carries no water: a dead leg, a dry loop and a closed pipe."""
        names = [node["id"] for node in self.nodes[1:]]
        self.line(self.random.choice(names), [35.1, 26.6])
        anchor = self.random.choice(names)
        self.pipe(self.line(anchor, [35.1, 35.1])[-1], anchor, 35.1)
        self.pipe(*self.random.sample(names, 2), 52.5, closed=True)

    def project(self, method, velocity_pressure):
        return {
            "method": method,
            "units": "metric",
            "options": {"velocity_pressure": velocity_pressure},
            "nodes": self.nodes,
            "pipes": self.pipes,
            "sinks": self.sinks,
            "sources": [{"node": SOURCE}],
        }


def tree(seed, method="nfpa13", velocity_pressure=False):
    """A cross main with branch lines on one side or both."""
    maker = Maker(seed)
    for node in maker.line("R", [77.9] * maker.random.randint(2, 4)):
        for _side in range(maker.random.randint(1, 2)):
            maker.branch(node)
    maker.clutter()
    return maker.project(method, velocity_pressure)


def ring(seed, method="nfpa13", velocity_pressure=False):
    """A single ring main with branch lines."""
    maker = Maker(seed)
    nodes = maker.line("R", [62.7] * maker.random.randint(2, 6))
    maker.pipe(nodes[-1], "R", 62.7)
    for node in maker.random.sample(nodes, maker.random.randint(1, len(nodes))):
        maker.branch(node)
    maker.clutter()
    return maker.project(method, velocity_pressure)


def grid(seed, method="nfpa13", velocity_pressure=False, lines=None, heads=None):
    """Branch lines between a near and a far main, with a window of open heads."""
    maker = Maker(seed)
    lines, heads = lines or maker.random.randint(3, 5), heads or maker.random.randint(4, 6)
    near = maker.line("R", [77.9] * lines)
    far = [maker.node()]
    far += maker.line(far[0], [62.7] * (lines - 1))
    row, column = maker.random.randrange(lines - 1), maker.random.randrange(heads - 2)
    for at, (start, end) in enumerate(zip(near, far, strict=True)):
        nodes = maker.line(start, [35.1] * heads, fittings=["tee"])
        maker.pipe(nodes[-1], end, 35.1)
        if row <= at < row + 3:
            for node in nodes[column : column + 4]:
                maker.head(node)
    maker.clutter()
    return maker.project(method, velocity_pressure)


def mesh(seed, method="nfpa13", velocity_pressure=False):
    """A random tree with random cross links, parallel pipes and a fixed flow."""
    maker = Maker(seed)
    pick, bores, names = maker.random, [40.9, 52.5, 62.7, 77.9], ["R"]
    for _node in range(pick.randint(8, 20)):
        names += maker.line(pick.choice(names[-4:]), [pick.choice(bores[1:])])
    for _loop in range(pick.randint(2, 6)):
        maker.pipe(*pick.sample(names, 2), pick.choice(bores))
    for twin in pick.sample(maker.pipes, 2):
        maker.pipe(twin["from"], twin["to"], pick.choice(bores))
    hose, *heads = pick.sample(names[1:], pick.randint(3, 8))
    maker.sinks.append({"node": hose, "type": "fixed-flow", "flow": pick.uniform(50, 200)})
    for node in heads:
        maker.head(node)
    maker.clutter()
    return maker.project(method, velocity_pressure)


SHAPES = (tree, ring, grid, mesh)


def shuffled(project, seed):
    """The same network with the rows of each table in another order."""
    project = copy.deepcopy(project)
    for table in ("nodes", "pipes", "sinks"):
        random.Random(seed).shuffle(project[table])
    return project


def flipped(project, seed):
    """The same network with `from` and `to` swapped on about half of the pipes."""
    project, pick = copy.deepcopy(project), random.Random(seed)
    for pipe in project["pipes"]:
        if pick.random() < 0.5:
            pipe["from"], pipe["to"] = pipe["to"], pipe["from"]
    return project


def in_units(project, units):
    """The same metric network, typed in another unit system."""
    project = copy.deepcopy(project) | {"units": units}
    for row in project["nodes"] + project["pipes"] + project["sinks"]:
        for key in row.keys() & _MEASURES.keys():
            row[key] *= PER_METRIC[units][_MEASURES[key]]
    return project
