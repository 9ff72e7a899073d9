"""A room flooded with high-expansion foam: TCVN 7336:2021 Annex C."""

from collections.abc import Iterator
from dataclasses import replace
from math import ceil

from thuyluc.api import (
    AREA,
    FLOW,
    LENGTH,
    NUMBER,
    TIME,
    VOLUME,
    Calculator,
    Check,
    Facts,
    Field,
    Measure,
    Paragraph,
    Refusal,
    Setting,
    Text,
    Values,
    Working,
    _,
)
from thuyluc_plugins.foam.breakdown import FACTORS, show_breakdown
from thuyluc_plugins.foam.concentrate import (
    CONCENTRATION,
    FIGURES,
    PIPE_VOLUME,
    TANK,
    Stock,
    show_amounts,
    warn_of_viscosity,
)

LIMITS = FIGURES["limits"]
_LONGEST = 60.0 * LIMITS["fill_minutes"]
_FUELS = {"hydrocarbon": _("Liquid hydrocarbons"), "other": _("Another fuel")}
#: The lowest expansion ratio that the standard calls high expansion.
_HIGH_EXPANSION = 200


class HighExpansionFoam(Calculator):
    """The calculator `high-expansion-foam`: the generators, solution and concentrate needed.

        n = a·V / (q·τ·K)    (clause C.3)

    a is the breakdown factor, V the protected volume in m³, q one generator's solution flow in
    m³/s, τ the fill time in s and K the expansion ratio. n is rounded up, and has a minimum.
    """

    name = "high-expansion-foam"
    label = _("High-expansion foam")
    traits = {"family": "TCVN"}
    fields = (
        Field(
            "volume",
            VOLUME,
            _("Protected volume"),
            minimum=1e-3,
            maximum=1e8,
            note=_("Or give floor_area."),
        ),
        Field("floor_area", AREA, _("Floor area"), minimum=1e-2, maximum=1e7),
        Field("room_height", LENGTH, _("Room height"), required=True, minimum=0.1, maximum=1e3),
        Field(
            "foam_height",
            LENGTH,
            _("Height filled with foam"),
            minimum=0.1,
            note=_("By default, the room's height."),
        ),
        Field(
            "equipment_height",
            LENGTH,
            _("Height of the highest equipment"),
            minimum=0,
            note=_("The foam must stand 1 m above it."),
        ),
        Field(
            "solid_volume",
            VOLUME,
            _("Volume of solid structure"),
            minimum=0,
            note=_("Columns, beams and foundations that neither burn nor let foam in. Not goods."),
        ),
        Field("openings", "flag", _("The room has openings that stay open"), default=False),
        Field("fuel", "choice", _("Fuel"), required=True, choices=tuple(_FUELS), labels=_FUELS),
        *FACTORS,
        Field("model", "text", _("Make and model")),
        Field(
            "generator_flow",
            FLOW,
            _("Solution flow of one generator"),
            required=True,
            minimum=1e-6,
            maximum=10,
            typical=(3e-4, 0.04),
        ),
        Field("expansion", NUMBER, _("Expansion ratio"), required=True, minimum=1, maximum=1e4),
        Field("fill_time", TIME, _("Time allowed for filling"), default=_LONGEST, minimum=1),
        replace(CONCENTRATION, required=True),
        Field(
            "generators",
            "count",
            _("Generators installed"),
            minimum=1,
            note=_("By default, as many as are needed."),
        ),
        TANK,
        PIPE_VOLUME,
    )

    def calculate(self, values: Values, setting: Setting) -> Working:
        working, allowed = Working(), _allowed_time(values)
        each = Measure(values["generator_flow"], FLOW)
        room = {
            "V": _volume(working, values),
            "a": show_breakdown(working, values),
            "K": Measure(values["expansion"], NUMBER),
        }
        label, least = _("Generators by calculation"), FIGURES["generators"]["least"]
        equation = "n_0 = a * V / (q * tau * K)"
        exact = working.step(
            "generators_exact", label, equation, NUMBER, q=each, tau=allowed, **room
        )
        label = _("Generators needed")
        needed = working.step(None, label, f"n = max(ceil(n_0), {least})", NUMBER, n_0=exact)
        count = values["generators"] or round(needed.value)
        working.results["generators_needed"] = round(needed.value)
        working.keep("generators", _("Number of generators"), int(count))
        if values["generators"]:
            said = _("What follows is for the {count} generators installed.", count=int(count))
            working.blocks.append(Paragraph(said))
        show_spares(working, int(count))
        installed = Measure(count, NUMBER)
        flow = working.step(
            "solution_flow", _("Flow of foam solution"), "Q = n * q", FLOW, n=installed, q=each
        )
        filled = show_fill_time(working, flow, room)
        working.checks += [
            count_check(_("Number of generators"), int(count), round(needed.value)),
            fill_check(filled, allowed),
            *_cover(values),
        ]
        stock = Stock(values["concentrate_tank"], values["pipe_volume"])
        show_amounts(working, values["concentration"], flow, allowed, stock)
        if stock.held is None:
            # A network's scenario may judge it instead, with the real flow and pipes.
            working.checks.pop()
        warn_of_viscosity(working, values["concentration"])
        if values["expansion"] < _HIGH_EXPANSION:
            working.warnings.append(
                _(
                    "An expansion ratio under {limit} is not high expansion. Check the value.",
                    limit=_HIGH_EXPANSION,
                )
            )
        return working


def show_fill_time(working: Working, flow: Measure, room: dict[str, Measure]) -> Measure:
    """Add and return the time to fill the room, in s: the formula of C.3, solved for time.

        t = a·V / (Q·K)

    `flow` is Q, the total solution flow in m³/s. `room` holds the breakdown factor a, the volume V
    in m³ and the expansion ratio K.
    """
    label = _("Time to fill the room")
    return working.step("fill_time", label, "t = a * V / (Q * K)", TIME, Q=flow, **room)


def show_spares(working: Working, count: int) -> None:
    """Add the spare generators that go with `count` installed ones."""
    rule = FIGURES["spares"]
    label = _("Spare generators to keep in store ({clause})", clause=rule["clause"])
    spares = ceil(rule["share"] * count)
    working.blocks.append(Facts([(label, str(spares))]))
    working.keep("spare_generators", label, spares)


def count_check(label: Text, count: int, needed: int) -> Check:
    """Check that the number of generators is at least `needed`."""
    return Check(
        "foam-generators",
        label,
        Measure(count, NUMBER),
        ">=",
        Measure(needed, NUMBER),
        f"{FIGURES['breakdown']['clause']}; {FIGURES['generators']['clause'].rpartition(' ')[2]}",
        advice=_("Generators lacking: {count}.", count=needed - count),
    )


def fill_check(filled: Measure | None, allowed: Measure) -> Check:
    """Check that the time to fill the room is at most `allowed`."""
    advice = _("Add generators, or raise their flow.")
    label = _("Time to fill the room")
    return Check("foam-fill-time", label, filled, "<=", allowed, LIMITS["clause"], advice=advice)


def _cover(values: Values) -> Iterator[Check]:
    """Check that the foam covers the equipment. A room that is filled to its ceiling does."""
    if values["equipment_height"] is not None:
        room = values["room_height"]
        least = Measure(min(values["equipment_height"] + LIMITS["cover_metres"], room), LENGTH)
        filled, label = Measure(values["foam_height"] or room, LENGTH), _("Height filled with foam")
        advice = _("Raise foam_height, or leave it out.")
        yield Check("foam-cover", label, filled, ">=", least, LIMITS["clause"], advice=advice)


def _allowed_time(values: Values) -> Measure:
    if values["fill_time"] > _LONGEST + 1e-9:
        cause = _(
            "The room must fill within {limit} ({clause}).",
            limit=Measure(_LONGEST, TIME),
            clause=LIMITS["clause"],
        )
        raise Refusal(cause, _("Give a shorter fill_time, or leave it out."), "fill_time")
    return Measure(values["fill_time"], TIME)


def _volume(working: Working, values: Values) -> Measure:
    label = _("Protected volume")
    if values["volume"] is not None:
        for name in ("floor_area", "foam_height", "solid_volume"):
            if values[name] is not None:
                cause = _("{name} cannot be used when the volume itself is given.", name=name)
                raise Refusal(cause, _("Remove one of them."), name)
        working.keep("volume", label, Measure(values["volume"], VOLUME))
        return Measure(values["volume"], VOLUME)
    if values["floor_area"] is None:
        raise Refusal(
            _("The room's size is not given."), _("Give volume, or floor_area."), "volume"
        )
    height = values["foam_height"] or values["room_height"]
    if height > values["room_height"] + 1e-9:
        raise Refusal(_("The foam is higher than the room."), _("Check the value."), "foam_height")
    solid = values["solid_volume"] or 0.0
    if solid >= values["floor_area"] * height:
        cause = _("The solid structure takes up the whole room.")
        raise Refusal(cause, _("Check the value."), "solid_volume")
    return working.step(
        "volume",
        label,
        "V = S * H - V_s" if solid else "V = S * H",
        VOLUME,
        S=Measure(values["floor_area"], AREA),
        H=Measure(height, LENGTH),
        V_s=Measure(solid, VOLUME),
    )
