"""The table of compliance: once for the project, in the order of the reviewer's checklists."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import inf

from thuyluc.base.text import Text, _
from thuyluc.calculation.result import Result
from thuyluc.calculation.scenario_result import ScenarioResult
from thuyluc.calculation.selection import family_of
from thuyluc.document.blocks import Block, Paragraph, Sheet
from thuyluc.document.check import Check
from thuyluc.interfaces.standard import FAMILY
from thuyluc.reporting.layout import CHECKLISTS
from thuyluc.reporting.sections.checks import CHECK_LABELS, check_row, failures, overall


def compliance(result: Result, short: bool) -> Iterator[Block]:
    """Every check; or if it is `short`, each rule once, for the scenario that is nearest to it."""
    if not (every := list(result.checks())):
        return
    listed = _of_scenarios(result, short)
    if len(listed) < sum(len(scenario.checks) for scenario in result.scenarios):
        yield Paragraph(
            _("A rule that holds in several places is shown where it has least to spare.")
        )
    listed += [check for _inspector, working in result.findings for check in working.checks]
    for done in result.project.calculations:
        listed += [_named(check, str(done.name or "")) for check in done.working.checks]
    lists = _checklists(result)
    groups: dict[int, list[Check]] = {}
    for check in sorted(listed, key=lambda one: _place(one, lists)):
        groups.setdefault(_place(check, lists)[0], []).append(check)
    rows: list[Sequence[object]] = []
    for at, checks in groups.items():
        number, title = lists[at][:2] if at < len(lists) else ("", _("Other checks"))
        if len(groups) > 1 or number:
            rows.append((number, title, "", "", "", ""))
        rows += [check_row(str(n), check, False) for n, check in enumerate(checks, 1)]
    yield from (Sheet.of_rows(CHECK_LABELS, rows), overall(every))
    yield from failures(listed)


def _of_scenarios(result: Result, short: bool) -> list[Check]:
    rules: dict[object, list[tuple[Check, str]]] = {}
    for scenario in result.scenarios:
        for check in _in_worst_area(scenario):
            # Every failure is shown, and so is each limit that a standard sets.
            limit = check.limit.value if check.limit and check.clause else None
            rule = (check.id, str(check.label), str(check.clause), limit, check.ok)
            key = rule if short and check.ok is not False else len(rules)
            rules.setdefault(key, []).append((check, str(scenario.name)))
    listed = []
    for found in rules.values():
        check, name = min(found, key=lambda pair: _spare(pair[0]))
        alike = {own for other, own in found if other.value == check.value}
        listed.append(check if len(alike) == len(result.scenarios) else _named(check, name))
    return listed


def _in_worst_area(scenario: ScenarioResult) -> Iterator[Check]:
    """Its checks. One that holds is taken from the area in which it has least to spare."""
    others: dict[tuple[str, str], list[Check]] = {}
    for check in (check for area in scenario.others for check in area.checks if check.ok):
        others.setdefault((check.id, check.label.message), []).append(check)
    for check in scenario.checks:
        alike = others.get((check.id, check.label.message), []) if check.ok else []
        # A rule may be checked once for each pump, tank or section.
        if sum(one.id == check.id for one in scenario.checks) > 1:
            alike = [one for one in alike if one.subject == check.subject]
        yield min([check, *alike], key=_spare)


def _named(check: Check, name: str) -> Check:
    return replace(check, subject="; ".join(filter(None, (check.subject, name))))


def _spare(check: Check) -> float:
    if not (check.value and check.limit and check.ok):
        return -inf
    return (check.value.value - check.limit.value) * (1 if check.relation == ">=" else -1)


def _checklists(result: Result) -> list[tuple[str, Text, Sequence[str]]]:
    """Those that any standard declares, if it is of a family that is in use."""
    families, standards = set(map(family_of, result.scenarios)), result.project.registry.standards
    own = (one for one in standards.values() if one.traits.get(FAMILY, one.label) in families)
    return [listed for standard in own for listed in standard.traits.get(CHECKLISTS, ())]


def _place(check: Check, lists: list[tuple[str, Text, Sequence[str]]]) -> tuple[int, int]:
    """The checklist and the row of a check. The longest start of its id that is listed decides."""
    found = [
        (len(start), at, row)
        for at, (_number, _title, starts) in enumerate(lists)
        for row, start in enumerate(starts)
        if check.id.startswith(start)
    ]
    return max(found)[1:] if found else (len(lists), 0)
