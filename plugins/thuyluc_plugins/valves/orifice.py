"""An orifice plate in a pipe."""

from math import pi, sqrt

from thuyluc.api import (
    BORE,
    FLOW,
    K_FACTOR,
    MASS_DENSITY,
    NUMBER,
    PRESSURE,
    Characteristic,
    DeviceType,
    Element,
    Field,
    Measure,
    Refusal,
    ScenarioResult,
    Values,
    Working,
    _,
)
from thuyluc_plugins.valves.passage import NO_FLOW, Passage, review_passage

_GRAVITY = 9.80665
#: A pipe's DN is at least this share of its bore in mm, and the next DN down is less.
_DN_PER_BORE = 0.88


def loss_coefficient(bore: float, pipe_bore: float) -> float:
    """The loss coefficient ξ of a thin, sharp-edged orifice plate in a straight pipe.

        ξ = (1 + 0.707·√(1 − f) − f)² / f²,  where f = (d/D)²

    `bore` is d and `pipe_bore` is D, in m, with d < D. The permanent loss is ξ·ρ·v²/2, where v is
    the velocity in the pipe. It holds for a Reynolds number of 1e5 or more in the orifice. Source:
    Idelchik, Handbook of Hydraulic Resistance.

    >>> round(loss_coefficient(sqrt(0.5), 1.0), 2)
    4.0
    """
    share = (bore / pipe_bore) ** 2
    return ((1 + 0.707 * sqrt(1 - share) - share) / share) ** 2


def plate_k(bore: float, pipe_bore: float, density: float = 1000.0) -> float:
    """The K of such a plate, in Q = K·√ΔP. All are in SI units."""
    return pi / 4 * pipe_bore**2 * sqrt(2 / (density * loss_coefficient(bore, pipe_bore)))


class Orifice(DeviceType):
    """An orifice plate. Its loss is the same in both directions."""

    name = "orifice"
    asks = ("orifice_ban",)
    traits = {"plate_k": plate_k}
    label = _("Orifice plate")
    fields = (
        Field("bore", BORE, _("Bore of the orifice"), minimum=0.001, maximum=10, rivals=("k",)),
        Field("pipe_bore", BORE, _("Bore of the pipe"), minimum=0.003, maximum=10, rivals=("k",)),
        Field(
            "k",
            K_FACTOR,
            _("K-factor of the plate"),
            minimum=1e-9,
            rivals=("bore", "pipe_bore"),
            note=_("Of Q = K·√ΔP, where ΔP is the lasting loss."),
        ),
    )

    def characteristic(self, values: Values, weight: float) -> Characteristic:
        k = _k_factor(values, weight / _GRAVITY)
        size = round((values["pipe_bore"] or 0.0) * 1000 * _DN_PER_BORE)
        return Characteristic(
            lambda flow: -((flow / k) ** 2), two_way=True, highest=0.0, pipe_size=size
        )

    def review(self, element: Element, scenario: ScenarioResult) -> Working:
        working, values = review_passage(element, scenario), element.values
        basis = scenario.basis.standard if scenario.basis else scenario.network.method
        if ban := basis.traits.get("orifice_ban"):
            working.warnings.append(
                _(
                    "Orifice plate {id}: {clause} does not allow orifice plates for balancing a "
                    "system.",
                    id=element.id,
                    clause=ban,
                )
            )
        flow = Measure(abs(Passage.of(element, scenario, scenario.state).flow), FLOW)
        if not flow.value > NO_FLOW:
            return working
        if values["k"] is not None:
            k = Measure(values["k"], K_FACTOR)
            working.step(None, _("Pressure loss"), "P = (Q / K)**2", PRESSURE, Q=flow, K=k)
            return working
        pipe_bore = Measure(values["pipe_bore"], BORE)
        xi = working.step(
            None,
            _("Loss coefficient of a thin, sharp-edged plate (Idelchik)"),
            "xi = (1 + 0.707 * sqrt(1 - (d / D)**2) - (d / D)**2)**2 * (D / d)**4",
            NUMBER,
            d=Measure(values["bore"], BORE),
            D=pipe_bore,
        )
        working.step(
            None,
            _("Pressure loss"),
            "P = 8 * xi * rho * Q**2 / (pi**2 * D**4)",
            PRESSURE,
            xi=xi.value,
            rho=Measure(scenario.network.weight / _GRAVITY, MASS_DENSITY),
            Q=flow,
            D=pipe_bore,
        )
        return working


def _k_factor(values: Values, density: float) -> float:
    bore, pipe_bore, k = values["bore"], values["pipe_bore"], values["k"]
    mend = _("Give either k, or both bore and pipe_bore.")
    if k is not None:
        if bore is not None or pipe_bore is not None:
            raise Refusal(_("The plate is given by its K and by its bore too."), mend, "k")
        return float(k)
    if bore is None or pipe_bore is None:
        raise Refusal(_("The size of the orifice is missing."), mend)
    if bore >= pipe_bore:
        raise Refusal(
            _(
                "The orifice, {bore}, is not smaller than its pipe, {pipe}.",
                bore=Measure(bore, BORE),
                pipe=Measure(pipe_bore, BORE),
            ),
            _("Check the two bores."),
            "bore",
        )
    return plate_k(bore, pipe_bore, density)
