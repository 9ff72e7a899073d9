"""Find the plugins, and keep what they supply by kind and name."""

from collections.abc import Iterable, Iterator
from functools import cache
from importlib.metadata import entry_points
from pathlib import Path
from typing import Any

import pluggy

from thuyluc.base.errors import InputError, Problem, Refusal, suggest
from thuyluc.base.text import Text, _
from thuyluc.interfaces import hooks, kinds
from thuyluc.interfaces.schema import WORKED_OUT, sections
from thuyluc.interfaces.standard import Standard
from thuyluc.interfaces.starter import Starter
from thuyluc.model.fields import Field

_HOOKS = [name for name in vars(hooks) if name.startswith("register_")]
_TABLES: dict[type, str] = {
    kinds.Method: "pipes",
    kinds.SinkType: "sinks",
    kinds.SourceType: "sources",
    kinds.DeviceType: "devices",
    Standard: "criteria",
    kinds.Calculator: "calculations",
}


class Registry:
    """What the plugins supply, in a dictionary by name for each kind.

    A broken plugin is left out whole and named in `failures`; the others still work.
    """

    def __init__(self) -> None:
        self.methods: dict[str, kinds.Method] = {}
        self.materials: dict[str, kinds.Material] = {}
        self.fittings: dict[str, kinds.Fitting] = {}
        self.sinks: dict[str, kinds.SinkType] = {}
        self.sources: dict[str, kinds.SourceType] = {}
        self.devices: dict[str, kinds.DeviceType] = {}
        self.solvers: dict[str, kinds.Solver] = {}
        self.standards: dict[str, Standard] = {}
        self.inspectors: dict[str, kinds.Inspector] = {}
        self.calculators: dict[str, kinds.Calculator] = {}
        self.project_formats: dict[str, kinds.ProjectFormat] = {}
        self.document_formats: dict[str, kinds.DocumentFormat] = {}
        self.starters: dict[str, Starter] = {}
        self.catalogues: list[Path] = []
        self.failures: list[Problem] = []
        #: Each plugin's distribution and version.
        self.versions: dict[str, str] = {}
        #: The modules and objects that were added.
        self.plugins: list[object] = []
        self._owners: dict[int, str] = {}
        #: By table and name, the first field that a plugin declared, and its kind.
        self._fields: dict[tuple[str, str], tuple[Field, kinds.Kind]] = {}
        self._manager = pluggy.PluginManager("thuyluc")
        self._manager.add_hookspecs(hooks)

    @classmethod
    def installed(cls) -> "Registry":
        """A new registry with every plugin of the entry-point group `thuyluc`."""
        registry = cls()
        found = [
            (f"{point.dist.name} {point.dist.version}" if point.dist else "", point)
            for point in entry_points(group="thuyluc")
        ]
        # The built-ins go first, so that a name they use can never be taken from them.
        found.sort(key=lambda pair: (not pair[0].startswith("thuyluc "), pair[1].name))
        for version, point in found:
            try:
                registry.add(point.load(), point.name, version)
            except InputError as error:
                registry.failures += error.problems
            except (Exception, SystemExit) as error:
                registry.failures.append(_failure(point.name, f"{type(error).__name__}: {error}"))
        return registry

    def add(self, plugin: object, name: str | None = None, version: str = "") -> None:
        """Register a module or object with hooks, or one kind such as a `Method`.

        Raises `InputError`, and changes nothing, if the plugin is unsound or clashes on a name.
        """
        name = name or str(getattr(plugin, "name", getattr(plugin, "__name__", "script")))
        try:
            supplied = [plugin] if isinstance(plugin, kinds.Kind) else self._call_hooks(plugin)
            shelves = self._find_shelves([item for item in supplied if not isinstance(item, Path)])
            self._check_fields([item for _shelf, item in shelves])
            if not supplied:
                raise Refusal(_("it supplies nothing; mark each hook with @hookimpl"))
        except Refusal as refusal:
            raise InputError(_failure(name, refusal.cause)) from refusal
        for shelf, item in shelves:
            shelf[item.name] = item
            self._owners[id(item)] = name
            for table, field in _declared(item):
                self._fields.setdefault((table, field.name), (field, item))
        self.catalogues += [item for item in supplied if isinstance(item, Path)]
        self.versions[name] = version
        self.plugins.append(plugin)

    def owner(self, kind: kinds.Kind) -> str:
        """The name of the plugin that supplied a kind."""
        return self._owners.get(id(kind), kind.name)

    def shelves(self) -> list[tuple[Text, type, dict[str, Any]]]:
        """Each kind's title, class and dictionary."""
        return [
            (_("Methods"), kinds.Method, self.methods),
            (_("Materials"), kinds.Material, self.materials),
            (_("Fittings"), kinds.Fitting, self.fittings),
            (_("Sinks"), kinds.SinkType, self.sinks),
            (_("Sources"), kinds.SourceType, self.sources),
            (_("Devices"), kinds.DeviceType, self.devices),
            (_("Solvers"), kinds.Solver, self.solvers),
            (_("Standards"), Standard, self.standards),
            (_("General checks"), kinds.Inspector, self.inspectors),
            (_("Calculators"), kinds.Calculator, self.calculators),
            (_("Project formats"), kinds.ProjectFormat, self.project_formats),
            (_("Report formats"), kinds.DocumentFormat, self.document_formats),
            (_("Starters"), Starter, self.starters),
        ]

    def _call_hooks(self, plugin: object) -> list[Any]:
        wanted = getattr(plugin, "API_VERSION", hooks.API_VERSION)
        if wanted != hooks.API_VERSION:
            raise Refusal(
                _(
                    "it is written for plugin API {wanted}, and this program has API {version}",
                    wanted=wanted,
                    version=hooks.API_VERSION,
                )
            )
        try:
            self._manager.register(plugin, str(id(plugin)))
            self._manager.check_pending()
            return [item for hook in _HOOKS for items in self._hook(hook)() for item in items]
        except pluggy.PluginValidationError as error:
            raise Refusal(Text("{error}", {"error": str(error)})) from error
        finally:
            # One plugin at a time, so that a failure is known to be this one's.
            self._manager.unregister(name=str(id(plugin)))

    def _hook(self, name: str) -> Any:
        return getattr(self._manager.hook, name)

    def _find_shelves(self, items: list[Any]) -> list[tuple[dict[str, Any], kinds.Kind]]:
        placed: list[tuple[dict[str, Any], kinds.Kind]] = []
        shelves = self.shelves()
        for item in items:
            shelf = next((shelf for _title, kind, shelf in shelves if isinstance(item, kind)), None)
            if shelf is None or not (hasattr(item, "name") and hasattr(item, "label")):
                raise Refusal(
                    _("{item} is not an instance of a kind with a name and a label", item=str(item))
                )
            suffixes = set(getattr(item, "suffixes", ()))
            for other in [*shelf.values(), *(kind for on, kind in placed if on is shelf)]:
                if other.name == item.name or suffixes & set(getattr(other, "suffixes", ())):
                    raise Refusal(
                        _(
                            'its "{name}" clashes with that of the plugin "{owner}"',
                            name=item.name,
                            owner=self.owner(other),
                        )
                    )
            placed.append((shelf, item))
        return placed

    def _check_fields(self, items: list[kinds.Kind]) -> None:
        """A table has one column for each name, which would be read as one of the two fields."""
        first = dict(self._fields)
        for item in items:
            for table, field in _declared(item):
                names = {"field": field.name, "name": item.name}
                if field.name in _core_names().get(table, ()):
                    cause = _('the field "{field}" of its "{name}" is one of the core\'s', **names)
                    raise Refusal(cause)
                shared, other = first.setdefault((table, field.name), (field, item))
                # Calculators never read one another's inputs.
                if shared.kind != field.kind and table != "calculations":
                    raise Refusal(
                        _(
                            'the field "{field}" of its "{name}" has another dimension or form '
                            'than that of the plugin "{owner}"',
                            owner=self.owner(other),
                            **names,
                        )
                    )

    def unknown(self, typed: str, known: Iterable[str]) -> Text:
        """The mend for a name that no plugin supplies."""
        mend = suggest(typed, known)
        for failure in self.failures:
            mend = Text("{mend} {failure}", {"mend": mend, "failure": failure.cause})
        return mend


def _declared(kind: kinds.Kind) -> Iterator[tuple[str, Field]]:
    """A kind's fields, each with the table of a project that it joins."""
    tables = [(table, kind.fields) for of, table in _TABLES.items() if isinstance(kind, of)]
    if isinstance(kind, kinds.Method):
        tables.append(("options", kind.options))
    if isinstance(kind, kinds.Inspector):
        tables += kind.table_fields.items()
    return ((table, field) for table, fields in tables for field in fields)


@cache
def _core_names() -> dict[str, set[str]]:
    return {
        table: {*(field.name for field in section.fields), *WORKED_OUT.get(table, ())}
        for table, section in sections(Registry()).items()
    }


def _failure(name: str, reason: Text | str) -> Problem:
    return Problem(
        _('The plugin "{name}" is not in use: {reason}.', name=name, reason=reason),
        _("Update it or uninstall it."),
    )


@cache
def default_registry() -> Registry:
    """The installed plugins, found at first use."""
    return Registry.installed()


def register(plugin: object, name: str | None = None) -> None:
    """Use a plugin that is not installed: a module, an object with hooks, or one kind.

    Raises `InputError` if it clashes on a name. To try again and again, as in a notebook, add it
    to a new `Registry.installed()` each time, and pass that to `load` or `build`.
    """
    default_registry().add(plugin, name)
