"""`thuyluc convert`."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from thuyluc.base.text import _
from thuyluc.cli.console import HOLDS, Console
from thuyluc.cli.usage import Command
from thuyluc.project.files import save
from thuyluc.project.project import Project, scenario_numbers


def command(console: Console) -> click.Command:
    """Write a project in another format."""

    def run(
        project: str, output: str, method: str | None, scenario: str | None, **typed: Any
    ) -> int:
        loaded = console.load(project, method, typed)
        if scenario:
            loaded = _only(loaded, scenario)
        save(loaded, output, language=console.language)
        console.warn(loaded.warnings, loaded.units)
        console.wrote(Path(output))
        return HOLDS

    which = _("Keep only this scenario, by name or number. An EPANET file holds one.")
    params = [
        click.Argument(["project"]),
        click.Argument(["output"]),
        console.method_option(),
        console.option("--scenario", which, metavar="NAME"),
        *console.reader_options(),
    ]
    formats = [kind for kind in console.registry.project_formats.values() if kind.offered]
    suffixes = [suffix for kind in formats for suffix in kind.suffixes if suffix != "/"]
    help = _(
        "Write a project in another format: {suffixes}, or a folder of CSV files.",
        suffixes=suffixes,
    )
    return Command(console, "convert", help, params, run)


def _only(project: Project, wanted: str) -> Project:
    [at] = scenario_numbers(project, [wanted])
    source = project.source.changed(
        {"scenarios": project.source.get("scenarios", [])[at : at + 1] or None}
    )
    return replace(project, scenarios=(project.scenarios[at],), source=source)
