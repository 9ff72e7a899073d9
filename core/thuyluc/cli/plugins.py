"""`thuyluc plugins`."""

import click

from thuyluc.base.text import _
from thuyluc.calculation.calculate import EXACT_SOLVER
from thuyluc.cli.console import HOLDS, Console
from thuyluc.cli.usage import Command
from thuyluc.document.blocks import Block, Document, Heading, Paragraph, Sheet


def command(console: Console) -> click.Command:
    """List what the plugins supply."""

    def run() -> int:
        registry = console.registry
        blocks: list[Block] = [Paragraph(failure.text(), "bad") for failure in registry.failures]
        blocks += [Paragraph(warning.text(), "warn") for warning in registry.warnings()]
        blocks.append(Sheet.of_rows([_("Plugin"), _("Version")], list(registry.versions.items())))
        for title, _kind, shelf in registry.shelves():
            rows = [(name, kind.label, registry.owner(kind)) for name, kind in shelf.items()]
            if shelf is registry.solvers:
                rows.insert(0, (EXACT_SOLVER, _("Exact, for any network"), "thuyluc"))
            if rows:
                labels = [_("Name"), _("Description"), _("Plugin")]
                blocks += [Heading(title), Sheet.of_rows(labels, rows)]
        console.show(Document("", blocks))
        return HOLDS

    return Command(console, "plugins", _("List the plugins and what they supply."), [], run)
