"""The method and the formulas that a calculation used."""

from collections.abc import Iterator

from thuyluc.base.text import _
from thuyluc.calculation.result import Result
from thuyluc.document.blocks import Block, Formula, Paragraph
from thuyluc.interfaces.schema import CORE_OPTIONS
from thuyluc.reporting.sections.inputs import inputs


def formulas(result: Result, units: str) -> Iterator[Block]:
    """The method's own, then those that hold under any method."""
    project, network = result.project, result.project.network
    if network is None:
        return
    options = {**project.options, "velocity_pressure": bool(network.velocity_pressure)}
    yield from inputs(
        (*CORE_OPTIONS, *network.method.options), options, (_("Method"), network.method.label)
    )
    own = list(network.method.formulas(options, units))
    yield from own
    shown = {block.equation.split("=")[0].strip() for block in own if isinstance(block, Formula)}
    if "q" not in shown:
        # The K of the tcvn units is that of q = 10·K·√P.
        equation = "q = 10 * K * sqrt(P)" if units == "tcvn" else "q = K * sqrt(P)"
        yield Formula(_("Discharge of a head"), equation)
    yield Formula(_("Pressure needed at the start node"), "P_s = P_t + P_e + P_f")
    if result.solver not in project.registry.solvers:
        yield Paragraph(
            _(
                "All flows and pressures are solved together, so that flow is conserved at every "
                "node and every loop closes. The demand is the least pressure at the demand node "
                "at which every open sink meets its minimum."
            )
        )
