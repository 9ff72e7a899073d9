"""`thuyluc size`."""

from dataclasses import replace
from pathlib import Path
from typing import Any, get_args

import click

from thuyluc.base.atomic_write import check_target, free_path
from thuyluc.base.nominal_sizes import Size
from thuyluc.base.text import _
from thuyluc.base.units import PRESSURE, VELOCITY
from thuyluc.cli.console import FAILS_A_CHECK, HOLDS, Console
from thuyluc.cli.progress import progress_bar
from thuyluc.cli.usage import Command
from thuyluc.interfaces.formats import ProjectFormat
from thuyluc.interfaces.registry import Registry
from thuyluc.model.fields import Field
from thuyluc.project.files import format_of, input_paths, save
from thuyluc.reporting.json_result import ResultSerializer
from thuyluc.reporting.sections.sizing import sizing_figures, sizing_printout
from thuyluc.sizing.size import Rule, size

_LIMITS = (
    Field("velocity", VELOCITY, _("Highest velocity, with --by velocity"), default=5.0, above=0),
    Field("margin", PRESSURE, _("Margin to keep, with --by weight"), default=0.0, minimum=0),
    Field("smallest", "size", _("Smallest size"), note=_("DN25 by default.")),
    Field(
        "sizes",
        "size",
        _("Sizes to choose from"),
        many=True,
        note=_("By default, all of the material's but DN90."),
    ),
)


def command(console: Console) -> click.Command:
    """Write a copy of a project with sizes chosen."""

    def run(
        project: str, output: str | None, by: Rule, method: str | None, as_json: bool, **typed: Any
    ) -> int:
        loaded, source = console.load(project, method, typed), Path(project)
        target = Path(output) if output else _default_copy(source, console.registry)
        format_of(target, console.registry.project_formats, console.registry)
        check_target(target, input_paths(loaded), folder=target.is_dir() or not target.suffix)
        limits = console.read_fields(_LIMITS, typed, loaded.units)
        limits["sizes"] = [_nominal(one) for one in limits["sizes"] or ()] or None
        given = limits["smallest"] and _nominal(limits["smallest"])
        limits["smallest"] = given or min(limits["sizes"] or [25])
        with progress_bar(console.say(_("Choosing sizes"))) as report:
            sizing = size(loaded, by, **limits, progress=report)
        for name, rule in (("velocity", "velocity"), ("margin", "weight")):
            if typed.get(f"field_{name}") is not None and by != rule:
                said = _("--{name} is not used: it goes with --by {rule}.", name=name, rule=rule)
                sizing = replace(sizing, notes=(said, *sizing.notes))
        # Another run may have taken the name while this one was sizing.
        target = target if output else _default_copy(source, console.registry)
        save(sizing.after.project, target, language=console.language)
        if as_json:
            plain = ResultSerializer(console.wording(loaded.units))
            console.show_json(
                {**plain.result(sizing.after), "sizing": plain.value(sizing_figures(sizing))}
            )
            if not output:
                console.wrote(target, aside=True)
        else:
            console.show(sizing_printout(sizing, loaded.units), loaded.units)
            console.wrote(target)
        return HOLDS if sizing.after.ok else FAILS_A_CHECK

    rule = _(
        "weight: the lightest that pass every check (the default). heads: by the standard's table. "
        "velocity: the least within --velocity."
    )
    params = [
        click.Argument(["project"]),
        console.option("-o --output", _("The copy; by default PROJECT-sized."), metavar="FILE"),
        console.choice("--by", rule, get_args(Rule), default="weight"),
        *map(console.field_option, _LIMITS),
        console.method_option(),
        *console.reader_options(),
        console.json_option(),
    ]
    return Command(
        console, "size", _("Write a copy of a project with pipe sizes chosen."), params, run
    )


def _default_copy(source: Path, registry: Registry) -> Path:
    """A free name beside the project: in its format if that can be written, else a workbook."""
    kind = format_of(source, registry.project_formats, registry)
    is_written = kind.offered and type(kind).write is not ProjectFormat.write
    stem, suffix = source.stem, source.suffix
    if source.is_dir():
        source = source.resolve() if source.name in ("", "..") else source
        # A new folder's name with a dot would be taken for a file's.
        stem, suffix = source.name.replace(".", "-"), ""
    return free_path(source.parent / f"{stem}-sized{suffix if is_written else '.xlsx'}")


def _nominal(size: Size) -> int | None:
    """The DN that an option names. Among sizes to choose from, 90 is the way to ask for DN90."""
    return 90 if (size.sign, size.outside) == ("D", 90) else size.nominal
