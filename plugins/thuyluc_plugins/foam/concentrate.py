"""The concentrate and the water in a flow of foam solution."""

from thuyluc.api import SHARE, VOLUME, Field, Measure, Working, _, read_data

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


def show_amounts(working: Working, concentration: float, flow: Measure, time: Measure) -> None:
    """Add the volumes of concentrate and water to `working`, by TCVN 7336:2021 C.6.

        net concentrate      V_n = c·Q·τ
        concentrate to hold  V_c = 1.2·V_n
        water                V_w = (1 − c)·Q·τ

    `concentration` is c, as a share by volume. `flow` is the solution's Q in m³/s, and `time` is τ
    in s.
    """
    terms = {"c": Measure(concentration, SHARE), "Q": flow, "tau": time}
    reserve = FIGURES["concentrate"]
    net = working.step(
        "concentrate_net", _("Foam concentrate, net"), "V_n = c * Q * tau", VOLUME, **terms
    )
    label = _("Foam concentrate to hold ({clause})", clause=reserve["clause"])
    working.step("concentrate", label, f"V_c = {reserve['reserve']} * V_n", VOLUME, V_n=net)
    working.step("water", _("Water in the solution"), "V_w = (1 - c) * Q * tau", VOLUME, **terms)


def warn_of_viscosity(working: Working, concentration: float) -> None:
    """Warn if the solution is too concentrated for its friction to be calculated as water."""
    viscosity = FIGURES["viscosity"]
    if concentration > viscosity["percent"] / 100 + 1e-12:
        working.warnings.append(
            _(
                "The foam concentration, {value}, is above {limit}, so the solution's viscosity "
                "counts ({clause}). Calculate its pipes by method darcy, "
                "with the maker's viscosity.",
                value=Measure(concentration, SHARE),
                limit=Measure(viscosity["percent"] / 100, SHARE),
                clause=viscosity["clause"],
            )
        )
