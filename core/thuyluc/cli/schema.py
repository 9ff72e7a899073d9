"""`thuyluc schema`."""

import json
from pathlib import Path

import click

from thuyluc.base.atomic_write import write_whole
from thuyluc.base.text import _
from thuyluc.cli.console import HOLDS, Console
from thuyluc.cli.usage import Command
from thuyluc.project.json_schema import project_schema


def command(console: Console) -> click.Command:
    """Print the JSON Schema of a project file."""

    def run(output: str | None) -> int:
        # In ASCII, since PowerShell would re-encode anything else on its way to a file.
        text = json.dumps(project_schema(console.registry, console.wording()), indent=1)
        if output:
            write_whole(output, text.encode())
            console.wrote(Path(output))
        else:
            click.echo(text)
        return HOLDS

    output = console.option("-o --output", _("A file to write it to."), metavar="FILE")
    help = _("Print a JSON Schema, so that editors complete a project.")
    return Command(console, "schema", help, [output], run)
