"""The calculator `nfpa11-foam`."""

from thuyluc.api import (
    AREA,
    FLOW,
    LENGTH,
    NUMBER,
    SHARE,
    TIME,
    VOLUME,
    Calculator,
    Check,
    Dimension,
    Field,
    Measure,
    Paragraph,
    Refusal,
    Setting,
    Text,
    Unit,
    Values,
    Working,
    _,
    read_data,
)

FIGURES = read_data(__file__, "figures.toml")
CLAUSE = "NFPA 11"
FOAM_RATE = Dimension(
    "foam_rate",
    _("a rate of foam"),
    "meter**3/second",
    ("ft³/min", "m³/min", "m³/min"),
    (
        Unit("m³/min", "meter**3/minute", 1, "m3/ph m3/phut"),
        Unit("ft³/min", "foot**3/minute", 0, "cfm"),
    ),
)
#: In US units a room is in ft³, where a tank is in gallons.
SPACE = Dimension("space", VOLUME.label, "meter**3", ("ft³", "m³", "m³"), VOLUME.units)
_GOODS = {name: _("Class {name}", name=name) for name in FIGURES["minutes"]}
_GOODS["idle-pallets"] = _("Idle pallets")


class FoamRate(Calculator):
    """Total flooding with high-expansion foam.

        R = (V / T + Rs)·Cn·Cl

    R is the rate of foam, V the volume to submerge and T the time for it. Rs is the foam that
    sprinklers break, Cn the factor for shrinkage and Cl that for leakage.
    """

    name = "nfpa11-foam"
    label = _("High-expansion foam by NFPA 11")
    traits = {"family": "NFPA", "flooding": True}
    fields = (
        Field(
            "volume",
            SPACE,
            _("Volume to submerge"),
            above=0,
            maximum=1e8,
            note=_("Or give floor_area."),
        ),
        Field("floor_area", AREA, _("Floor area"), above=0, maximum=1e7),
        Field(
            "foam_height",
            LENGTH,
            _("Height filled with foam"),
            above=0,
            note=_("With the cover over the goods that your edition asks for."),
        ),
        Field("solid_volume", SPACE, _("Volume of solid structure"), minimum=0),
        Field(
            "fill_time",
            TIME,
            _("Time allowed for filling"),
            minimum=1,
            typical=(60, 900),
            note=_("By default, the longest that NFPA 13 allows for the commodity."),
        ),
        Field("commodity", "choice", _("Commodity"), choices=tuple(_GOODS), labels=_GOODS),
        Field(
            "shrinkage",
            NUMBER,
            _("Factor for shrinkage, Cn"),
            default=FIGURES["shrinkage"],
            minimum=1,
            maximum=3,
        ),
        Field(
            "leakage",
            NUMBER,
            _("Factor for leakage, Cl"),
            default=FIGURES["leakage"],
            minimum=1,
            maximum=3,
        ),
        Field("sprinkler_flow", FLOW, _("Flow of the sprinklers in the room"), above=0, maximum=10),
        Field(
            "broken_foam",
            FOAM_RATE,
            _("Foam that the sprinklers break, Rs"),
            above=0,
            note=_("From your edition of NFPA 11, for the sprinklers' flow."),
        ),
        Field("model", "text", _("Make and model")),
        Field(
            "generator_output",
            FOAM_RATE,
            _("Foam from one generator"),
            above=0,
            note=_("At its real pressure. Or give generator_flow and expansion."),
        ),
        Field(
            "generator_flow",
            FLOW,
            _("Solution flow of one generator"),
            above=0,
            maximum=10,
            typical=(3e-4, 0.04),
        ),
        Field("expansion", NUMBER, _("Expansion ratio"), minimum=1, maximum=1e4),
        Field(
            "generators",
            "count",
            _("Generators installed"),
            minimum=1,
            note=_("By default, as many as are needed."),
        ),
        Field(
            "duration",
            TIME,
            _("Duration of foam discharge"),
            above=0,
            typical=(120, 86400),
            note=_("From your edition of NFPA 11."),
        ),
        Field("concentration", SHARE, _("Concentration"), above=0, maximum=0.5),
        Field("source", "text", _("Source of the own figures")),
    )

    def calculate(self, values: Values, setting: Setting) -> Working:
        working = Working()
        given = {"V": _volume(working, values), "T": _time(working, values)}
        given |= {
            "C_n": Measure(values["shrinkage"], NUMBER),
            "C_l": Measure(values["leakage"], NUMBER),
        }
        equation = "R = V / T * C_n * C_l"
        if values["sprinkler_flow"] and not values["broken_foam"]:
            cause = _("Sprinklers break the foam, and the rate at which they do is not built in.")
            raise Refusal(cause, _("Add {name}.", name="broken_foam"), "sprinkler_flow")
        if values["broken_foam"]:
            equation, given["R_s"] = (
                "R = (V / T + R_s) * C_n * C_l",
                Measure(values["broken_foam"], FOAM_RATE),
            )
        rate = working.step("rate", _("Rate of foam needed"), equation, FOAM_RATE, **given)
        each = _output(working, values)
        needed = working.step(
            None, _("Generators needed"), "n = ceil(R / r)", NUMBER, R=rate, r=each
        )
        count = values["generators"] or round(needed.value)
        working.results["generators_needed"] = round(needed.value)
        working.keep("generators", _("Number of generators"), count)
        working.checks.append(count_check(_("Number of generators"), count, round(needed.value)))
        _supply(working, values, count)
        said = _(
            "The text of NFPA 11 was not seen. The formula and the default factors are quoted "
            "from it second-hand. Check them against your edition."
        )
        working.blocks.append(Paragraph(said, "warn"))
        return working


def count_check(label: Text, count: int, needed: int) -> Check:
    """Check that the number of generators is at least `needed`."""
    advice = _("Generators lacking: {count}.", count=needed - count)
    sides = Measure(count, NUMBER), Measure(needed, NUMBER)
    return Check("nfpa11-generators", label, sides[0], ">=", sides[1], CLAUSE, "", advice)


def _volume(working: Working, values: Values) -> Measure:
    label, area, height = _("Volume to submerge"), values["floor_area"], values["foam_height"]
    if values["volume"]:
        for name in ("floor_area", "foam_height", "solid_volume"):
            if values[name] is not None:
                cause = _("{name} cannot be used when the volume itself is given.", name=name)
                raise Refusal(cause, _("Remove one of them."), name)
        working.keep("volume", label, volume := Measure(values["volume"], SPACE))
        return volume
    if not (area and height):
        mend = _("Give volume, or floor_area with foam_height.")
        raise Refusal(_("The room's size is not given."), mend, "volume")
    if (solid := values["solid_volume"] or 0.0) >= area * height:
        cause = _("The solid structure takes up the whole room.")
        raise Refusal(cause, _("Check the value."), "solid_volume")
    terms = {"S": Measure(area, AREA), "H": Measure(height, LENGTH), "V_s": Measure(solid, SPACE)}
    return working.step(
        "volume", label, "V = S * H - V_s" if solid else "V = S * H", SPACE, **terms
    )


def _time(working: Working, values: Values) -> Measure:
    """The time to submerge. With a commodity, it is held to NFPA 13's."""
    if not (values["commodity"] or values["fill_time"]):
        raise Refusal(
            _("The time to submerge the goods is not given."), _("Give fill_time, or commodity.")
        )
    if not values["commodity"]:
        return Measure(values["fill_time"], TIME)
    longest = Measure(
        60.0 * FIGURES["minutes"][values["commodity"]][bool(values["broken_foam"])], TIME
    )
    time = Measure(values["fill_time"], TIME) if values["fill_time"] else longest
    label, advice = _("Time allowed for filling"), _("Give a shorter fill_time, or leave it out.")
    working.checks.append(
        Check("nfpa11-time", label, time, "<=", longest, "NFPA 13, 20.12", "", advice)
    )
    return time


def _output(working: Working, values: Values) -> Measure:
    """One generator's foam. Where it is given in two ways, the lesser counts."""
    found = [Measure(values["generator_output"], FOAM_RATE)] if values["generator_output"] else []
    if values["generator_flow"] and values["expansion"]:
        given = {
            "q": Measure(values["generator_flow"], FLOW),
            "K": Measure(values["expansion"], NUMBER),
        }
        found.append(
            working.step(None, _("Foam from one generator"), "r = q * K", FOAM_RATE, **given)
        )
    if not found:
        mend = _("Give generator_output, or generator_flow with expansion.")
        raise Refusal(_("The generator's discharge is not given in full."), mend)
    return min(found, key=lambda one: one.value)


def _supply(working: Working, values: Values, count: int) -> None:
    """The solution, the concentrate and the water, as far as their figures are given."""
    if not values["generator_flow"]:
        return
    given = {"n": Measure(count, NUMBER), "q": Measure(values["generator_flow"], FLOW)}
    flow = working.step("solution_flow", _("Flow of foam solution"), "Q = n * q", FLOW, **given)
    if values["duration"] and values["concentration"]:
        given = {
            "c": Measure(values["concentration"], SHARE),
            "Q": flow,
            "t": Measure(values["duration"], TIME),
        }
        working.step(
            "concentrate", _("Concentrate for one fire"), "V_c = c * Q * t", VOLUME, **given
        )
        working.step("water", _("Water for one fire"), "V_w = (1 - c) * Q * t", VOLUME, **given)
