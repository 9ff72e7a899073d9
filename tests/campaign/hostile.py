"""Seeded networks that are meant to be hard to solve, as keywords for `thuyluc.build`."""

import math
import random

from helpers import networks

#: How far a switching point is set from where it would just switch, as a share.
NEARNESS = (0, 0, 1e-10, 1e-8, 1e-6, 1e-4, 1e-2)


def tower(seed, method="nfpa13", velocity_pressure=False):
    """A riser with branch lines on some floors, and at times a second riser tied to it."""
    maker = networks.Maker(seed)
    pick, tops = maker.random, ["R", "R"]
    for _floor in range(pick.randint(3, 14)):
        maker.level += pick.uniform(3, 15)
        tops = [maker.line(top, [105.3])[0] for top in tops[: 1 + seed % 2]]
        if len(tops) == 2 and pick.random() < 0.4:
            maker.pipe(*tops, 77.9)
        if pick.random() < 0.4:
            maker.branch(pick.choice(tops))
    maker.branch(tops[0])
    return maker.project(method, velocity_pressure)


SHAPES = (*networks.SHAPES, tower)


class Spoiler:
    """Makes a sound network awkward, one way at a time."""

    def __init__(self, seed):
        self.pick = pick = random.Random(f"spoil {seed}")
        self.shape = pick.choice(SHAPES)
        method = pick.choice(networks.METHODS)
        self.project = self.shape(seed, method, pick.random() < 0.4) | {"devices": []}
        self.nodes, self.pipes, self.sinks = (self.project[t] for t in ("nodes", "pipes", "sinks"))
        self.wet = [pipe for pipe in self.pipes if not pipe.get("closed")]

    def spread(self, low, high):
        return math.exp(self.pick.uniform(math.log(low), math.log(high)))

    def height(self, name):
        return next(node["elevation"] for node in self.nodes if node["id"] == name)

    def node(self, elevation):
        self.nodes.append({"id": f"X{len(self.nodes)}", "elevation": elevation})
        return self.nodes[-1]["id"]

    def pipe(self, start, end, bore, length):
        row = {"id": f"Q{len(self.pipes)}", "from": start, "to": end, "length": length, "c": 120}
        self.pipes.append(row | {"wall_roughness": "0.045 mm"} | networks.bored(bore))

    def spur(self, bore, rise=0.0):
        """A new node at the end of a pipe from any node."""
        start = self.pick.choice(self.nodes)
        end = self.node(start["elevation"] + rise)
        self.pipe(start["id"], end, bore, abs(rise) + 2)
        return end

    def flow(self):
        """About what the sinks will draw."""
        return sum(sink.get("flow", 1.3 * sink.get("k", 0)) for sink in self.sinks)

    def any_bores(self):
        share = self.pick.choice([0.1, 0.3, 1])
        for pipe in self.pipes:
            if self.pick.random() < share:
                pipe |= networks.bored(self.pick.choice([15, 600, *[self.spread(15, 600)] * 4]))

    def zero_lengths(self):
        share = self.pick.choice([0.1, 0.3, 0.8])
        for pipe in self.pipes:
            if self.pick.random() < share:
                pipe["length"] = 0
                pipe.pop("fittings", None)

    def zero_flow_bridge(self):
        """Two equal arms, joined where their pressures are equal."""
        start = self.pick.choice(self.nodes)
        *arms, end = (self.node(start["elevation"]) for _ in range(3))
        for arm in arms:
            self.pipe(start["id"], arm, 35.1, 4)
            self.pipe(arm, end, 26.6, 3)
        self.pipe(*arms, self.spread(15, 600), self.pick.choice([0, 0.1, 5]))
        for node in self.pick.choice([[end], arms, [*arms, end]]):
            self.sinks.append({"node": node, "type": "sprinkler", "k": 80, "min_pressure": 0.7})

    def tiny_beside_huge(self):
        tiny = {"type": "sprinkler", "k": self.spread(0.05, 2), "min_pressure": 1}
        self.sinks.append(tiny | {"node": self.spur(15)})
        huge = self.node(self.height("R"))
        self.pipe("R", huge, 600, 5)
        self.pipes[0] |= networks.bored(600)
        flow = self.spread(1e4, 1e5)
        laws = [{"type": "fixed-flow", "flow": flow}, {"type": "sprinkler", "k": flow / 2}]
        self.sinks.append(self.pick.choice(laws) | {"node": huge})

    def out_of_reach(self):
        for _head in range(self.pick.randint(1, 3)):
            head = {"node": self.spur(35.1, self.spread(10, 250)), "type": "sprinkler", "k": 80}
            self.sinks.append(head | self.pick.choice([{}, {}, {"min_pressure": 0.5}]))

    def pump(self):
        flow, pressure = self.flow() * self.spread(0.3, 3), self.spread(2, 15)
        pump = {"type": "pump", "rated_flow": flow, "rated_pressure": pressure}
        churn = self.pick.choice([1, 1.001, 1.2, 1.4])
        curve = [[0, churn * pressure], [flow, pressure], [1.6 * flow, 0.6 * pressure]]
        return pump | self.pick.choice([{}, {"curve": curve}])

    def source(self):
        flow, static = self.flow() * self.spread(0.3, 5), self.spread(1, 16)
        return self.pick.choice(
            [
                {"type": "fixed-pressure", "pressure": static},
                {"type": "flow-test", "static": static, "residual": 0.6 * static, "flow": flow},
                {"type": "gravity-tank", "height": 10 * static, "loss": 0.5, "at_flow": flow},
                {"type": "reservoir", "level": 10 * static, "two_way": self.pick.random() < 0.5},
                {"type": "curve", "curve": [[0, static], [flow, 0.8 * static], [2 * flow, 0.5]]},
                self.pump() | {"suction_pressure": self.pick.uniform(-0.3, 2)},
            ]
        )

    def device(self):
        flow = self.flow()
        loss = self.pick.choice([{}, {"loss": self.spread(0.11, 1), "at_flow": flow}])
        valve = {"type": "check-valve", "opening_pressure": self.pick.choice([0, 0.1]), **loss}
        reducing = {"type": "prv", "setting": self.spread(1.5, 10), **loss}
        points = [[0, self.pick.choice([0, 0.8])], [0.4 * flow, 0.4], [3 * flow, 0.9]]
        others = [{"type": "loss-curve", "points": points}, {"type": "orifice", "k": 2 * flow}]
        return self.pick.choice([valve, valve, reducing, reducing, self.pump(), *others])

    def add_device(self, start, end, device):
        devices = self.project["devices"]
        devices.append(device | {"id": f"D{len(devices)}", "from": start, "to": end})

    def devices_in_pipes(self):
        """Most point away from the source; a few point back, and may cut sinks off."""
        order = [node["id"] for node in self.nodes]
        for pipe in self.pick.sample(self.wet, min(self.pick.randint(1, 5), len(self.wet))):
            end = min(("from", "to"), key=lambda end: order.index(pipe[end]))
            near = pipe[end]
            pipe[end] = far = self.node(self.height(near))
            ends = (near, far)[:: 1 if self.pick.random() < 0.96 else -1]
            for _parallel in range(self.pick.choice([1, 1, 1, 2])):
                self.add_device(*ends, self.device())

    def supply(self):
        """Up to three sources, each behind its own devices, at the riser or anywhere."""
        sources, anywhere = [], self.pick.random() < 0.3
        for number in range(self.pick.choice([1, 1, 2, 3])):
            node = self.pick.choice(self.nodes)["id"] if anywhere and number else networks.SOURCE
            for _stage in range(self.pick.choice([0, 0, 1, 2, 3])):
                inlet, before = self.node(self.height(node)), self.node(self.height(node))
                self.add_device(inlet, node, self.device())
                self.pipe(before, inlet, self.spread(80, 600), self.pick.choice([0, 5, 50]))
                node = before
            sources.append(self.source() | {"id": f"W{number}", "node": node})
        self.project["sources"] = sources

    def spoil(self):
        """The project, and the names of what was done to it."""
        self.project["options"]["demand_at"] = networks.SOURCE
        self.project["sources"][0]["id"] = "W0"
        chances = {
            self.any_bores: 0.4,
            self.zero_lengths: 0.3,
            self.zero_flow_bridge: 0.25,
            self.tiny_beside_huge: 0.2,
            self.out_of_reach: 0.25,
            self.devices_in_pipes: 0.55,
            self.supply: 0.75,
        }
        ways = [way for way, chance in chances.items() if self.pick.random() < chance]
        for way in ways:
            way()
        return self.project, [self.shape.__name__, *(way.__name__ for way in ways)]


def near_switching(project, sheet, seed):
    """Move settings, curves and heights to where they just switch in a state already found."""
    pick = random.Random(f"tune {seed}")
    pressure = {node["id"]: node["pressure"] for node in sheet["nodes"]}
    flow = {link["id"]: link["flow"] for link in sheet["devices"] + sheet["sources"]}
    for element in project["devices"] + project["sources"]:
        near = 1 + pick.choice([-1, 1]) * pick.choice(NEARNESS)
        outlet, passed = pressure[element.get("to") or element["node"]], flow[element["id"]]
        inlet = pressure[element["from"]] if "from" in element else 0.0
        kind = element.get("type")
        if outlet is None or inlet is None or not 0.05 < outlet < 200 or pick.random() < 0.25:
            continue
        if kind == "prv":
            wide_open = inlet - element.get("loss", 0) * (passed / element.get("at_flow", 1)) ** 2
            element["setting"] = max(pick.choice([outlet, wide_open]), 0.05) * near
        elif kind == "check-valve" and "loss" not in element and 0 < inlet - outlet < 200:
            element["opening_pressure"] = (inlet - outlet) * near
        elif kind == "pump" and "curve" not in element and passed > 1:
            # The curve ends at this very flow, with the pressure that it now adds.
            added = outlet - inlet - element.get("suction_pressure", 0)
            element["rated_flow"] = passed / 1.5 * near
            element["rated_pressure"] = max(added, 0.5) / 0.65
        elif kind == "pump" and "curve" not in element and not passed:
            added = outlet - inlet - element.get("suction_pressure", 0)
            element["rated_pressure"] = max(added, 0.5) / 1.4 * near
        elif kind == "fixed-pressure":
            element["pressure"] = outlet * near
        elif kind == "flow-test" and not passed:
            element["static"], element["residual"] = outlet * near, 0.6 * outlet
