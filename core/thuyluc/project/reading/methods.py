"""Prepare one set of pipes under each friction method that the project and its scenarios name."""

from collections.abc import Sequence
from dataclasses import replace

from thuyluc.base.errors import Problem
from thuyluc.base.text import Text, _
from thuyluc.interfaces import schema
from thuyluc.interfaces.kinds import Method
from thuyluc.model.draft import Draft, Row
from thuyluc.model.fields import Field, Values
from thuyluc.model.network import Network
from thuyluc.project.project import Prepared
from thuyluc.project.reading.network import NetworkReader
from thuyluc.project.reading.values import ValueReader


def read_options(reader: ValueReader, fields: Sequence[Field], given: Row) -> Values:
    """The options. One that cannot be read is reported, and its default lets the checks go on."""
    options = reader.record(fields, given)
    return {f.name: f.default if options[f.name] is None else options[f.name] for f in fields}


def velocity_factor(reader: ValueReader, method: Method, options: Values) -> float:
    """The method's factor for velocity pressure; zero if it is not asked for, or there is none."""
    factor = method.velocity_pressure_factor(options) if options["velocity_pressure"] else 0.0
    if factor is None:
        cause = _(
            "The method {method} has no velocity pressure; total pressures are used.",
            method=method.name,
        )
        reader.warnings.append(Problem(cause))
    return factor or 0.0


def review_input(tables: NetworkReader, root: Row, network: Network, options: Values) -> None:
    """Let every standard and inspector look a network over."""
    reader, registry = tables.reader, tables.reader.registry
    draft = Draft(root, reader.problems, reader.warnings, reader.slips, tables.extras)
    for inspector in (*registry.standards.values(), *registry.inspectors.values()):
        inspector.review_input(network, options, draft)


def prepare_methods(
    tables: NetworkReader, root: Row, given: Row, own: Prepared, names: Sequence[str | None]
) -> dict[str, Prepared]:
    """See `Project._methods`. `given` are the options, and `names` the scenarios' methods.

    What the methods warn of and assume joins the project's lists.
    """
    reader, first = tables.reader, own.network.method
    used = list(dict.fromkeys(name or first.name for name in names))
    read = {first.name: (own, tables)}
    for name in used:
        if name not in read:
            read[name] = _prepare(tables, root, given, own.network, reader.registry.methods[name])
    _warn_of_unused(tables, given, [reader.registry.methods[name] for name in used])
    notes = {name: list[Text]() for name in read}
    assumptions = list[Text]()
    for kind in ("method_warnings", "method_assumptions"):
        lists: dict[str, list[Text]] = {name: getattr(read[name][1], kind) for name in used}
        for name, texts in lists.items():
            for text in texts:
                if not all(text in others for others in lists.values()):
                    text = _("By {method}: {verdict}", method=name, verdict=text)
                    notes[name].append(text)
                elif name != used[0]:
                    continue
                if kind == "method_warnings":
                    reader.warnings.append(Problem(text))
                else:
                    assumptions.append(text)
    tables.assumptions[:0] = assumptions
    found = {name: replace(one, notes=tuple(notes[name])) for name, (one, _by) in read.items()}
    return found if len(found) > 1 else {}


def _prepare(
    tables: NetworkReader, root: Row, given: Row, network: Network, method: Method
) -> tuple[Prepared, NetworkReader]:
    """The network under another method. Its pipes keep their material, and so their bores."""
    reader, sections = tables.reader, schema.sections(tables.reader.registry, method)
    other = NetworkReader(reader, sections, tables.rows, tables.defaults, extras=tables.extras)
    options, before = read_options(reader, sections["options"].fields, given), len(reader.problems)
    pipes = other.pipes(other.nodes(), method, options, network.method.default_material)
    weight = method.weight(options)
    network = replace(
        network,
        pipes=pipes,
        devices=other.elements("devices", weight),
        sources=other.elements("sources", weight),
        method=method,
        weight=weight,
        velocity_pressure=velocity_factor(reader, method, options),
    )
    if len(reader.problems) == before:
        review_input(other, root, network, options)
    return Prepared(network, options), other


def _warn_of_unused(tables: NetworkReader, given: Row, methods: Sequence[Method]) -> None:
    """Name the options and pipe fields that only other methods use. `--compare` needs them."""
    reader, named = tables.reader, ", ".join(method.name for method in methods)
    used = {field.name for method in methods for field in (*method.options, schema.LOCAL_LOSSES)}
    for field in schema.option_fields(reader.registry):
        if field.name not in used and given.get(field.name) not in (None, ""):
            cause = _(
                "The method {method} does not use the option {name}.", method=named, name=field.name
            )
            reader.warnings.append(Problem(cause, None, given.place(field.name)))
    known = {field.name for other in reader.registry.methods.values() for field in other.fields}
    known -= {field.name for method in methods for field in method.fields}
    if unused := tables.pipe_fields_given & known:
        cause = _(
            "The method {method} does not use these fields of the pipes: {names}.",
            method=named,
            names=sorted(unused),
        )
        reader.warnings.append(Problem(cause))
        # Released programs look for it among the assumptions.
        tables.assumptions.append(cause)
