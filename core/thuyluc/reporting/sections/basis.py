"""What a dossier opens and closes with: the design basis, the system, and the conclusion."""

from collections import Counter
from collections.abc import Iterator, Sequence

from thuyluc.base.text import Text, _, some
from thuyluc.base.units import LENGTH, Measure
from thuyluc.calculation.result import Result
from thuyluc.calculation.scenario_result import ScenarioResult
from thuyluc.document.blocks import Block, Facts, Paragraph
from thuyluc.model.network import Network
from thuyluc.reporting.sections.checks import overall
from thuyluc.reporting.sections.left_to_engineer import clauses_of
from thuyluc.reporting.sections.summary import Rows, to_order


def design_basis(result: Result, worked: Sequence[ScenarioResult]) -> Iterator[Block]:
    """The standards whose clauses were applied, and what the system is made of."""
    if not result.scenarios:
        return
    judged = {check.id for check in result.checks()}
    named = {one.standard: None for one in clauses_of(result) if not judged.isdisjoint(one.checks)}
    rows: Rows = [(_("Standards and regulations applied"), list(named))] if named else []
    yield Facts([*rows, *_system(result.scenarios[0].network, result)])
    if rest := [str(one.name) for one in result.scenarios if all(one is not own for own in worked)]:
        said = _(
            "These scenarios are calculated and checked in the same way as one that is worked "
            "through, and do not govern: {names}.",
            names=some(rest),
        )
        yield Paragraph(said)


def _system(network: Network, result: Result) -> Rows:
    kinds = result.project.registry.sinks
    parts = {
        _("Water supply"): Counter(one.kind.label for one in network.sources if one.kind),
        _("Pumps and valves"): Counter(one.kind.label for one in network.devices if one.kind),
        _("Outlets"): {kinds[name].label: n for name, n in Counter(network.sinks["type"]).items()},
    }
    rows: Rows = [
        (label, [Text("{kind} ({count})", {"kind": kind, "count": n}) for kind, n in own.items()])
        for label, own in parts.items()
        if own
    ]
    if network.pipes.size:
        heights = network.nodes["elevation"]
        said = _(
            "{length} of pipe, at elevations from {low} to {high}",
            length=Measure(float(network.pipes["length"].sum()), LENGTH),
            low=Measure(float(heights.min()), LENGTH),
            high=Measure(float(heights.max()), LENGTH),
        )
        rows.append((_("Pipework"), said))
    return rows


def closing(result: Result) -> Iterator[Block]:
    """The verdict once more, with the pumps and the tank that it holds for."""
    if not (result.scenarios and (checks := list(result.checks()))):
        return
    yield overall(checks)
    if rows := to_order(result):
        yield from (
            Paragraph(_("The calculation gives these pumps and this reserve:")),
            Facts(rows),
        )
