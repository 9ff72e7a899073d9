"""Calculate a network, and have the referee say whether the answer or the refusal is true."""

import copy
import math
import warnings
from functools import partial

import numpy as np

import thuyluc
from helpers.referee import WEIGHT, Referee, gain, is_two_way, most_flow
from thuyluc.model.state import Outlets
from thuyluc.solver.convergence import Unreachable
from thuyluc.solver.expansion import expand
from thuyluc.solver.network_solver import NetworkSolver

LITRES_A_MINUTE, BAR = 60_000, 1e5


def sheet(network, outlets, state, **more):
    """A state in metric units, shaped as the referee reads it."""
    given = dict.fromkeys(network.nodes["id"], 0.0)
    for node, flow in zip(outlets.node, state.discharge, strict=True):
        given[network.node_id(node)] += flow * LITRES_A_MINUTE
    nodes = zip(given, state.pressure / BAR, strict=True)
    pipes = network.pipes["id"], state.flow * LITRES_A_MINUTE, abs(state.loss) / BAR
    pipes = zip(*pipes, network.pipes["total_length"], strict=True)
    passed = zip(network.elements, state.passed * LITRES_A_MINUTE, strict=True)
    return {
        "nodes": [
            {"id": id, "pressure": None if math.isnan(p) else float(p), "discharge": given[id]}
            for id, p in nodes
        ],
        "pipes": [{"id": i, "flow": q, "friction": f, "total_length": n} for i, q, f, n in pipes],
        "devices": [{"id": element.id, "flow": float(flow)} for element, flow in passed],
        "sources": [],
        "demand": None,
        **more,
    }


def sheet_of(scenario, point, **more):
    return sheet(scenario.network, point.outlets, point.state, **more)


def reached(project, starts, passes, barred=None):
    """The nodes that open pipes lead to, and devices in the ways that `passes` gives."""
    ways = [(p["from"], p["to"]) for p in project["pipes"] if not p.get("closed")]
    ways += [way[::-1] for way in ways]
    for device in project["devices"]:
        forward, back = passes(device)
        way = device["from"], device["to"]
        ways += [way] * forward + [way[::-1]] * back
    found, count = set(starts) - {barred}, None
    while count != (count := len(found)):
        found |= {end for start, end in ways if start in found and end != barred}
    return found


def upstream(project):
    """The nodes that are joined to a source other than through the demand node."""
    sources = [source["node"] for source in project["sources"]]
    return reached(project, sources, lambda _: (True, True), project["options"]["demand_at"])


def part(project, nodes):
    """The project cut down to some nodes."""
    kept = copy.deepcopy(project)
    for table in ("nodes", "pipes", "devices", "sinks", "sources"):
        keys = ["id"] if table == "nodes" else ["from", "to", "node"]
        kept[table] = [row for row in kept[table] if all(row[k] in nodes for k in keys if k in row)]
    return kept


def sinks_side(project):
    return part(project, {node["id"] for node in project["nodes"]} - upstream(project))


def calculated(project):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        result = thuyluc.calculate(thuyluc.build(**project))
        return result.scenarios[0], result.to_dict()


def state_faults(project, scenario, plain):
    """The faults of the demand, of the supply at that flow, and of the operating point."""
    faults, feed = [], project["options"]["demand_at"]
    if scenario.operating:
        whole = {"scenarios": [sheet_of(scenario, scenario.operating)]}
        faults += Referee(project, whole, floor=0).faults()
    if not scenario.demand:
        return faults
    shown, above = sheet_of(scenario, scenario.demand, demand=plain["demand"]), upstream(project)
    faults += Referee(sinks_side(project), {"scenarios": [shown]}).faults()
    if supply := scenario.supply:
        side, drawn = part(project, above | {feed}), supply.delivered * LITRES_A_MINUTE
        available = plain["supply"]["available"]
        if supply.delivered < scenario.demand.flow - 1e-9:
            # The supply is then shown just short of the most that it can pass.
            faults += [("credited past its end", available)] * (available != 0)
            drawn *= 1 - 1e-7
            available = supply.curve(np.array([drawn / LITRES_A_MINUTE]))[0] / BAR
            faults += choke_faults(side, shown, available)
        side["sinks"] = [sink for sink in side["sinks"] if sink["node"] != feed]
        side["sinks"].append({"node": feed, "flow": drawn})
        at_feed = next(node for node in shown["nodes"] if node["id"] == feed)
        at_feed |= {"pressure": available, "discharge": drawn}
        faults += Referee(side, {"scenarios": [shown | {"demand": None}]}).faults()
    return faults


def with_room(project, shown, limited=lambda element: False):
    """The nodes that more water can get to, past no element at the end of its curve."""
    flow = {link["id"]: link["flow"] for link in shown["devices"]}

    def has_room(element):
        return flow[element["id"]] < most_flow(element) * (1 - 1e-4) and not limited(element)

    sources = [source["node"] for source in project["sources"] if has_room(source)]
    return reached(project, sources, lambda device: (bool(has_room(device)), is_two_way(device)))


def choke_faults(side, shown, available):
    """A supply falls short only with every way in at its end, or at 1,000 bar of vacuum."""
    choked = side["options"]["demand_at"] not in with_room(side, shown) or available < -999
    return [] if choked else [("the supply could deliver more", available)]


def is_cut_off(project):
    sources = [source["node"] for source in project["sources"]]
    wet = reached(project, sources, lambda device: (True, is_two_way(device)))
    return any(sink["node"] not in wet for sink in project["sinks"])


def is_bypassed(project):
    above = upstream(project)
    return any(s["node"] in above and ("k" in s or "min_pressure" in s) for s in project["sinks"])


def needs_nothing(project):
    return not any({"min_pressure", "min_flow"} & set(sink) for sink in project["sinks"])


def stays_short(project, held):
    """Whether the solver can show a state, on a feed of 1,000 bar, in which a sink is short.

    If it is `held`, every way to it must lead past a regulating valve or the end of a curve.
    """
    side, feed = sinks_side(project), project["options"]["demand_at"]
    side["sources"] = [{"id": "W", "node": feed}]
    network = thuyluc.build(**side).network
    outlets = Outlets.of_sinks(network, np.arange(network.sinks.size))
    try:
        NetworkSolver(network).demand(outlets)
    except Unreachable as error:
        state, sink = expand(error.newton), network.sink_id(error.outlet)
    else:
        return False
    fed = {"node": feed, "flow": state.discharge.sum() * LITRES_A_MINUTE, "governing": sink}
    shown = sheet(network, outlets, state, demand=fed | {"pressure": 1000})
    referee = Referee(side, {"scenarios": [shown]})

    def regulates(device):
        return "setting" in device and referee.pressure(device["to"]) > device["setting"] - 1e-3

    short = referee.law_faults() == [] and referee.spares()[sink] < 0
    return short and not (held and sink in with_room(side, shown, regulates))


def is_short_circuit(project):
    """Whether some loop gains pressure at any flow, however large (Bellman and Ford's test)."""
    method, gains = project["method"], []
    head = {node["id"]: WEIGHT[method] * node["elevation"] for node in project["nodes"]}
    for pipe in project["pipes"]:
        if not (pipe["length"] or pipe.get("closed")):
            gains += [(pipe["from"], pipe["to"], 0), (pipe["to"], pipe["from"], 0)]
    for element in project["devices"] + project["sources"]:
        level = gain(method, element, 0)
        if most_flow(element) == math.inf and gain(method, element, 1e6) == level:
            start, end = element.get("from"), element.get("to") or element["node"]
            level += 0 if start else head[end]
            gains += [(start, end, level)] + [(end, start, -level)] * is_two_way(element)
    highest = dict.fromkeys([None, *head], 0.0)
    for _round in highest:
        raised = [(end, highest[start] + added) for start, end, added in gains]
        raised = [(end, level) for end, level in raised if level > highest[end] + 1e-13]
        highest.update(sorted(raised, key=lambda entry: entry[1]))
    return bool(raised)


#: The words of each refusal, the name that it is counted under, and the test of its truth.
REASONS = {
    "No source reaches": ("no source reaches a sink", is_cut_off),
    "without passing the demand node": ("water passes the demand node by", is_bypassed),
    "No open sink needs": ("no sink needs any pressure", needs_nothing),
    "holds it back": (
        "a valve or a curve's end holds a sink back",
        partial(stays_short, held=True),
    ),
    "on the way use it up": ("1,000 bar is used up on the way", partial(stays_short, held=False)),
    "without limit": ("nothing resists a flow between sources", is_short_circuit),
}


def _reason(project, said):
    for words, (name, is_true) in REASONS.items():
        if words in said:
            return name, [] if is_true(project) else [f"untrue: {said}"]
    return said[:60], [said]


def judge(project):
    """What became of a network, and what is wrong with that: nothing, if all is well."""
    try:
        scenario, plain = calculated(project)
    except thuyluc.ThuylucError as error:
        name, faults = _reason(project, str(error))
        return f"refused: {name}", faults
    faults = state_faults(project, scenario, plain["scenarios"][0])
    if any("just below it one falls short" in warning for warning in plain["warnings"]):
        # Only these laws can jump. The governing sink then has pressure to spare.
        curves = any(device["type"] == "loss-curve" for device in project["devices"])
        governing = plain["scenarios"][0]["demand"]["governing"]
        spare = [fault for fault in faults if fault[0] == governing and len(fault) == 2]
        if (curves or project["options"]["velocity_pressure"]) and spare and spare[0][1] > 0:
            return "solved, at a jump that is warned of", [f for f in faults if f is not spare[0]]
    if scenario.demand:
        return "solved", faults
    name, untrue = _reason(project, next(w for w in plain["warnings"] if "point alone" in w))
    return f"operating point alone: {name}", faults + untrue
