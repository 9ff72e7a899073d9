"""Junctions, reservoirs and tanks, as nodes with their sinks and sources."""

from dataclasses import dataclass

from thuyluc.api import Refusal, Row, _
from thuyluc_plugins.epanet.friction import FOOT
from thuyluc_plugins.epanet.reading.lines import InpFile, Line, literal, named
from thuyluc_plugins.epanet.reading.settings import Settings

#: A tank level within this distance of a limit, in m, counts as at the limit.
_LEVEL_TOLERANCE = 0.0005 * FOOT


@dataclass(frozen=True)
class Tank:
    """A tank at time zero."""

    level: float
    is_full: bool
    is_empty: bool
    #: Whether it is full or empty only by the tolerance.
    is_near_limit: bool


class Nodes:
    """The nodes of a file."""

    def __init__(self, file: InpFile, settings: Settings) -> None:
        self._file, self._settings = file, settings
        self.rows: dict[str, Row] = {}
        self.tanks: dict[str, Tank] = {}
        self.sources: list[Row] = []
        self._junctions: dict[str, Row] = {}
        #: Each junction's demand, and the line that gives it.
        self._demands: dict[str, tuple[float, int]] = {}
        self._listed: set[str] = set()
        self._emitters: dict[str, Row] = {}
        #: The head and the source of each reservoir whose node `join` has not moved.
        self._reservoirs: dict[str, tuple[float, Row]] = {}
        self._elevations: dict[str, float] = {}
        file.each("JUNCTIONS", self._junction)
        file.each("RESERVOIRS", self._storage)
        file.each("TANKS", self._storage)
        file.each("DEMANDS", self._demand)
        file.each("EMITTERS", self._emitter)
        file.each("COORDINATES", self._position)
        if not self.sources and not file.problems:
            cause = _("The file has no reservoir and no tank.")
            file.refuse(Refusal(cause, _("Add at least one.")), 1)
        self.sinks = [row for row in self._emitters.values() if row]
        self.has_emitters = bool(self.sinks)
        for name, (flow, at) in self._demands.items():
            values = {"node": name, "flow": settings.flow(abs(flow))}
            if flow > 0:
                self.sinks.append(file.row(at, {**values, "type": "fixed-flow"}))
            elif flow < 0:
                self.sources.append(file.row(at, {**values, "type": "epanet-inflow"}))
        if self.sources and not self.sinks:
            # Water may still run between tanks, but a project needs a sink.
            first = self.sources[0]
            idle = {"node": first["node"], "type": "fixed-flow", "flow": literal(0)}
            self.sinks.append(file.row(first.line, idle))

    def row(self, name: str) -> Row:
        """The node with an id."""
        return named(self.rows, name, "[JUNCTIONS], [RESERVOIRS], [TANKS]")

    def join(self, first: str, second: str) -> None:
        """If one node is a reservoir and the other a junction, move the reservoir to its height.

        EPANET gives a reservoir only a head. The rest of that head becomes the source's `level`.
        """
        for name, junction in ((first, second), (second, first)):
            if name in self._reservoirs and junction in self._elevations:
                (head, source), elevation = self._reservoirs.pop(name), self._elevations[junction]
                self.rows[name]["elevation"] = literal(elevation)
                source["level"] = literal(head - elevation)

    def _add(self, line: Line) -> Row:
        name = line.word(0)
        if name in self.rows:
            cause = _('The id "{id}" is used twice.', id=name)
            raise Refusal(cause, _("Rename or remove one of them."))
        row = self.rows[name] = self._file.row(line.at, {"id": name, "elevation": literal(0)})
        return row

    def _junction(self, line: Line) -> None:
        row = self._junctions[line.word(0)] = self._add(line)
        row["elevation"] = literal(line.number(1))
        self._elevations[line.word(0)] = line.number(1)
        self._demands[line.word(0)] = self._settings.demand(line, 2), line.at

    def _storage(self, line: Line) -> None:
        """Read a reservoir or a tank. As in EPANET, the number of values decides which it is."""
        row, level = self._add(line), 0.0
        row["elevation"] = literal(line.number(1))
        if len(line) == 3:
            level = line.number(1) * (self._settings.factor(line.word(2)) - 1)
        elif len(line) > 3:
            level, lowest, highest, diameter = (line.number(at, least=0) for at in range(2, 6))
            if not lowest <= level <= highest:
                cause = _("The tank's initial level is not between its lowest and its highest.")
                raise Refusal(cause, _("Check the value."))
            overflows = len(line) > 8 and line.choice(8, ["YES", "NO"]) == "YES"
            slack = _LEVEL_TOLERANCE / self._settings.length
            if diameter or (len(line) > 7 and line.word(7) != "*"):
                is_full = level >= highest - slack and not overflows
                is_empty = level <= lowest + slack
                is_near = (is_full and level < highest) or (is_empty and level > lowest)
                self.tanks[line.word(0)] = Tank(level, is_full, is_empty, is_near)
        values = {"node": line.word(0), "type": "epanet-level", "level": literal(level)}
        self.sources.append(self._file.row(line.at, values))
        if len(line) <= 3:
            self._reservoirs[line.word(0)] = line.number(1) + level, self.sources[-1]

    def _demand(self, line: Line) -> None:
        """Read a [DEMANDS] line. A junction's lines add up and replace its base demand."""
        name = line.word(0)
        named(self._junctions, name, "[JUNCTIONS]")
        line.number(1)
        earlier = self._demands[name][0] if name in self._listed else 0.0
        self._demands[name] = earlier + self._settings.demand(line, 1), line.at
        self._listed.add(name)

    def _emitter(self, line: Line) -> None:
        name, settings = line.word(0), self._settings
        named(self._junctions, name, "[JUNCTIONS]")
        coefficient = line.number(1, least=0)
        values = {
            "node": name,
            "type": "epanet-emitter",
            "flow": settings.flow(coefficient),
            "at_pressure": settings.pressure(1, settings.usual_pressure_unit),
            "emitter_exponent": literal(settings.emitter_exponent),
        }
        self._emitters[name] = self._file.row(line.at, values if coefficient else {})

    def _position(self, line: Line) -> None:
        if (row := self.rows.get(line.word(0))) is None:
            cause = _(
                'The position of "{name}" is left out: it is no node.', name=line.word(0)[:60]
            )
            self._file.warn(cause, line.at)
            return
        row.put("x", literal(line.number(1)), line.at)
        row.put("y", literal(line.number(2)), line.at)
