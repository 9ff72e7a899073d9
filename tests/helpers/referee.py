"""Check a result against its input with formulas of its own: nothing here imports thuyluc.

It takes the `metric` projects of `networks`, and the `to_dict()` of their results.
"""

import math
from collections import defaultdict
from itertools import pairwise

GPM, PSI, INCH, FOOT = 3.785411784, 0.0689475729316836, 25.4, 0.3048  # in L/min, bar, mm, m
DENSITY, VISCOSITY = 998.2, 1.002e-3  # water at 20 °C, in kg/m³ and Pa·s
#: The pressure of one metre of height, in bar.
WEIGHT = {"nfpa13": 0.433 * PSI / FOOT, "tcvn7336": 0.1, "darcy": DENSITY * 9.80665 / 1e5}
#: The misfit allowed, in L/min and in bar. The second grows by 1e-7 of the highest pressure.
FLOW_SLACK, PRESSURE_SLACK = 1e-3, 1e-5
#: A link carries water above this flow, in L/min.
WET = 6e-4


def speed(flow, pipe):
    return abs(flow) / 60000 / (math.pi / 4 * (pipe["diameter"] / 1000) ** 2)


def colebrook(reynolds, relative_roughness):
    root = 7.0
    for _ in range(60):
        root = -2 * math.log10(relative_roughness / 3.7 + 2.51 * root / reynolds)
    return root**-2


def loss_range(method, flow, pipe, total_length):
    """The least and the most that a pipe may lose. They differ only in transitional flow."""
    flow = abs(flow)
    if flow == 0:
        return 0.0, 0.0
    if method == "nfpa13":
        per_foot = 4.52 * (flow / GPM / pipe["c"]) ** 1.85 / (pipe["diameter"] / INCH) ** 4.87
        return (per_foot * total_length / FOOT * PSI,) * 2
    if method == "tcvn7336":
        megapascals = pipe["a"] * (flow / 60) ** 2 * pipe["length"] / 100
        return (1.2 * megapascals * 10,) * 2
    bore, velocity = pipe["diameter"] / 1000, speed(flow, pipe)
    reynolds = DENSITY * velocity * bore / VISCOSITY
    roughness = float(pipe["wall_roughness"].removesuffix(" mm")) / pipe["diameter"]
    if reynolds <= 2000:
        factors = [64 / reynolds] * 2
    elif reynolds < 4000:
        factors = [64 / 4000, colebrook(2000, roughness)]
    else:
        factors = [colebrook(reynolds, roughness)] * 2
    return tuple(f * total_length / bore * DENSITY * velocity**2 / 2 / 1e5 for f in factors)


def velocity_pressure(method, flow, pipe):
    if method == "nfpa13":
        return 0.001123 * (flow / GPM) ** 2 / (pipe["diameter"] / INCH) ** 4 * PSI
    if method == "tcvn7336":
        return 0.0  # Annex B works in total pressures, whatever the option says.
    return DENSITY * speed(flow, pipe) ** 2 / 2 / 1e5


def between(points, flow, power):
    """On straight lines through points, with flow raised to a power."""
    flow = min(max(flow, points[0][0]), points[-1][0])
    (q1, p1), (q2, p2) = next(pair for pair in pairwise(points) if flow <= pair[1][0])
    return p1 + (p2 - p1) * (flow**power - q1**power) / (q2**power - q1**power)


def pump_points(pump):
    flow, pressure = pump["rated_flow"], pump["rated_pressure"]
    return pump.get("curve", [(0, 1.4 * pressure), (flow, pressure), (1.5 * flow, 0.65 * pressure)])


def gain(method, element, flow):
    """The pressure that a source gives, or that a device adds."""
    match element["type"]:
        case "fixed-pressure":
            return element["pressure"]
        case "flow-test":
            fall = element["static"] - element["residual"]
            return element["static"] - fall * (flow / element["flow"]) ** 1.85
        case "gravity-tank":
            lost = element["loss"] * (flow / element["at_flow"]) ** 1.85
            return WEIGHT[method] * element["height"] - lost
        case "reservoir":
            return WEIGHT[method] * element["level"]
        case "curve":
            return between(element["curve"], flow, 1.85)
        case "pump":
            return element.get("suction_pressure", 0) + between(pump_points(element), flow, 1.85)
        case "check-valve" | "prv":
            opening = element.get("opening_pressure", 0)
            square = (flow / element.get("at_flow", 1)) ** 2
            return -opening - (element.get("loss", opening) - opening) * square
        case "loss-curve":
            return -between(element["points"], flow, 1)
        case "orifice":
            return -flow * abs(flow) / element["k"] ** 2
    raise ValueError(element)


def most_flow(element):
    """The end of an element's curve."""
    if element.get("type") == "pump":
        return min(1.5 * element["rated_flow"], pump_points(element)[-1][0])
    return element.get("curve", element.get("points", [(math.inf, 0)]))[-1][0]


def is_two_way(element):
    return element["type"] == "orifice" or element.get("two_way", False)


def is_tee(link):
    return "tee" in link.get("fittings", ())


def need(sink):
    """The least pressure that a sink asks for; `None` if it asks for none."""
    asked = [sink["min_pressure"]] if "min_pressure" in sink else []
    asked += [(sink["min_flow"] / sink["k"]) ** 2] if "min_flow" in sink else []
    return max(asked, default=None)


class Referee:
    """Each `*_faults` method lists what breaks one law; a sound result gives empty lists.

    With a demand, the water enters at the demand node; without one, it comes from the sources.
    A fixed flow gets only what leaves its node at the pressure `floor` or more.
    """

    def __init__(self, project, result, floor=-1000):
        assert project["units"] == "metric"
        [scenario] = result["scenarios"]
        self.project, self.method, self.demand = project, project["method"], scenario["demand"]
        self.floor = floor
        self.nodes = {node["id"]: node for node in scenario["nodes"]}
        shown = [*scenario["pipes"], *scenario["devices"], *scenario["sources"]]
        self.shown = {link["id"]: link for link in shown}
        self.height = {node["id"]: node["elevation"] for node in project["nodes"]}
        sources = [] if self.demand else project["sources"]
        self.elements = [{**source, "from": None, "to": source["node"]} for source in sources]
        self.elements += project.get("devices", [])
        pressures = [abs(self.pressure(node)) for node in self.height]
        self.slack = PRESSURE_SLACK + 1e-7 * max((p for p in pressures if p == p), default=0)
        self.entering, self.leaving = defaultdict(list), defaultdict(list)
        for link in project["pipes"] + self.elements:
            if abs(self.flow(link)) > WET:
                up, down = self.ends(link)
                self.leaving[up].append(link)
                self.entering[down].append(link)
        if self.demand and self.demand["flow"] > WET:
            self.entering[self.demand["node"]].append(self.demand)

    def flow(self, link):
        return self.shown[link["id"]]["flow"]

    def pressure(self, node):
        """NaN where no water can get to."""
        pressure = self.nodes[node]["pressure"]
        return math.nan if pressure is None else pressure

    def ends(self, link):
        """A link's nodes, in the order that its water passes them."""
        return (link["from"], link["to"])[:: 1 if self.flow(link) >= 0 else -1]

    def fall(self, up, down):
        """The pressure between two nodes that their heights do not explain."""
        rise = WEIGHT[self.method] * (self.height[down] - self.height[up])
        return self.pressure(up) - self.pressure(down) - rise

    def deduction(self, node):
        """The Pv of the one feeding pipe, where flow carries on through the run."""
        feeders = self.entering[node]
        carries_on = any(not is_tee(link) for link in self.leaving[node])
        piped = len(feeders) == 1 and "diameter" in feeders[0]
        if self.project["options"]["velocity_pressure"] and carries_on and piped:
            return velocity_pressure(self.method, self.flow(feeders[0]), feeders[0])
        return 0.0

    def normal_pressure(self, node):
        return self.pressure(node) - self.deduction(node)

    def flow_faults(self):
        """What enters each node leaves it, and a closed pipe carries nothing."""
        left = {name: -(self.nodes[name]["discharge"] or 0) for name in self.height}
        if self.demand:
            left[self.demand["node"]] += self.demand["flow"]
        for link in self.project["pipes"] + self.elements:
            if link["from"]:
                left[link["from"]] -= self.flow(link)
            left[link["to"]] += self.flow(link)
        closed = [p["id"] for p in self.project["pipes"] if p.get("closed") and self.flow(p)]
        return closed + [(node, flow) for node, flow in left.items() if not abs(flow) < FLOW_SLACK]

    def pressure_faults(self):
        """Each open pipe loses just what lies between its nodes, and so every loop closes."""
        faults = []
        for pipe in self.project["pipes"]:
            shown, (up, down) = self.shown[pipe["id"]], self.ends(pipe)
            dry = math.isnan(self.pressure(up)) and math.isnan(self.pressure(down))
            if pipe.get("closed") or (dry and not shown["flow"]):
                continue
            # Only the length of a tee is taken on trust: it comes from a table.
            length = shown["total_length"] if is_tee(pipe) else pipe["length"]
            least, most = loss_range(self.method, shown["flow"], pipe, length)
            drop = self.fall(up, down)
            if is_tee(pipe) and abs(shown["flow"]) > WET:
                drop -= self.deduction(up)
            elif is_tee(pipe):
                # A side pipe stands still until the head across it beats the velocity pressure.
                drop -= min(max(drop - most, -self.deduction(down)), self.deduction(up))
            for found in (drop, shown["friction"]):
                if not least - self.slack <= found <= most + self.slack:
                    faults.append((pipe["id"], found, least, most))
        if self.demand and not math.isclose(
            self.pressure(self.demand["node"]), self.demand["pressure"]
        ):
            faults.append(self.demand)
        return faults

    def element_faults(self):
        """A source or device follows its curve, unless it is shut, regulating or at its end."""
        faults = []
        for element in self.elements:
            flow, most, start = self.flow(element), most_flow(element), element["from"]
            outlet, one_way = self.pressure(element["to"]), not is_two_way(element)
            if not flow and start and math.isnan(self.pressure(start)):
                continue
            if flow > most + FLOW_SLACK or (one_way and flow < -FLOW_SLACK):
                faults.append((element["id"], flow))
                continue
            behind = self.fall(start, element["to"]) if start else -outlet
            unused = behind + gain(self.method, element, max(flow, 0) if one_way else flow)
            unused = min(unused, element.get("setting", math.inf) - outlet)
            may_shut, may_choke = one_way and flow <= FLOW_SLACK, flow >= most - FLOW_SLACK
            if not ((unused >= -self.slack or may_shut) and (unused <= self.slack or may_choke)):
                faults.append((element["id"], flow, unused))
        return faults

    def sink_faults(self):
        """Each sink gives what its law says, and no other node gives anything."""
        least, most = dict.fromkeys(self.height, 0.0), dict.fromkeys(self.height, 0.0)
        for sink in self.project["sinks"]:
            node, pressure = sink["node"], self.normal_pressure(sink["node"])
            for bound, near in ((least, pressure - self.slack), (most, pressure + self.slack)):
                if "k" in sink:
                    bound[node] += sink["k"] * max(near, 0) ** 0.5
                elif near > self.floor:
                    bound[node] += sink["flow"]
        given = {name: self.nodes[name]["discharge"] or 0 for name in self.height}
        return [
            (node, flow, least[node], most[node])
            for node, flow in given.items()
            if not max(least[node] - FLOW_SLACK, 0) <= flow <= most[node] + FLOW_SLACK
        ]

    def spares(self):
        """How much more pressure each sink has than it asks for."""
        needy = [sink for sink in self.project["sinks"] if need(sink) is not None]
        return {sink["node"]: self.normal_pressure(sink["node"]) - need(sink) for sink in needy}

    def has_crest_at_zero(self):
        """Whether water passes a node, other than the first, at just the atmosphere's pressure."""
        passed = [node for node, links in self.entering.items() if links]
        return any(n != self.demand["node"] and abs(self.pressure(n)) < self.slack for n in passed)

    def minimum_faults(self):
        """Every minimum is met, and the governing head's exactly, unless a crest asks for more."""
        spare, governing = self.spares(), self.demand["governing"]
        most = dict.fromkeys(spare, math.inf) | {governing: self.slack}
        if self.has_crest_at_zero():
            most[governing] = math.inf
        return [(node, left) for node, left in spare.items() if not -self.slack < left < most[node]]

    def law_faults(self):
        """The faults of a state, whatever its sinks ask for."""
        return (
            self.flow_faults() + self.pressure_faults() + self.element_faults() + self.sink_faults()
        )

    def faults(self):
        """The faults of every kind."""
        return self.law_faults() + (self.minimum_faults() if self.demand else [])
