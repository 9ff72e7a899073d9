"""The keys and fields of a project file: the core's own, joined with those of the plugins."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from thuyluc.base.text import Text, _
from thuyluc.base.units import BORE, LENGTH, SHARE, UNIT_SYSTEMS
from thuyluc.interfaces.kinds import Kind, Method
from thuyluc.model.fields import Field

if TYPE_CHECKING:
    from thuyluc.interfaces.registry import Registry

_ID = Field("id", "text", _("Id"))
_ENDS = (
    Field("from", "node", _("From node"), required=True),
    Field("to", "node", _("To node"), required=True),
)
_NODE = Field("node", "node", _("Node"), required=True)
_NAME = Field("name", "text", _("Name"))
AUTO = "auto"
_OPEN = Field(
    "open",
    "node",
    _("Open sinks"),
    many=True,
    required=True,
    choices=(AUTO,),
    labels={AUTO: _("auto")},
    note=_(
        "Nodes; or auto to find the remote area, with any other nodes that flow with it. "
        "Fixed flows always run under auto."
    ),
)
_ZONE = Field("zone", "text", _("Zone"), note=_("A scenario searches only the heads of its zone."))
_NODES = (
    Field("id", "text", _("Id"), required=True),
    Field("elevation", LENGTH, _("Elevation"), required=True, minimum=-1e4, maximum=1e4),
    Field("x", LENGTH, _("Plan position x")),
    Field("y", LENGTH, _("Plan position y")),
)
_PIPE_FLAGS = (
    Field("closed", "flag", _("Closed"), default=False),
    Field("locked", "flag", _("Locked"), default=False, note=_("Sizing leaves it as it is.")),
)
#: The columns that loading adds to a table, and that would overwrite a field of the same name.
WORKED_OUT = {
    "pipes": (
        *("bore", "outside", "nominal", "family", "side_outlet"),
        *("fitting_size", "fitting_length", "total_length", "local_share"),
    ),
    "sinks": ("role", "exponent", "need", "pressure_share", "most_pressure", "most_flow"),
}
CORE_OPTIONS = (
    Field("demand_at", "node", _("Demand node"), note=_("By default, the first source's node.")),
    Field("velocity_pressure", "flag", _("Use velocity pressure"), default=False),
    Field(
        "accept_unusual",
        "flag",
        _("Accept unusual input"),
        default=False,
        note=_("A likely slip, such as a length 1000 times too small, is then only a warning."),
    ),
)
#: A method with an option of this name applies the share itself. For any other, the core does.
LOCAL_LOSSES = Field(
    "local_losses",
    SHARE,
    _("Local losses"),
    minimum=0,
    maximum=1,
    choices=("fittings",),
    labels={"fittings": _("Fittings")},
    note=_(
        "A share of the friction, for the pipes that list no fittings; or fittings, to count only "
        "those listed. The method tcvn7336 takes 20% by default, on every pipe."
    ),
)
_UNITS = Field(
    "units",
    "choice",
    _("Units"),
    required=True,
    choices=UNIT_SYSTEMS,
    labels={"us": _("US units"), "metric": _("Metric units")},
)
DETAILS = (
    Field("name", "text", _("Project")),
    Field("site", "text", _("Site")),
    Field("item", "text", _("Work item")),
    Field("owner", "text", _("Owner")),
    Field("firm", "text", _("Design firm")),
    Field("designer", "text", _("Designer")),
    Field("checker", "text", _("Checker")),
    Field("approver", "text", _("Approver")),
    Field("number", "text", _("Document number")),
    Field("date", "text", _("Date")),
    Field("revision", "text", _("Revision")),
    Field("occupancy", "text", _("Occupancy")),
    Field("notes", "text", _("Notes")),
    Field("logo", "text", _("Logo"), note=_("A PNG or JPEG file, in the project's folder.")),
)


@dataclass(frozen=True)
class Section:
    """One top-level key of a project file: a table of rows, or a single mapping."""

    #: What reports call it. A workbook's sheet is named after it.
    label: Text
    #: The fields that every row has.
    fields: tuple[Field, ...]
    #: For a table whose rows have types: the further fields of each type, by its name.
    kinds: Mapping[str, tuple[Field, ...]] | None = None
    #: The field that gives a row's type.
    selector: str = "type"
    #: Whether it is a list of rows. If not, it is one mapping of keys to values.
    is_table: bool = True

    def fields_of(self, kind: str | None) -> tuple[Field, ...]:
        """All the fields of a row of one type."""
        return _unique([*self.fields, *(self.kinds or {}).get(kind or "", ())])

    def all_fields(self) -> tuple[Field, ...]:
        """The fields of all the types together, each name once."""
        fields = [*self.fields, *(f for own in (self.kinds or {}).values() for f in own)]
        if self.is_table:
            return _unique(fields)
        return tuple(_loosest(first, fields) for first in _unique(fields))


def _loosest(first: Field, fields: Iterable[Field]) -> Field:
    """A field that takes whatever any of its name takes, as standards differ in their ranges."""
    alike = [field for field in fields if (field.name, field.kind) == (first.name, first.kind)]
    if all(field is first for field in alike):
        return first
    widest = max(alike, key=lambda field: (len(field.choices), not field.required))
    limits: dict[str, Any] = {}
    for name, pick in (("minimum", min), ("above", min), ("maximum", max)):
        own = [getattr(field, name) for field in alike]
        limits[name] = None if None in own else pick(own)
    return replace(
        widest,
        required=False,
        choices=tuple(dict.fromkeys(c for field in (widest, *alike) for c in field.choices)),
        **limits,
    )


def _unique(fields: Iterable[Field]) -> tuple[Field, ...]:
    first: dict[str, Field] = {}
    for field in fields:
        first.setdefault(field.name, field)
    return tuple(first.values())


def _one_of(name: str, label: Text, kinds: Mapping[str, Kind], required: bool = False) -> Field:
    """A field that names one of some kinds."""
    labels = {key: kind.label for key, kind in kinds.items()}
    # A plugin may have had a member of this name for a use of its own.
    aliases = {key: kind.aliases for key, kind in kinds.items() if isinstance(kind.aliases, tuple)}
    choices = tuple(kinds)
    return Field(
        name, "choice", label, required=required, choices=choices, labels=labels, aliases=aliases
    )


def header_fields(registry: "Registry") -> tuple[Field, ...]:
    """The single values at the top of a project file: `format`, `title`, `method` and `units`."""
    return (
        Field("format", "count", _("Format version"), required=True, minimum=1),
        Field("title", "text", _("Title"), default=""),
        _one_of("method", _("Method"), registry.methods),
        _UNITS,
    )


def pipe_fields(registry: "Registry", method: Method | None = None) -> tuple[Field, ...]:
    """A pipe's fields, other than its id and ends. Those of every method are included."""
    own = (
        Field("length", LENGTH, _("Length"), required=True, minimum=0, maximum=1e6),
        Field("size", "size", _("Nominal size"), rivals=("diameter",)),
        _one_of("material", _("Material"), registry.materials),
        Field(
            "diameter",
            BORE,
            _("Inside diameter"),
            minimum=0.003,
            maximum=10,
            typical=(0.01, 1.3),
            rivals=("size",),
            for_one_size=True,
        ),
        Field("fittings", "fittings", _("Fittings"), default=()),
        Field("extra_length", LENGTH, _("Extra equivalent length"), default=0.0, minimum=0),
    )
    return _unique([*own, *_of_methods(registry, method, "fields")])


def option_fields(registry: "Registry", method: Method | None = None) -> tuple[Field, ...]:
    """The options of every method."""
    own = method.options if method else ()
    return _unique([*own, LOCAL_LOSSES, *_of_methods(registry, method, "options")])


def _of_methods(registry: "Registry", method: Method | None, attribute: str) -> list[Field]:
    mine: list[Field] = list(getattr(method, attribute, ()))
    others = [field for other in registry.methods.values() for field in getattr(other, attribute)]
    return mine + [replace(field, required=False) for field in others]


def sections(registry: "Registry", method: Method | None = None) -> dict[str, Section]:
    """Every top-level mapping and table of a project file, by key, in the order they are written.

    The fields of all methods are included. Only those of `method` can be required.
    """
    kinds = [kind for kind in all_kinds(registry) if kind.table_fields]

    def extended(key: str, section: Section) -> Section:
        fields = [*section.fields, *(f for kind in kinds for f in kind.table_fields.get(key, ()))]
        if section.kinds is not None:
            # The type stays last, next to the fields that depend on it.
            fields.sort(key=lambda field: field.name == "type")
        return replace(section, fields=_unique(fields))

    def typed(
        label: Text, fields: Iterable[Field], types: Mapping[str, Kind], required: bool = True
    ) -> Section:
        selector = _one_of("type", _("Type"), types, required)
        return Section(label, (*fields, selector), {name: t.fields for name, t in types.items()})

    standard = _one_of("standard", _("Standard"), registry.standards, required=True)
    asked = {name: kind.fields for name, kind in registry.standards.items()}
    criteria = Section(_("Design criteria"), (standard,), asked, "standard", is_table=False)
    # What one standard requires is not required under another.
    merged = extended("criteria", criteria).all_fields()
    shared = tuple(f if f is standard else replace(f, required=False) for f in merged)
    own_criteria = Field("criteria", "record", criteria.label, fields=shared)
    own_method = replace(
        _one_of("method", _("Method"), registry.methods),
        note=_("This scenario's friction method. By default, the project's."),
    )
    inputs = {name: kind.inputs(registry) for name, kind in registry.calculators.items()}
    searching = (field for search in registry.searches.values() for field in search.fields)
    options = (*CORE_OPTIONS, *option_fields(registry, method), *searching)
    found = {
        "project": Section(_("Project"), DETAILS, is_table=False),
        "options": Section(_("Options"), options, is_table=False),
        "nodes": Section(_("Nodes"), _NODES),
        "pipes": Section(_("Pipes"), (_ID, *_ENDS, *pipe_fields(registry, method), *_PIPE_FLAGS)),
        "devices": typed(_("Devices"), [_ID, *_ENDS], registry.devices),
        "sinks": typed(_("Sinks"), [_NODE, _ZONE], registry.sinks),
        "sources": typed(_("Sources"), [_ID, _NODE], registry.sources, required=False),
        "criteria": criteria,
        "scenarios": Section(_("Scenarios"), (_NAME, _OPEN, _ZONE, own_method, own_criteria)),
        "calculations": replace(
            typed(_("Calculations"), [_NAME], registry.calculators), kinds=inputs
        ),
        **plugin_sections(registry),
    }
    return {key: extended(key, section) for key, section in found.items()}


def plugin_sections(registry: "Registry") -> dict[str, Section]:
    """The top-level keys that plugins add."""
    return {
        key: section for kind in all_kinds(registry) for key, section in kind.project_keys.items()
    }


def all_kinds(registry: "Registry") -> list[Kind]:
    """Every kind in a registry, plugin by plugin in the order that they were added."""
    order = {name: at for at, name in enumerate(registry.versions)}
    kinds = [kind for _title, _sort, shelf in registry.shelves() for kind in shelf.values()]
    return sorted(kinds, key=lambda kind: order.get(registry.owner(kind), len(order)))
