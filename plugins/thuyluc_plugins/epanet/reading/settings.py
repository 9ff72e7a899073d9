"""The settings of a whole file: units, options, times, patterns and curves."""

from thuyluc.api import PRESSURE, Literal, Row, _
from thuyluc_plugins.epanet.friction import FOOT, WATER_VISCOSITY
from thuyluc_plugins.epanet.method import water_weight
from thuyluc_plugins.epanet.reading.lines import InpFile, Line, literal, named, unsupported

#: Each EPANET flow unit, as a multiple of a unit that projects accept. The inexact factors are
#: EPANET's own.
_FLOWS = {
    "GPM": (1.0, "gpm"),
    "CFS": (448.831, "gpm"),
    "MGD": (448.831 / 0.64632, "gpm"),
    "IMGD": (448.831 / 0.5382, "gpm"),
    "AFD": (448.831 / 1.9837, "gpm"),
    "LPS": (1.0, "L/s"),
    "SI": (1.0, "L/s"),
    "LPM": (1.0, "L/min"),
    "MLD": (1e6 / 86400, "L/s"),
    "CMH": (1.0, "m³/h"),
    "CMD": (1 / 24, "m³/h"),
    "CMS": (1.0, "m³/s"),
}
_PSI_IN = {"PSI": 1.0, "KPA": 6.895, "BAR": 0.068948}
#: Ignored options: those for EPANET's solver, water quality and pressure-driven demand.
_IDLE_OPTIONS = """QUAL DIFF TOLER TRIAL ACCU UNBAL CHECKFREQ MAXCHECK DAMPLIMIT HEADERROR
    FLOWCHANGE MAP VERI SEGM HTOL QTOL RQTOL MINI REQ"""
_IDLE_TIMES = ("DURA", "HYDR", "QUAL", "RULE", "MINI", "REPO", "STAT")


class Settings:
    """The options of a file, with EPANET's defaults."""

    def __init__(self, file: InpFile) -> None:
        self._file = file
        self._flow_unit, self._pressure_unit, self._default_pattern = "GPM", "", "1"
        self.law, self.gravity, self._viscosity = "h-w", 1.0, 1.0
        self.demand_multiplier, self.emitter_exponent = 1.0, 0.5
        self._pattern_start, self._pattern_step, self.clock = 0, 3600, 0
        #: Whether the file lets emitters take water in. Here they never do.
        self.backflow = True
        #: The line of each option that is given.
        self.lines: dict[str, int] = {}
        self._patterns: dict[str, list[float]] = {}
        self.curves: dict[str, list[tuple[float, float]]] = {}
        file.each("OPTIONS", self._option)
        file.each("TIMES", self._time)
        file.each("PATTERNS", self._pattern)
        file.each("CURVES", self._point)
        self.is_us = _FLOWS[self._flow_unit][1] == "gpm"
        #: The file's units of length and of diameter, in metres.
        self.length, self.width = (FOOT, FOOT / 12) if self.is_us else (1.0, 1e-3)
        #: The unit of pressure that goes with the flow unit, and the one that the file uses.
        self.usual_pressure_unit = "PSI" if self.is_us else "METERS"
        self.pressure_unit = self._pressure_unit or self.usual_pressure_unit

    def flow(self, value: float) -> Literal:
        """Convert a flow in the file's unit to a value for the draft."""
        factor, unit = _FLOWS[self._flow_unit]
        return literal(value * factor, "" if unit in ("gpm", "L/min") else unit)

    def bore(self, value: float) -> Literal:
        """A diameter for the draft. It has its unit written, because very large pipes are usual."""
        return literal(value, "in" if self.is_us else "mm")

    def pressure(self, value: float, unit: str = "") -> Literal:
        """Convert a pressure in `unit` (by default the file's) to a value for the draft."""
        unit = unit or self.pressure_unit
        if unit in _PSI_IN:
            pascals = value / _PSI_IN[unit] * PRESSURE.factor("psi")
        else:
            pascals = value * (FOOT if unit == "FEET" else 1.0) * water_weight(self.gravity)
        return literal(pascals / PRESSURE.factor("us" if self.is_us else "metric"))

    def factor(self, pattern: str) -> float:
        """A pattern's multiplier at time zero."""
        factors = named(self._patterns, pattern, "[PATTERNS]") or [1.0]
        return factors[self._pattern_start // self._pattern_step % len(factors)]

    def demand(self, line: Line, index: int) -> float:
        """The demand at time zero, from a base demand and the pattern after it."""
        factor = 1.0
        if len(line) > index + 1:
            factor = self.factor(line.word(index + 1))
        elif self._default_pattern in self._patterns:
            factor = self.factor(self._default_pattern)
        return line.number(index, 0.0) * factor * self.demand_multiplier

    def options(self) -> Row:
        """The options of the method."""
        # EPANET reads a viscosity of 0.001 or less as absolute, not as relative to water.
        relative = self._viscosity
        if relative <= 1e-3:
            relative *= self.length**2 / WATER_VISCOSITY
        row = self._file.row(None, {})
        row.put("headloss", self.law, self.lines.get("HEADL"))
        row.put("specific_gravity", literal(self.gravity), self.lines.get("SPEC"))
        if self.law == "d-w":
            row.put("relative_viscosity", literal(relative), self.lines.get("VISC"))
        return row

    def _option(self, line: Line) -> None:
        own = ["UNIT", "PRESSURE", "HEADL", "SPEC", "VISC", "PATT", "DEMAND", "EMIT", "HYDR"]
        key = line.choice(0, [*own, "BACK", *_IDLE_OPTIONS.split()])
        if key == "PRESSURE" and line.has(1, "EXP"):
            return
        self.lines[key] = line.at
        match key:
            case "UNIT":
                self._flow_unit = line.choice(1, _FLOWS)
            case "PRESSURE":
                self._pressure_unit = line.choice(1, [*_PSI_IN, "METERS", "FEET"])
            case "HEADL":
                self.law = line.choice(1, ["H-W", "D-W", "C-M"]).lower()
            case "SPEC":
                self.gravity = line.number(2, least=0.1)
            case "VISC":
                self._viscosity = line.number(1, least=0)
            case "PATT" if len(line) > 1:
                self._default_pattern = line.word(1)
            case "DEMAND" if line.choice(1, ["MULT", "MODEL"]) == "MULT":
                self.demand_multiplier = line.number(2, least=0)
            case "DEMAND" if line.choice(2, ["DDA", "PDA"]) == "PDA":
                raise unsupported("DEMAND MODEL PDA", _("Use DDA, or emitters."))
            case "EMIT":
                self.emitter_exponent = line.number(2, least=0)
            case "BACK":
                self.backflow = not line.has(2, "NO")
            case "HYDR" if line.has(1, "USE"):
                raise unsupported("HYDRAULICS USE", _("Take the line out."))

    def _time(self, line: Line) -> None:
        key = line.choice(0, ["PATT", "START", *_IDLE_TIMES])
        if key == "START":
            self.clock = line.seconds(2 if line.has(1, "CLOCK") else 1) % 86400
        elif key == "PATT" and line.choice(1, ["TIME", "STAR"]) == "TIME":
            self._pattern_step = line.seconds(2) or 3600
        elif key == "PATT":
            self._pattern_start = line.seconds(2)
        elif key == "DURA" and line.seconds(1):
            self._file.warn(_("Only the steady state at time zero is calculated."), line.at)

    def _pattern(self, line: Line) -> None:
        factors = self._patterns.setdefault(line.word(0), [])
        factors += [line.number(at) for at in range(1, len(line))]

    def _point(self, line: Line) -> None:
        self.curves.setdefault(line.word(0), []).append((line.number(1), line.number(2)))
