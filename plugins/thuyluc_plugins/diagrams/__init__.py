"""Pictures for the dossier: a riser diagram, an isometric, and a plan of each worked floor."""

from collections.abc import Iterator

from thuyluc.api import Block, Inspector, Result, _, hookimpl


class Diagrams(Inspector):
    """Adds the chapter of pictures to the report. It makes no checks."""

    name = "diagrams"
    label = _("Calculation diagrams")

    def chapter(self, result: Result, units: str) -> Iterator[Block]:
        from thuyluc_plugins.diagrams.chapter import pictures

        return pictures(result)


@hookimpl
def register_standards() -> list[Inspector]:
    return [Diagrams()]
