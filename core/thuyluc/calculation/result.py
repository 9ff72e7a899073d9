"""What a calculation found, in SI units and in no language."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from thuyluc.base.text import Text
from thuyluc.calculation.bill_of_materials import Bill, bill_of_materials
from thuyluc.calculation.scenario_result import ScenarioResult
from thuyluc.document.check import Check
from thuyluc.document.text_writer import write_text
from thuyluc.document.working import Working
from thuyluc.interfaces.kinds import Inspector
from thuyluc.project.project import Project


@dataclass(frozen=True)
class Result:
    """A calculated project. `calculate` returns one."""

    #: The project that was calculated.
    project: Project
    #: The result of each scenario, in the project's order.
    scenarios: tuple[ScenarioResult, ...]
    #: The name of the solver that found the demands.
    solver: str = "network"
    #: The same project under the method that `compare` named. It does not count towards `ok`.
    compared: "Result | None" = None
    #: What each standard and inspector found of the whole project.
    findings: list[tuple[Inspector, Working]] = field(default_factory=list)
    #: For the result of only some scenarios: the project's other ones. They do not count towards
    #: `ok`, but a review may need them, as to tell which sinks no scenario opens.
    left_out: tuple[ScenarioResult, ...] = ()
    #: The result of every scenario, if some are left out.
    _whole: "Result | None" = field(default=None, repr=False)
    #: The parts that have been selected from it, by the scenarios' places.
    _parts: "dict[tuple[int, ...], Result]" = field(default_factory=dict, init=False, repr=False)

    @property
    def ok(self) -> bool:
        """Whether no check fails. A check that could not be made does not fail."""
        return all(check.ok is not False for check in self.checks())

    @cached_property
    def bill(self) -> Bill | None:
        """The bill of materials, with the system's volume."""
        network = self.project.network
        return bill_of_materials(network, self.project.registry) if network else None

    def _conclusion(self) -> dict[str, Any]:
        """What the reviews of the whole project conclude."""
        found: dict[str, Any] = {"water": None, "pumps": [], "pump_duties": []}
        for _inspector, working in self.findings:
            found |= working.conclusion
        return found

    def checks(self) -> Iterator[Check]:
        """Every check: those of the scenarios, of the whole project, and of the calculations."""
        for scenario in self.scenarios:
            yield from scenario.checks
        for _inspector, working in self.findings:
            yield from working.checks
        for calculation in self.project.calculations:
            yield from calculation.working.checks

    def warnings(self) -> list[Text]:
        """Every warning: of the input, the scenarios, the whole project and the calculations."""
        found = list(self.project.warnings)
        for scenario in self.scenarios:
            for warning in scenario.warnings:
                named = Text("{name}: {cause}", {"name": scenario.name, "cause": warning})
                found.append(named if len(self.scenarios) > 1 else warning)
        found += [warning for _by, working in self.findings for warning in working.warnings]
        return found + [w for done in self.project.calculations for w in done.working.warnings]

    def to_text(self, *, units: str | None = None, language: str | None = None) -> str:
        """What `thuyluc calc` prints; by default in the project's units and system language."""
        from thuyluc.reporting.printout import printout

        wording = self.project.wording(language, units)
        return write_text(printout(self, wording.units), wording)

    def to_dict(
        self, *, units: str | None = None, language: str = "en", quantities: bool = False
    ) -> dict[str, Any]:
        """What `--json` prints: unrounded, by default in the project's units.

        With `quantities`, each number that has a unit is a quantity of pint's application registry.
        """
        from thuyluc.reporting.json_result import ResultSerializer

        return ResultSerializer(self.project.wording(language, units), quantities).result(self)
