"""Describe the installed program's public interface as plain values, one entry for each name."""

import contextlib
import inspect
import io
import json
import re
import tempfile
from functools import cached_property
from importlib import import_module
from importlib.metadata import distribution
from pathlib import Path

import thuyluc
from thuyluc import api
from thuyluc.cli import main

MODULES = ("thuyluc", "thuyluc.api", "thuyluc.testing")
SAVED = Path(__file__).with_name("format-1")
#: By `inspect.Parameter.kind`.
KINDS = ("position", "either", "*", "keyword", "**")


def describe():
    """The whole interface. Its keys are the parts that `test_interface.py` compares."""
    return {
        "names": dict(names()),
        "hooks": hooks(),
        "kinds": kinds(),
        "columns": columns(),
        "fields": dict(fields()),
        "units": units(),
        "commands": dict(commands()),
        "json": json_keys(),
    }


def built_ins():
    registry = thuyluc.Registry()
    for point in distribution("thuyluc").entry_points.select(group="thuyluc"):
        registry.add(point.load(), point.name)
    return registry


def workshop():
    return thuyluc.calculate(thuyluc.load(SAVED / "workshop.yaml"))


def signature(function):
    """Each parameter as `[name, kind]`, with its default third if it has one."""
    found = []
    for one in inspect.signature(function).parameters.values():
        default = [] if one.default is one.empty else [re.sub(r" at 0x\w+", "", repr(one.default))]
        if not one.name.startswith("_"):
            found.append([one.name, KINDS[one.kind], *default])
    return found


def names():
    """Every public name, and the members of every class that is exported or returned."""
    result = workshop()
    bill, scenario = result.bill, result.scenarios[0]
    returned = [
        *(result.project.scenarios[0], result.project.calculations[0]),
        *(bill, bill.pipes[0], bill.fittings[0], bill.sinks[0]),
    ]
    sheet = api.Worksheet(
        scenario.network, scenario.outlets, scenario.state, 0, built_ins().fittings, "us"
    )
    # These set their attributes in `__init__`, so only an instance shows them.
    made = [
        *(sheet, built_ins(), api.Wording("en"), api.Notation(), api.Table(0, {})),
        *(api.PointCurve([(0, 2), (1, 1)], 1), api.Refusal(api.Text("")), api.InputError()),
    ]
    for module in MODULES:
        for name in import_module(module).__all__:
            yield from _entries(f"{module}.{name}", getattr(import_module(module), name))
    for value in returned:
        yield from _members(type(value).__name__, type(value))
    for value in made:
        for name in vars(value):
            if not name.startswith("_"):
                yield f"thuyluc.api.{type(value).__name__}.{name}", {}


def _entries(name, value):
    if inspect.isclass(value):
        entry = {"abstract": sorted(getattr(value, "__abstractmethods__", ()))}
        if inspect.isfunction(value.__init__):
            entry["signature"] = signature(value.__init__)[1:]
        yield name, entry
        yield from _members(name, value)
    elif inspect.isfunction(value):
        yield name, {"signature": signature(value)}
    else:
        yield name, {"value": value} if isinstance(value, int) else {}


def _members(name, owner):
    for base in reversed(owner.__mro__):
        if not base.__module__.startswith("thuyluc"):
            continue
        for member in {*vars(base), *inspect.get_annotations(base)}:
            value = inspect.getattr_static(owner, member, None)
            if member.startswith("_"):
                continue
            if callable(getattr(owner, member, None)) and not isinstance(value, cached_property):
                yield f"{name}.{member}", {"signature": signature(getattr(owner, member))}
            else:
                yield f"{name}.{member}", {}


def hooks():
    return sorted(name for name in vars(thuyluc.Registry()._manager.hook) if name[0] != "_")


def kinds():
    shelves = built_ins().shelves()
    return sorted(f"{kind.__name__} {name}" for _title, kind, shelf in shelves for name in shelf)


def columns():
    network = workshop().project.network
    tables = ("nodes", "pipes", "sinks")
    return sorted(f"{table}.{name}" for table in tables for name in getattr(network, table))


def fields():
    """What a project file may hold, by table, type and key."""
    registry = built_ins()
    yield from _fields("top", api.header_fields(registry))
    for table, section in api.sections(registry).items():
        yield from _fields(table, section.fields)
        for kind, own in (section.kinds or {}).items():
            yield from _fields(f"{table}.{kind}", own)


def _fields(at, declared):
    for field in declared:
        entry = {"kind": getattr(field.kind, "name", field.kind)}
        for key in ("required", "many", "choices", "minimum", "above", "maximum"):
            value = getattr(field, key)
            if value is not None and value is not False and value != ():
                entry[key] = list(value) if key == "choices" else value
        yield f"{at}.{field.name}", entry
        yield from _fields(f"{at}.{field.name}", field.fields)


def units():
    return sorted(
        f"{dimension.name} {spelling}"
        for dimension in api.DIMENSIONS
        for unit in dimension.units
        for spelling in (unit.symbol, *unit.spellings.split())
    )


def printed(*arguments):
    with contextlib.redirect_stdout(io.StringIO()) as out:
        main([*map(str, arguments), "--lang", "en"])
    return out.getvalue()


def commands(words=()):
    """Each command's arguments and options, as its help lists them."""
    text = printed(*words, "--help")
    options, _, inner = text.partition("\nOptions:\n")[2].partition("\nCommands:\n")
    spellings = re.findall(r"(?m)^  (-\S+?)(?:, (-\S+))?(?: \[(\S+\|\S+)\])?(?: |$)", options)
    entry = {
        "arguments": text.splitlines()[0].partition("[OPTIONS]")[2].split(),
        "options": sorted(name for found in spellings for name in found[:2] if name),
        "choices": sorted(f"{a} {word}" for a, _b, all in spellings for word in all.split("|")),
    }
    entry["choices"] = [choice for choice in entry["choices"] if not choice.endswith(" ")]
    yield " ".join(("thuyluc", *words)), entry
    for name in re.findall(r"(?m)^  (\S+)", inner):
        yield from commands((*words, name))


def json_keys():
    """The path and type of every value that `--json` prints, and the id of every check."""
    shop = SAVED / "shop.yaml"
    with tempfile.TemporaryDirectory() as folder:
        runs = {
            "calc": [("calc", path) for path in sorted(SAVED.glob("*.yaml"))],
            "batch": [("calc", shop, SAVED / "missing.yaml")],
            "compare": [("calc", SAVED / "workshop.yaml", "--compare", "nfpa13")],
            "report": [("report", shop, "-o", f"{folder}/shop.html")],
            "size": [("size", shop, "-o", f"{folder}/shop.yaml", "--by", "velocity")],
            "tool": [("tool", "pump-power", "--flow", "1000", "--pressure", "8")],
        }
        found = {
            name: {path for line in lines for path in _paths(json.loads(printed(*line, "--json")))}
            for name, lines in runs.items()
        }
    # The other commands print a whole result too, whose keys need not be listed again.
    again = r"^(comparison\.result\.|projects\[\]\.)?"
    return sorted(
        f"{name} {path}"
        for name, paths in found.items()
        for path in paths
        if name == "calc" or "." not in path or re.sub(again, "", path) not in found["calc"]
    )


def _paths(value, at=""):
    """Each key alone, and again with its type unless it is null."""
    if at and not at.endswith("[]"):
        yield at
    if isinstance(value, dict):
        for key, item in value.items():
            yield from _paths(item, f"{at}.{key}".lstrip("."))
        if at.endswith("checks[]"):
            yield f"{at}.id = {value['id']}"
    elif isinstance(value, list):
        yield f"{at}: list"
        for item in value:
            yield from _paths(item, f"{at}[]")
    elif value is not None:
        yield f"{at}: {'number' if type(value) in (int, float) else type(value).__name__}"
