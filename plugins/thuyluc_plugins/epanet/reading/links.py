"""Pipes, pumps and valves, in the state that they have at time zero."""

from dataclasses import dataclass, field
from typing import Any

from thuyluc.api import Refusal, _
from thuyluc_plugins.epanet.method import ROUGHNESS_FIELDS
from thuyluc_plugins.epanet.reading.lines import InpFile, Line, literal, named, unsupported
from thuyluc_plugins.epanet.reading.nodes import Nodes
from thuyluc_plugins.epanet.reading.settings import Settings

_VALVES = ("PRV", "PSV", "PBV", "FCV", "TCV", "GPV", "PCV")
#: A pipe shorter than this, in m, is a connector: its two nodes are at the same place.
_STUB = 0.01
#: OPEN, CLOSED or ACTIVE, with a pump's speed or a valve's setting.
State = tuple[str, float]


@dataclass
class Link:
    """One link. `kind` is PIPE, CV, PUMP or the type of a valve."""

    line: Line
    kind: str = "PIPE"
    state: State = ("OPEN", 0.0)
    values: dict[str, Any] = field(default_factory=dict)
    #: The state from a pump's speed pattern. It overrides [STATUS].
    patterned: State | None = None
    #: A GPV's flows and losses, in the file's units.
    curve: list[tuple[float, float]] = field(default_factory=list)
    #: The bore and a pipe's length, in m; zero where the link has none.
    bore: float = 0.0
    length: float = 0.0

    @property
    def is_pipe(self) -> bool:
        """Whether it is a pipe, with or without a check valve."""
        return self.kind in ("PIPE", "CV")

    @property
    def regulates(self) -> bool:
        """Whether it is a PRV or a PSV that follows its setting."""
        return self.kind in ("PRV", "PSV") and self.state[0] == "ACTIVE"

    def state_in(self, line: Line, index: int) -> State:
        """The link's new state, from the status word or the number at `index` in `line`."""
        if self.kind == "CV":
            raise Refusal(_("A check valve's status cannot be set."), _("Take the line out."))
        if line.is_number(index):
            value = line.number(index, least=0)
            if self.kind == "GPV":
                raise Refusal(_("A GPV's setting is its curve."), _("Take the line out."))
            if self.kind in _VALVES:
                return "ACTIVE", value
            return "OPEN" if value else "CLOSED", value if self.kind == "PUMP" else 0.0
        status = line.choice(index, ["OPEN", "CLOSED", *["ACTIVE"] * (self.kind in _VALVES)])
        if status == "ACTIVE":
            return status, self.state[1]
        return status, float(self.kind == "PUMP" and status == "OPEN")


class Links:
    """The links of a file, before any control acts."""

    def __init__(self, file: InpFile, settings: Settings, nodes: Nodes) -> None:
        self._file, self._settings, self._nodes = file, settings, nodes
        self.by_id: dict[str, Link] = {}
        file.each("PIPES", self._pipe)
        file.each("PUMPS", self._pump)
        file.each("VALVES", self._valve)
        file.each("STATUS", self._status)
        file.each("LEAKAGE", _refuse_leakage)
        for link in self.by_id.values():
            link.state = link.patterned or link.state

    def link(self, name: str) -> Link:
        """The link with an id."""
        return named(self.by_id, name, "[PIPES], [PUMPS], [VALVES]")

    def _add(self, line: Line) -> Link:
        if line.word(0) in self.by_id:
            cause = _('The id "{id}" is used twice.', id=line.word(0))
            raise Refusal(cause, _("Rename or remove one of them."))
        link = self.by_id[line.word(0)] = Link(line)
        start, end = (self._nodes.row(line.word(at))["id"] for at in (1, 2))
        link.values = {"id": line.word(0), "from": start, "to": end}
        return link

    def _pipe(self, line: Line) -> None:
        link, settings = self._add(line), self._settings
        roughness = literal(line.number(5))
        if settings.law == "d-w":
            # In thousandths of the unit of length.
            roughness = literal(line.number(5) * settings.length, "mm")
        link.length, link.bore = line.number(3) * settings.length, line.number(4) * settings.width
        if link.length < _STUB:
            self._nodes.join(line.word(1), line.word(2))
        status_at = 6 if len(line) == 7 and line.has(6, "CV", "OPEN", "CLOSED") else 7
        minor = line.number(6, 0.0) if status_at == 7 else 0.0
        link.values |= {
            "length": literal(line.number(3)),
            "diameter": settings.bore(line.number(4)),
            ROUGHNESS_FIELDS[settings.law]: roughness,
            "minor_loss": literal(minor) if minor else None,
        }
        if len(line) > status_at:
            status = line.choice(status_at, ["OPEN", "CLOSED", "CV"])
            link.kind, link.state = ("CV", link.state) if status == "CV" else ("PIPE", (status, 0))

    def _pump(self, line: Line) -> None:
        link, settings = self._add(line), self._settings
        link.kind, link.state = "PUMP", ("OPEN", 1.0)
        for at in range(3, len(line), 2):
            match line.choice(at, ["HEAD", "POWER", "SPEED", "PATTERN"]):
                case "HEAD":
                    points = named(settings.curves, line.word(at + 1), "[CURVES]")
                    link.values["flows"] = [settings.flow(flow) for flow, _head in points]
                    link.values["heads"] = [literal(head) for _flow, head in points]
                case "POWER":
                    link.values["water_power"] = literal(line.number(at + 1))
                    if not settings.is_us:
                        cause = _(
                            "POWER is read in kW, as in EPANET 2.2. Version 2.3.5 "
                            "gives such a pump 34% more, and so other pressures."
                        )
                        self._file.warn(cause, line.at)
                case "SPEED":
                    speed = line.number(at + 1, least=0)
                    link.state = "OPEN" if speed else "CLOSED", speed
                case "PATTERN":
                    speed = settings.factor(line.word(at + 1))
                    link.patterned = "OPEN" if speed else "CLOSED", speed

    def _valve(self, line: Line) -> None:
        link = self._add(line)
        link.kind = line.choice(4, _VALVES)
        link.values["diameter"] = self._settings.bore(line.number(3))
        link.bore = line.number(3) * self._settings.width
        if link.kind == "GPV":
            self._loss_curve(link, line.word(5))
            return
        link.state = "ACTIVE", line.number(5)
        link.values["minor_loss"] = literal(line.number(6, 0.0))

    def _loss_curve(self, link: Link, name: str) -> None:
        """As in EPANET, the curve is the whole loss: the minor loss is not added."""
        settings = self._settings
        link.curve = named(settings.curves, name, "[CURVES]")
        link.values["flows"] = [settings.flow(flow) for flow, _loss in link.curve]
        link.values["losses"] = [literal(loss) for _flow, loss in link.curve]

    def _status(self, line: Line) -> None:
        if len(line) > 2:
            raise unsupported(_("a range of links in [STATUS]"), _("Give each link its own line."))
        link = self.link(line.word(0))
        link.state = link.state_in(line, 1)


def _refuse_leakage(line: Line) -> None:
    if line.number(1) or line.number(2, 0.0):
        raise unsupported("[LEAKAGE]", _("Model the leaks as emitters."))
