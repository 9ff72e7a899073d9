"""The method and the formulas that a calculation used."""

from collections.abc import Iterator

from thuyluc.base.text import _
from thuyluc.calculation.result import Result
from thuyluc.document.blocks import Block, Formula, Paragraph
from thuyluc.interfaces.plugin_faults import checked_blocks
from thuyluc.interfaces.schema import CORE_OPTIONS
from thuyluc.reporting.sections.inputs import inputs


def formulas(result: Result, units: str) -> Iterator[Block]:
    """The method's formulas, those of the sinks, and then those that hold under any method."""
    project, network = result.project, result.project.network
    if network is None:
        return
    options = {**project.options, "velocity_pressure": bool(network.velocity_pressure)}
    yield from inputs(
        (*CORE_OPTIONS, *network.method.options), options, (_("Method"), network.method.label)
    )
    registry = project.registry
    own = checked_blocks(network.method.formulas(options, units), network.method, registry)
    yield from own
    # Where the method gives a formula for the same symbol, that one holds.
    symbols, shown = set(map(_symbol, own)) - {None}, list[Block]()
    for kind in (registry.sinks[name] for name in dict.fromkeys(network.sinks["type"])):
        for block in checked_blocks(kind.formulas(units), kind, registry):
            if _symbol(block) not in symbols and repr(block) not in map(repr, shown):
                shown.append(block)
    yield from shown
    yield Formula(_("Pressure needed at the start node"), "P_s = P_t + P_e + P_f")
    if result.solver not in project.registry.solvers:
        yield Paragraph(
            _(
                "All flows and pressures are solved together, so that flow is conserved at every "
                "node and every loop closes. The demand is the least pressure at the demand node "
                "at which every open sink meets its minimum."
            )
        )


def _symbol(block: Block) -> str | None:
    return block.equation.split("=")[0].strip() if isinstance(block, Formula) else None
