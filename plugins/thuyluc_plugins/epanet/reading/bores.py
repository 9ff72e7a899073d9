"""Replace placeholder bores: sizes that no real link has, but that EPANET accepts."""

from math import pi, sqrt

import numpy as np

from thuyluc.api import Text, _, connected_groups, some
from thuyluc_plugins.epanet.reading.lines import InpFile, literal
from thuyluc_plugins.epanet.reading.links import Link, Links
from thuyluc_plugins.epanet.reading.nodes import Nodes

#: The bores that a project accepts, in m.
_LEAST_PIPE, _LEAST_VALVE, _LARGEST_PIPE = 0.003, 1e-4, 10.0
#: A link counts as closed if 100 m of head would push less than 0.1 L/min through it.
_HEAD, _TRICKLE = 100.0, 0.1 / 60_000
#: A friction factor below that of any such narrow pipe, so that its flow is overestimated.
_FRICTION = 0.02
#: The minor loss at which a bore of 3 mm passes 0.002 L/min under that head.
_CHOKE = 1e8


def replace_placeholders(file: InpFile, nodes: Nodes, links: Links) -> None:
    """Give such links a bore that a project accepts, close those that carry nothing, and warn."""
    blocked, idle, wide = list[Link](), list[Link](), list[Link]()
    for link in links.by_id.values():
        if link.is_pipe and link.bore > _LARGEST_PIPE:
            wide.append(link)
        elif 0 < link.bore < _least(link):
            is_lossless = not link.is_pipe and not _velocity_heads(link)
            if is_lossless or link.state[0] == "CLOSED":
                idle.append(link)
            elif _most_flow(link) < _TRICKLE:
                blocked.append(link)
    # A project must join every sink to a source, so such links cannot always be closed.
    choked = list[Link]()
    if blocked and not _is_fed_without(blocked, nodes, links):
        blocked, choked = [], blocked
    for link in choked:
        link.state = "OPEN", 0.0
        link.values |= {
            "diameter": literal(_LEAST_PIPE * 1000, "mm"),
            "minor_loss": literal(_CHOKE),
        }
    for link in blocked:
        link.state = "CLOSED", 0.0
    for link in blocked + idle + wide:
        bore = min(max(link.bore, _least(link)), _LARGEST_PIPE)
        link.values["diameter"] = literal(bore * 1000, "mm")

    def warn(changed: list[Link], cause: Text) -> None:
        if changed:
            ids = some([link.values["id"] for link in changed])
            file.warn(_("{cause} They are: {ids}.", cause=cause, ids=ids), changed[0].line.at)

    warn(blocked, _("Links too narrow to carry water are read as closed."))
    warn(
        choked,
        _(
            "Some sinks are fed only by links too narrow to carry water, and so get almost none. "
            "Check the links' diameters."
        ),
    )
    warn(idle, _("Links whose tiny bore has no effect are given the least bore allowed."))
    warn(wide, _("Pipes wider than 10 m are read as 10 m wide."))


def _least(link: Link) -> float:
    return _LEAST_PIPE if link.is_pipe else _LEAST_VALVE


def _velocity_heads(link: Link) -> float:
    """The link's loss coefficient, with a pipe's friction."""
    if link.is_pipe:
        return 1 + _FRICTION * max(link.length, 0) / link.bore
    if link.kind == "GPV":
        return 0.0
    is_throttled = (link.kind, link.state[0]) == ("TCV", "ACTIVE")
    return abs(link.state[1] if is_throttled else link.line.number(6, 0.0))


def _most_flow(link: Link) -> float:
    return pi / 4 * link.bore**2 * sqrt(2 * 9.81 * _HEAD / _velocity_heads(link))


def _is_fed_without(blocked: list[Link], nodes: Nodes, links: Links) -> bool:
    """Whether the other open links join every sink to a source."""
    number = {name: at for at, name in enumerate(nodes.rows)}
    gone = {link.values["id"] for link in blocked}
    ends = [
        (number[link.values["from"]], number[link.values["to"]])
        for name, link in links.by_id.items()
        if name not in gone and link.state[0] != "CLOSED"
    ]
    group = connected_groups(len(number), *np.array(ends, np.intp).reshape(-1, 2).T)
    fed = {group[number[source["node"]]] for source in nodes.sources}
    return all(group[number[sink["node"]]] in fed for sink in nodes.sinks)
