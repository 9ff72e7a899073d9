"""Find the plugins, and keep what they supply by sort and name."""

from collections.abc import Iterable
from functools import cache
from importlib.metadata import entry_points
from pathlib import Path
from typing import Any

import pluggy

from thuyluc.base.errors import InputError, Problem, Refusal, suggest
from thuyluc.base.text import Text, _
from thuyluc.interfaces import components, formats, hooks, kinds
from thuyluc.interfaces.command import Command
from thuyluc.interfaces.declarations import check_declarations, declared_fields, is_the_cores
from thuyluc.interfaces.registry_messages import clash, not_in_use, partly_used
from thuyluc.interfaces.schema import LOCAL_LOSSES, WORKED_OUT, all_kinds, header_fields, sections
from thuyluc.interfaces.search import Search
from thuyluc.interfaces.standard import Standard
from thuyluc.interfaces.starter import Starter
from thuyluc.interfaces.unused import unused_in_kind, unused_in_plugin
from thuyluc.model.choices import choice_of
from thuyluc.model.fields import Field

#: The trait of a method that is taken where none is named.
DEFAULT_FOR_UNITS = "default_for_units"


class Registry:
    """What the plugins supply, in a dictionary by name for each sort of kind.

    A new one is empty; `installed` finds the plugins. A broken plugin is left out whole and named
    in `failures`, and the others still work.
    """

    def __init__(self) -> None:
        #: Friction methods.
        self.methods: dict[str, kinds.Method] = {}
        #: Pipe materials.
        self.materials: dict[str, kinds.Material] = {}
        #: Fittings, with their equivalent lengths.
        self.fittings: dict[str, kinds.Fitting] = {}
        #: Types of sink.
        self.sinks: dict[str, components.SinkType] = {}
        #: Types of source.
        self.sources: dict[str, components.SourceType] = {}
        #: Types of device.
        self.devices: dict[str, components.DeviceType] = {}
        #: Solvers, other than the core's exact one.
        self.solvers: dict[str, kinds.Solver] = {}
        #: Design standards.
        self.standards: dict[str, Standard] = {}
        #: Searches, for `open: auto`.
        self.searches: dict[str, Search] = {}
        #: Inspectors that are not standards.
        self.inspectors: dict[str, kinds.Inspector] = {}
        #: Calculators.
        self.calculators: dict[str, kinds.Calculator] = {}
        #: The formats that projects are read from and saved in.
        self.project_formats: dict[str, formats.ProjectFormat] = {}
        #: The formats that dossiers are written in.
        self.document_formats: dict[str, formats.DocumentFormat] = {}
        #: Starters of `thuyluc new`.
        self.starters: dict[str, Starter] = {}
        #: Commands, other than the core's.
        self.commands: dict[str, Command] = {}
        #: The plugins' folders of translations.
        self.catalogues: list[Path] = []
        #: Why each plugin that was left out is not in use.
        self.failures: list[Problem] = []
        #: Each plugin's distribution and version, by the plugin's name.
        self.versions: dict[str, str] = {}
        #: The modules and objects that were added.
        self.plugins: list[object] = []
        self._owners: dict[int, str] = {}
        #: By table and name: the first field that a plugin declared, and the kind that declared it.
        self._fields: dict[tuple[str, str], tuple[Field, kinds.Kind]] = {}
        self._unused: list[Problem] = []
        self._warnings: list[Problem] | None = None
        self._traits: dict[str, Any] = {}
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
                registry.failures.append(not_in_use(point.name, f"{type(error).__name__}: {error}"))
        return registry

    def add(self, plugin: object, name: str | None = None, version: str = "") -> None:
        """Register a module or object with hooks, or one kind such as a `Method`.

        `name` and `version` are what messages and reports call the plugin.
        Raises `InputError`, and changes nothing, if the plugin is faulty or takes a name in use.
        """
        name = name or str(getattr(plugin, "name", getattr(plugin, "__name__", "script")))
        try:
            supplied = [plugin] if isinstance(plugin, kinds.Kind) else self._call_hooks(plugin)
            shelves = self._find_shelves([item for item in supplied if not isinstance(item, Path)])
            self._check_keys([item for _shelf, item in shelves])
            self._check_fields([item for _shelf, item in shelves])
            if not supplied:
                raise Refusal(_("it supplies nothing; mark each hook with @hookimpl"))
        except Refusal as refusal:
            raise InputError(not_in_use(name, refusal.cause)) from refusal
        for shelf, item in shelves:
            shelf[item.name] = item
            self._owners[id(item)] = name
            for table, field in declared_fields(item):
                self._fields.setdefault((table, field.name), (field, item))
        catalogues = [item for item in supplied if isinstance(item, Path)]
        self.catalogues += catalogues
        self.versions[name] = version
        self.plugins.append(plugin)
        self._unused += [partly_used(name, why) for why in unused_in_plugin(plugin, catalogues)]
        self._warnings, self._traits = None, {}

    def owner(self, kind: kinds.Kind) -> str:
        """The name of the plugin that supplied a kind."""
        return self._owners.get(id(kind), kind.name)

    def shelves(self) -> list[tuple[Text, type, dict[str, Any]]]:
        """For each sort of kind: its title, its class, and its dictionary in this registry."""
        return [
            (_("Methods"), kinds.Method, self.methods),
            (_("Materials"), kinds.Material, self.materials),
            (_("Fittings"), kinds.Fitting, self.fittings),
            (_("Sinks"), components.SinkType, self.sinks),
            (_("Sources"), components.SourceType, self.sources),
            (_("Devices"), components.DeviceType, self.devices),
            (_("Solvers"), kinds.Solver, self.solvers),
            (_("Standards"), Standard, self.standards),
            (_("General checks"), kinds.Inspector, self.inspectors),
            (_("Calculators"), kinds.Calculator, self.calculators),
            (_("Project formats"), formats.ProjectFormat, self.project_formats),
            (_("Report formats"), formats.DocumentFormat, self.document_formats),
            (_("Starters"), Starter, self.starters),
            (_("Searches"), Search, self.searches),
            (_("Commands"), Command, self.commands),
        ]

    def default_method(self, units: str) -> kinds.Method | None:
        """The method to take where none is named: the first whose traits claim these units."""
        claims = (m for m in self.methods.values() if units in m.traits.get(DEFAULT_FOR_UNITS, ()))
        return next(claims, None)

    def trait(self, name: str) -> Any:
        """What the first kind that has this trait declares in it; `None` if none has."""
        if name not in self._traits:
            every = (kind for _title, _sort, shelf in self.shelves() for kind in shelf.values())
            self._traits[name] = next((k.traits[name] for k in every if name in k.traits), None)
        return self._traits[name]

    def warnings(self) -> list[Problem]:
        """What the plugins in use declare to no effect. Every project repeats these warnings."""
        if self._warnings is None:
            tables = sections(self)
            self._warnings = self._unused + [
                partly_used(self.owner(kind), why)
                for kind in all_kinds(self)
                for why in unused_in_kind(kind, self, tables)
            ]
        return list(self._warnings)

    def choice(self, field: Field, typed: str) -> str | None:
        """The choice that a typed name, label or alias means. Raises `Refusal` for several."""
        return choice_of(field, typed, tuple(self.catalogues))

    def unknown(self, typed: str, known: Iterable[str]) -> Text:
        """The advice for a name that is not `known`: the nearest one, and any broken plugin."""
        mend = suggest(typed, known)
        for failure in self.failures:
            mend = Text("{mend} {failure}", {"mend": mend, "failure": failure.cause})
        return mend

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
            calls = (getattr(self._manager.hook, hook) for hook in hooks.HOOKS)
            return [item for call in calls for items in call() for item in items]
        except pluggy.PluginValidationError as error:
            raise Refusal(Text("{error}", {"error": str(error)})) from error
        finally:
            # One plugin at a time, so that a failure is known to be this one's.
            self._manager.unregister(name=str(id(plugin)))

    def _find_shelves(self, items: list[Any]) -> list[tuple[dict[str, Any], kinds.Kind]]:
        """Each item with the dictionary that it belongs in. Refuses a name or suffix in use."""
        placed: list[tuple[dict[str, Any], kinds.Kind]] = []
        shelves = self.shelves()
        for item in items:
            shelf = next((shelf for _title, kind, shelf in shelves if isinstance(item, kind)), None)
            if shelf is None or not (hasattr(item, "name") and hasattr(item, "label")):
                raise Refusal(
                    _("{item} is not an instance of a kind with a name and a label", item=str(item))
                )
            check_declarations(item)
            suffixes = set(getattr(item, "suffixes", ()))
            for other in [*shelf.values(), *(kind for on, kind in placed if on is shelf)]:
                if other.name == item.name or suffixes & set(getattr(other, "suffixes", ())):
                    raise clash(item.name, self.owner(other))
            placed.append((shelf, item))
        return placed

    def _check_keys(self, items: list[kinds.Kind]) -> None:
        """Refuse a top-level key that the core or another kind has already."""
        if not any(item.project_keys for item in items):
            return
        owners = dict.fromkeys(_core_names(), "thuyluc")
        for kind in (*all_kinds(self), *items):
            for key in kind.project_keys:
                if key in owners:
                    raise clash(key, owners[key])
                owners[key] = self.owner(kind)

    def _check_fields(self, items: list[kinds.Kind]) -> None:
        """Refuse a field with a name of the core's, or with another kind than a field so named."""
        first = dict(self._fields)
        for item in items:
            for table, field in declared_fields(item):
                if field.name in _core_names().get(table, ()):
                    raise Refusal(is_the_cores(field.name, item))
                shared, other = first.setdefault((table, field.name), (field, item))
                # Calculators never read one another's inputs, and nor do standards.
                is_apart = table == "calculations" or (
                    table == "criteria" and field in item.fields and shared in other.fields
                )
                if shared.kind != field.kind and not is_apart:
                    raise Refusal(
                        _(
                            'the field "{field}" of its "{name}" has another dimension or form '
                            'than that of the plugin "{owner}"',
                            owner=self.owner(other),
                            field=field.name,
                            name=item.name,
                        )
                    )


@cache
def _core_names() -> dict[str, set[str]]:
    """Every top-level key of the core, with the names that it uses under that key."""
    empty = Registry()
    top = [field.name for field in header_fields(empty)]
    names: dict[str, set[str]] = {key: set() for key in (*top, "defaults", "registry")}
    for table, section in sections(empty).items():
        names[table] = {*(field.name for field in section.fields), *WORKED_OUT.get(table, ())}
    # A workbook keeps the top-level values on the project's sheet.
    names["project"].update(top)
    # A method may declare this option, and then applies it itself.
    names["options"].remove(LOCAL_LOSSES.name)
    return names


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
