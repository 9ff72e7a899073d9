"""The concentrate and the water in a flow of foam solution, and the concentrate to hold."""

from typing import NamedTuple

from thuyluc.api import SHARE, VOLUME, Check, Field, Measure, Working, _, read_data

FIGURES = read_data(__file__, "figures.toml")
CONCENTRATION = Field(
    "concentration",
    SHARE,
    _("Concentration of foam concentrate"),
    above=0,
    maximum=0.5,
    typical=(0.005, 0.1),
    note=_("By volume, from the maker's data."),
)
TANK = Field(
    "concentrate_tank",
    VOLUME,
    _("Foam concentrate held"),
    minimum=0,
    typical=(0.01, 200.0),
    note=_("In all its tanks, with the reserve."),
)
PIPE_VOLUME = Field("pipe_volume", VOLUME, _("Volume of the pipes that hold solution"), minimum=0)


class Stock(NamedTuple):
    """What is known of the concentrate's store. The volumes are in m³, or `None` if not given."""

    held: float | None
    pipe_volume: float | None
    #: Whether TCVN 7336's factor and reserves apply.
    has_reserves: bool = True


def show_amounts(
    working: Working, concentration: float, flow: Measure, time: Measure, stock: Stock
) -> None:
    """Add the volumes of concentrate and water to `working`, and check the concentrate held.

        net concentrate        V_n = c·Q·τ
        water                  V_w = (1 − c)·Q·τ
        for one fire           V_c = 1.2·V_n            (TCVN 7336:2021, C.6)
        in the pipes           V_p = c·V                (5.7.20)
        reserve                V_r = V_c                (5.7.19)

    `concentration` is c, as a share by volume. `flow` is the solution's Q in m³/s, and `time` is τ
    in s. Without the reserves, all the concentrate is V_n.
    """
    share = Measure(concentration, SHARE)
    terms = {"c": share, "Q": flow, "tau": time}
    working.step("water", _("Water in the solution"), "V_w = (1 - c) * Q * tau", VOLUME, **terms)
    total = working.step(
        "concentrate_net", _("Foam concentrate, net"), "V_n = c * Q * tau", VOLUME, **terms
    )
    if stock.has_reserves:
        total = _with_reserves(working, share, total, stock.pipe_volume)
    else:
        working.results.update(concentrate=total, concentrate_total=total)
    held, advice = stock.held, _("Hold more concentrate.")
    if held is None:
        advice = _("Give foam_concentrate_tank under options.")
    elif stock.has_reserves and stock.pipe_volume is None and held >= total.value:
        held, advice = None, _("Give the volume of the pipes: pipe_volume.")
    clause = FIGURES["tank"]["clause"] if stock.has_reserves else ""
    actual = None if held is None else Measure(held, VOLUME)
    working.checks.append(
        Check("foam-concentrate-tank", TANK.label, actual, ">=", total, clause, advice=advice)
    )


def _with_reserves(working: Working, share: Measure, net: Measure, pipes: float | None) -> Measure:
    fire, reserve = FIGURES["concentrate"], FIGURES["reserve"]
    label = _("Foam concentrate for one fire ({clause})", clause=fire["clause"])
    used = working.step("concentrate", label, f"V_c = {fire['reserve']} * V_n", VOLUME, V_n=net)
    parts = {"V_c": used}
    if pipes is not None:
        label = _("Foam concentrate in the pipes ({clause})", clause=FIGURES["pipes"]["clause"])
        parts["V_p"] = working.step(
            "concentrate_in_pipes",
            label,
            "V_p = c * V_0",
            VOLUME,
            c=share,
            V_0=Measure(pipes, VOLUME),
        )
    label = _("Reserve of foam concentrate ({clause})", clause=reserve["clause"])
    spare = Measure(reserve["share"], SHARE)
    parts["V_r"] = working.step(
        "concentrate_reserve", label, "V_r = r * V_c", VOLUME, r=spare, V_c=used
    )
    label = _("Foam concentrate to hold, in all")
    if pipes is None:
        label = _("Foam concentrate to hold, without that in the pipes")
    return working.step("concentrate_total", label, "V_t = " + " + ".join(parts), VOLUME, **parts)


def warn_of_viscosity(working: Working, concentration: float) -> None:
    """Warn if the solution is too concentrated for its friction to be calculated as water."""
    viscosity = FIGURES["viscosity"]
    if concentration > viscosity["percent"] / 100 + 1e-12:
        working.warnings.append(
            _(
                "The foam concentration, {value}, is above {limit}, so the solution's viscosity "
                "counts. Calculate its pipes by method darcy, "
                "with the maker's viscosity.",
                value=Measure(concentration, SHARE),
                limit=Measure(viscosity["percent"] / 100, SHARE),
            )
        )
