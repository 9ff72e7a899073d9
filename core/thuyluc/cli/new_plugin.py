"""`thuyluc new plugin`."""

import re
import shutil
from contextlib import suppress
from importlib.resources import files
from pathlib import Path
from string import Template

import click

from thuyluc.base.atomic_write import free_path, unused_path, unwritable
from thuyluc.base.errors import InputError, Problem
from thuyluc.base.text import _
from thuyluc.cli.console import HOLDS, Console
from thuyluc.cli.usage import Command

_FILES = {
    "pyproject.toml": "pyproject.toml",
    "$package/__init__.py": "method.py",
    "$package/py.typed": "py.typed",
    "$package/locales/vi/messages.po": "messages.po",
    "tests/test_$package.py": "test.py",
}


def command(console: Console) -> click.Command:
    """Write the folder of a working plugin."""

    def run(name: str, output: str | None) -> int:
        if (
            not re.fullmatch(r"[a-z][a-z0-9]*(?:[-_][a-z0-9]+)*", name)
            or name in console.registry.methods
        ):
            cause = _('"{name}" cannot name a new method.', name=name)
            raise InputError(Problem(cause, _("Take an unused name of small letters and digits.")))
        folder = unused_path(output) if output else free_path(Path(f"thuyluc-{name}"))
        names = {"name": name, "package": f"thuyluc_{name.replace('-', '_')}"}
        try:
            _write(folder, names)
        except OSError as error:
            raise unwritable(folder, error) from error
        console.wrote(folder)
        click.echo(console.say(_("Install it and run its tests:")))
        click.echo(f'  pip install -e "{folder.absolute()}[test]"\n  pytest "{folder}"')
        return HOLDS

    params = [
        click.Argument(["name"], default="manning"),
        console.option("-o --output", _("The folder; by default thuyluc-NAME."), metavar="FOLDER"),
    ]
    return Command(
        console, "plugin", _("A working plugin with its tests, for developers."), params, run
    )


def _write(folder: Path, names: dict[str, str]) -> None:
    """Write the new folder, with any above it that are missing, or leave none of them."""
    folder = folder.resolve()
    made = [one for one in (folder, *folder.parents) if not one.exists()]
    try:
        for target, template in _FILES.items():
            text = (files("thuyluc.cli") / "plugin_template" / f"{template}.txt").read_text("utf-8")
            path = folder / Template(target).substitute(names)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(Template(text).substitute(names), "utf-8")
    except BaseException:
        if made:
            shutil.rmtree(folder, ignore_errors=True)
        for parent in made[1:]:
            with suppress(OSError):
                parent.rmdir()
        raise
