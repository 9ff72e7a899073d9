"""Apply the simple controls that hold at time zero, as EPANET does before its first solve."""

from thuyluc.api import _
from thuyluc_plugins.epanet.reading.lines import InpFile, Line, unsupported
from thuyluc_plugins.epanet.reading.links import Link, Links, State
from thuyluc_plugins.epanet.reading.nodes import Nodes
from thuyluc_plugins.epanet.reading.settings import Settings


def apply_controls(file: InpFile, settings: Settings, nodes: Nodes, links: Links) -> None:
    """Set the links' states from the controls, and warn of the controls and rules left out."""
    idle: list[int] = []
    by_pressure: list[tuple[Line, Link, State]] = []

    def control(line: Line) -> None:
        if line.has(len(line) - 1, "DISABLED"):
            idle.append(line.at)
            return
        link = links.link(line.word(1))
        state = link.state_in(line, 2)
        if line.choice(3, ["IF", "AT"]) == "AT":
            is_clock = line.choice(4, ["TIME", "CLOCKTIME"]) == "CLOCKTIME"
            holds = line.seconds(5) % 86400 == settings.clock if is_clock else not line.seconds(5)
        else:
            tank = nodes.tanks.get(nodes.row(line.word(5))["id"])
            is_above, limit = line.choice(6, ["ABOVE", "BELOW"]) == "ABOVE", line.number(7)
            if tank is None:
                by_pressure.append((line, link, state))
                return
            holds = tank.level >= limit if is_above else tank.level <= limit
        if holds:
            link.state = state
        else:
            idle.append(line.at)

    file.each("CONTROLS", control)
    for line, link, state in by_pressure:
        if state == link.state:
            idle.append(line.at)
        else:
            what = _("a control on the pressure at a junction or a reservoir")
            mend = _("Take it out, and give the link's state in [STATUS].")
            file.refuse(unsupported(what, mend), line.at)
    if idle:
        cause = _("Controls that do not act at time zero ({count}) are left out.", count=len(idle))
        file.warn(cause, min(idle))
    if rules := file.sections["RULES"]:
        cause = _("[RULES] is left out: EPANET first applies rules after time zero.")
        file.warn(cause, rules[0].at)
