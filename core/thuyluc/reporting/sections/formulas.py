"""The method and the formulas that a calculation used."""

from collections.abc import Iterator

from thuyluc.base.text import _
from thuyluc.calculation.result import Result
from thuyluc.calculation.scenario_result import ScenarioResult
from thuyluc.document.blocks import Block, Formula, Paragraph
from thuyluc.interfaces.plugin_faults import checked_blocks
from thuyluc.interfaces.schema import CORE_OPTIONS
from thuyluc.reporting.sections.inputs import inputs


def formulas(result: Result, units: str) -> Iterator[Block]:
    """Each method's formulas, those of the sinks, and then those that hold under any method."""
    project, registry = result.project, result.project.registry
    if project.network is None:
        return
    users: dict[str, list[ScenarioResult]] = {}
    for scenario in result.scenarios:
        users.setdefault(scenario.network.method.name, []).append(scenario)
    for scenarios in users.values():
        network = scenarios[0].network
        method, uses_velocity = network.method, bool(network.velocity_pressure)
        options = {**scenarios[0].project.options, "velocity_pressure": uses_velocity}
        rows = [(_("Method"), method.label), (_("Scenarios"), [one.name for one in scenarios])]
        yield from inputs((*CORE_OPTIONS, *method.options), options, *rows[: min(len(users), 2)])
        yield from (own := checked_blocks(method.formulas(options, units), method, registry))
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
