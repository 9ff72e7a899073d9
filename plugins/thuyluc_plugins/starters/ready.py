"""A blank project, and the examples."""

from importlib.resources import files
from pathlib import Path
from typing import Any

from thuyluc import load
from thuyluc.api import Field, Setting, Starter, Values, Wording, _
from thuyluc_plugins.starters.sheet import NetworkSheet, method_of

_EXAMPLES = (
    "office",
    "car-park",
    "warehouse",
    "factory",
    "tower",
    "roof-tank",
    "foam-store",
    "rack-store",
)


class Blank(Starter):
    """The smallest project that can be calculated: one pipe and one head."""

    name = "blank"
    label = _("One pipe and one head, to type your own network over.")

    def content(self, values: Values, setting: Setting, wording: Wording) -> dict[str, Any]:
        sheet = NetworkSheet(setting, None)
        sheet.node("S", 0, 0, 0)
        sheet.node("A1", 3, 0, 0)
        sheet.pipe("S", "A1", heads=1, fittings=["elbow"])
        return {
            "title": wording.line(_("New project")),
            "method": method_of(setting).name,
            **sheet.tables(),
            "sinks": [
                {"node": "A1", "type": "sprinkler", "k": "80 metric", "min_pressure": "1 bar"}
            ],
            "sources": [{"node": "S"}],
        }


class Example(Starter):
    """One of the projects that come with the program."""

    name = "example"
    label = _("A copy of a worked example, in its own units.")
    fields = (Field("name", "choice", _("Example"), default="office", choices=_EXAMPLES),)

    def content(self, values: Values, setting: Setting, wording: Wording) -> dict[str, Any]:
        path = Path(str(files("thuyluc_examples").joinpath(f"{values['name']}.yaml")))
        content = dict(load(path, registry=setting.registry).source)
        return content | ({"method": setting.method.name} if setting.method else {})
