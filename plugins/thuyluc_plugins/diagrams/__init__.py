"""Pictures of the network for the dossier: an isometric of each scenario."""

from collections.abc import Iterator

from thuyluc.api import Block, Heading, Inspector, Result, _, hookimpl


class Diagrams(Inspector):
    """Adds the chapter of isometric drawings to the report. It makes no checks."""

    name = "diagrams"
    label = _("Isometric")

    def chapter(self, result: Result, units: str) -> Iterator[Block]:
        from thuyluc_plugins.diagrams.isometric.figure import isometrics

        for scenario in result.scenarios:
            pictures = list(isometrics(scenario))
            if pictures and len(result.scenarios) > 1:
                yield Heading(scenario.name)
            yield from pictures


@hookimpl
def register_standards() -> list[Inspector]:
    return [Diagrams()]
