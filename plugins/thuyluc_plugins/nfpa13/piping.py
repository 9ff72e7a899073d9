"""The rules for the pipework: least sizes, gridded dry systems, and the area of one system."""

from collections.abc import Iterator

import numpy as np

from thuyluc.api import (
    AREA,
    NUMBER,
    Basis,
    Check,
    Flags,
    Ints,
    Measure,
    Network,
    ScenarioResult,
    Working,
    _,
    connected_groups,
    links_in_loops,
    some,
)
from thuyluc_plugins.nfpa13.figures import CLAUSES, FIGURES
from thuyluc_plugins.nfpa13.limits import Limits

#: A bore under this share of a DN is that of a smaller size.
_LEAST_BORE = 0.95
#: A pipe this far below a floor's lowest head, in m, is part of a riser.
_BELOW_CEILING = 2.0
#: A stub with up to so many heads is a drop or a sprig. With more, it is a branch line.
_ON_A_STUB = 2
#: A looped main is two runs between its feed and its far side. A third run makes a grid.
_RUNS_OF_A_LOOP = 2


def review_piping(working: Working, scenario: ScenarioResult, basis: Basis, limits: Limits) -> None:
    """Add the checks of the pipes that lead to the scenario's heads."""
    network, heads, system = scenario.network, scenario.heads, basis.values["system"]
    if not (len(heads) and network.pipes.size):
        return
    working.checks.append(_least_size(network, heads))
    if system in FIGURES["delay"]["systems"]:
        if (network.pipes["wet"].astype(bool) & dry_pipes(network, heads)).any():
            said = _("A pipe that carries a dry system's heads is marked wet, so no mark counts.")
            working.warnings.append(said)
        check = _grid(network, heads)
        if system == "dry":
            working.checks.append(check)
        elif check.ok is False:
            said = _("This preaction system is gridded. Check that the standard allows that.")
            working.warnings.append(said)
    if scenario.project.options.get("dry_system") and system in ("wet", "deluge"):
        said = _(
            "The pipes are taken as dry, but the criteria's system is {system}. A dry system "
            "needs a larger design area. Make dry_system and system agree.",
            system=system,
        )
        working.warnings.append(said)
    if limits.system_area:
        working.checks += _system_area(network, heads, limits.system_area)


def dry_pipes(network: Network, heads: Ints) -> Flags:
    """The pipes that are not marked `wet`. If one with a dry head on it is, no mark counts."""
    pipes, nodes = network.pipes, network.sinks["node"][heads]
    wet = pipes["wet"].astype(bool)
    is_false = (wet & (np.isin(pipes["from"], nodes) | np.isin(pipes["to"], nodes))).any()
    dry: Flags = ~wet | is_false
    return dry


def _links(network: Network) -> Ints:
    """The ends of the pipes, then of the devices. A closed pipe has both ends at one node."""
    pipes = network.pipes
    ends = np.column_stack([pipes["from"], np.where(pipes["closed"], pipes["from"], pipes["to"])])
    devices = np.array([(d.start, d.end) for d in network.devices], np.intp).reshape(-1, 2)
    return np.concatenate([ends, devices])


def _least_size(network: Network, heads: Ints) -> Check:
    pipes, sizes = network.pipes, FIGURES["least_size"]
    least = np.full(pipes.size, sizes["steel"])
    others = np.flatnonzero(pipes["family"] != "steel")
    for family, size in sizes.items():
        least[others[pipes["family"][others] == family]] = size
    label, clause = _("Smallest pipe, DN"), CLAUSES["pipe_size"]
    # A flexible hose is given by its bore, and has its own listing.
    spare = np.where(pipes["fitting_size"] > 0, pipes["fitting_size"] - least, np.inf)
    if (spare < 0).any():
        spare[~feeding(network, heads)[: pipes.size]] = np.inf
    narrow = (pipes["fitting_size"] <= 0) & (pipes["bore"] < _LEAST_BORE * least / 1000)
    if narrow.any() and not (spare < 0).any():
        narrow &= feeding(network, heads)[: pipes.size]
        advice = _(
            "These pipes give only a bore, and it is small: {ids}. Give their size, unless they "
            "are listed flexible hoses.",
            ids=some(pipes["id"][narrow]),
        )
        if narrow.any():
            limit = Measure(int(least[narrow].max()), NUMBER)
            return Check("pipe-size", label, None, ">=", limit, clause, "", advice)
    if not np.isfinite(spare).any():
        advice, limit = _("No pipe gives a nominal size."), Measure(sizes["steel"], NUMBER)
        return Check("pipe-size", label, None, ">=", limit, clause, "", advice)
    worst = int(spare.argmin())
    value, limit = (Measure(int(one[worst]), NUMBER) for one in (pipes["fitting_size"], least))
    advice = _("Too small: {ids}.", ids=some(pipes["id"][spare < 0]))
    return Check("pipe-size", label, value, ">=", limit, clause, str(pipes["id"][worst]), advice)


def feeding(network: Network, heads: Ints) -> Flags:
    """The links that lie on a way from a source to the heads: not a drain or a test line."""
    ends, outside = _links(network), network.nodes.size
    # Tied to one more node, the sources and the heads close a loop through each such link.
    tied = np.append([source.end for source in network.sources], network.sinks["node"][heads])
    ties = np.column_stack([tied, np.full(len(tied), outside)])
    looped = links_in_loops(outside + 1, *np.concatenate([ends, ties]).T)[: len(ends)]
    found: Flags = looped & (ends[:, 0] != ends[:, 1])
    return found


def _grid(network: Network, heads: Ints) -> Check:
    """Count the runs of pipe with heads on them that are fed from both ends, side by side."""
    size, ends = network.nodes.size, _links(network)[: network.pipes.size]
    ends = ends[(ends[:, 0] != ends[:, 1]) & dry_pipes(network, heads)]
    looped = links_in_loops(size, *ends.T)
    # Each head is counted at the node of the loop that its stub hangs from.
    stub = connected_groups(size, *ends[~looped].T)
    count = np.bincount(stub[network.sinks["node"][heads]], minlength=size)[stub]
    ring = ends[looped]
    degree = np.bincount(ring.ravel(), minlength=size)
    carries = (degree > 0) & (count > 0) & (count <= _ON_A_STUB)
    run = connected_groups(size, *ring[(degree[ring] == 2).all(axis=1)].T)
    firsts = np.flatnonzero(carries)[np.unique(run[carries], return_index=True)[1]]
    runs = np.bincount(connected_groups(size, *ring.T)[firsts], minlength=1)
    return Check(
        "dry-grid",
        _("Branch lines of a dry system that are fed from both ends"),
        Measure(int(runs.max()), NUMBER),
        "<=",
        Measure(_RUNS_OF_A_LOOP, NUMBER),
        CLAUSES["dry_grid"],
        advice=_("A dry system may be looped, but not gridded. Feed each line from one end."),
    )


def _system_area(network: Network, heads: Ints, most: Measure) -> Iterator[Check]:
    """Check the most of one floor that one riser or control valve serves."""
    floor, area = network.plan["floor"][heads], network.plan["floor_area"][heads]
    if (unknown := np.isnan(area)).all():
        return
    area, nodes, height = (
        np.where(unknown, 0.0, area),
        network.sinks["node"][heads],
        network.nodes["elevation"],
    )
    served, pipes = np.bincount(floor + 1, area), network.pipes
    passing = [device for device in network.devices if device.role != "control"]
    starts = np.append(pipes["from"], np.array([device.start for device in passing], np.intp))
    ends = np.append(pipes["to"], np.array([device.end for device in passing], np.intp))
    is_open = np.append(~pipes["closed"], np.ones(len(passing), bool))
    for number in np.flatnonzero(served > most.value).tolist():
        own = floor == number - 1
        tops = nodes[own]
        is_up = height >= height[tops].min() - _BELOW_CEILING
        joins = is_open & is_up[starts] & is_up[ends]
        system = connected_groups(len(height), starts, np.where(joins, ends, starts))
        served[number] = np.bincount(system[tops], area[own]).max()
    label, value = _("Floor area that one riser serves"), Measure(float(served.max()), AREA)
    advice = _("Divide the floor among more risers, and draw each one or its control valve.")
    if (floor < 0).any() and served.argmax() == 0 and value.value > most.value:
        advice = _("It takes x and y of the heads, to tell the floors apart.")
        yield Check("system-area", label, None, "<=", most, CLAUSES["system_area"], "", advice)
    else:
        yield Check("system-area", label, value, "<=", most, CLAUSES["system_area"], "", advice)
