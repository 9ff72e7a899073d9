"""The manual covers what is public, in both languages. None of this needs Sphinx."""

import builtins
import collections.abc
import inspect
import json
import re
import shutil
import sys
import typing
from fnmatch import fnmatch
from functools import cache, cached_property
from importlib import import_module
from importlib.resources import files

import click
import pytest

from helpers.paths import DOCS
from thuyluc.api import Registry, header_fields, sections
from thuyluc.cli import batch, program
from thuyluc.cli.console import Console
from thuyluc.interfaces import hooks

sys.path.append(str(DOCS))
from generate import LANGUAGES, PAGES, api, generated_pages, validation
from generate.page import ManualError, built_ins, phrases
from generate.results import result_keys

PUBLIC = [(module, name) for module in api.MODULES for name in import_module(module).__all__]
HOOKS = [name for name, value in vars(hooks).items() if hasattr(value, "thuyluc_spec")]
pages = cache(generated_pages)


def in_reference(name):
    """A name's entry on the page, less its first line."""
    page = pages("en")["reference/api.md"]
    found = re.search(rf"(?ms)^`{{5}}\{{py:\w+\}} {name}\b[^\n]*(.*?)^`{{5}}$", page)
    assert found, f"{name} is not in the reference"
    return found[1]


def own_members(owner):
    kinds = (property, cached_property, classmethod, staticmethod)
    return [
        name
        for name, member in vars(owner).items()
        if not name.startswith("_") and (inspect.isfunction(member) or isinstance(member, kinds))
    ]


def test_every_hook_is_documented():
    assert HOOKS
    for name in HOOKS:
        assert getattr(hooks, name).__doc__, name
        assert getattr(hooks, name).__doc__.splitlines()[0] in in_reference(name)


def test_every_public_name_and_hook_stands_in_one_group():
    listed = [name for _module, name in api.listed_names()]
    assert len(listed) == len(set(listed))
    assert {*HOOKS, *(name for _module, name in PUBLIC)} - set(listed) == set()


def test_every_name_and_every_member_is_described():
    # A dataclass makes up a docstring, and a constant has its type's, so the source is asked.
    bare = []
    for module, name in api.listed_names():
        entry, value = api.entry(module, name), getattr(import_module(module), name)
        assert entry.doc.splitlines()[0] in in_reference(name)
        bare += [name] if entry.doc.startswith("Subclass of") else []
        bare += [f"{name}.{member.name}" for member in entry.members if not member.doc]
        if inspect.isclass(value):
            members = {*own_members(value), *inspect.get_annotations(value)}
            bare += {one for one in members if one[0] != "_"} - {m.name for m in entry.members}
    assert bare == []


def test_every_type_in_a_signature_has_an_entry():
    entries = [api.entry(*listed) for listed in api.listed_names()]
    named = set()
    for entry in (*entries, *(member for one in entries for member in one.members)):
        types = f"{entry.signature} {entry.options.get('type', '')}"
        named |= set(re.findall(r"\b[A-Z][a-z]\w+", re.sub(r"'[^']*'", "", types)))
    known = {name for module in (builtins, typing, collections.abc) for name in vars(module)}
    known |= {"Path", "PathLike", "AbstractContextManager"}
    assert named - known - {entry.name for entry in entries} == set()


def test_every_page_has_its_twin():
    en, vi = (
        {page.relative_to(DOCS / language) for page in (DOCS / language).rglob("*.md")}
        for language in LANGUAGES
    )
    assert en == vi
    assert {page.as_posix() for page in en} >= set(PAGES)


def test_no_link_is_dead_in_the_repository():
    pages = [DOCS.parent / "README.md", *DOCS.glob("*.md"), *DOCS.glob("[ev][ni]/**/*.md")]
    links = (
        (page, link)
        for page in pages
        for link in re.findall(r"\]\((?!\w+:)([^)#\s]+)", page.read_text("utf-8"))
    )
    assert [(page.name, link) for page, link in links if not (page.parent / link).exists()] == []


@pytest.mark.parametrize("package", ["thuyluc", "thuyluc_plugins", "thuyluc_locales"])
def test_the_package_ships_its_types(package):
    assert (files(package) / "py.typed").is_file()


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_field_and_option_is_in_the_reference(language):
    registry, found = built_ins(), pages(language)
    keys = [field.name for field in header_fields(registry)]
    for name, section in sections(registry).items():
        fields = section.fields if name == "calculations" else section.all_fields()
        keys += [field.name for field in fields]
    assert [key for key in keys if f"| `{key}` |" not in found["reference/project-file.md"]] == []
    console = Console(language)
    console.registry = registry
    commands = [program(console)]
    for command in commands:
        if isinstance(command, click.Group):
            command.make_context("", [], resilient_parsing=True)
            commands += command.commands.values()
        for option in (one for one in command.params if isinstance(one, click.Option)):
            assert re.search(rf"{option.opts[-1]}[ `]", found["reference/commands.md"])
    assert len(commands) > len(registry.calculators) + len(registry.starters)


def test_the_reference_leaves_out_other_plugins():
    installed = Registry.installed().versions
    own = {name for name, version in installed.items() if version.startswith("thuyluc ")}
    assert set(built_ins().versions) == own


def key_paths(value, at=()):
    for item in value if isinstance(value, list) else [value]:
        for key, inner in item.items() if isinstance(item, dict) else ():
            # These two hold whole results.
            again = (*at, key) in (("projects",), ("comparison", "result"))
            yield at, key, item
            yield from key_paths(inner, () if again else (*at, key))


def added_by_plugins(at, key, holder):
    """The owner, name and value of each result that a plugin puts under this key."""
    if key == "results" and at == ("scenarios",):
        return [(("review", name), results) for name, results in holder[key].items()]
    if key == "results" and at in ((), ("scenarios", "search")):
        return [
            (("project" if not at else "search", name), one) for name, one in holder[key].items()
        ]
    if key == "results" and "joined" in at:
        return []
    if key == "results":
        place = "calculator" if at == ("calculations",) else "element"
        return [((place, holder["type"]), holder[key])]
    if (*at, key) == ("scenarios", "criteria") and holder[key]:
        own = {name: value for name, value in holder[key].items() if name not in listed(*at, key)}
        return [(("criteria", holder[key]["standard"]), own)]
    return []


def listed(*at):
    groups = phrases("json")["group"]
    fitting = [g for g in groups if any(fnmatch(".".join(at), place) for place in g["at"])]
    return {key for group in fitting for keys in group["keys"] for key in keys.split()}


@pytest.fixture
def outputs(run, tmp_path, monkeypatch):
    """What `--json` prints for the examples and the cases, and from each command that takes it."""
    examples = sorted((DOCS / "examples").glob("*.yaml"))
    office = DOCS / "examples/office.yaml"
    # The keys of a batch are wanted here, not its processes.
    monkeypatch.setattr(batch, "_outcomes", in_this_process)
    commands = [
        ("calc", *examples, *validation.CASES.glob("*.yaml"), DOCS / "generate/samples.yaml"),
        ("calc", office, tmp_path / "missing.yaml", "--solver", "hand"),
        ("calc", DOCS / "examples/foam-store.yaml", "--compare", "darcy"),
        ("size", office, "-o", tmp_path / "sized.yaml", "--by", "velocity"),
        ("tool", "pump-power", "--flow", "1000", "--pressure", "8"),
    ]
    return [json.loads(run(*command, "--json").out) for command in commands]


def in_this_process(paths, job):
    return enumerate(batch._one(path, job) for path in paths)


def test_the_page_has_the_keys_of_json_and_no_others(outputs):
    lacking, printed = set(), set()
    for at, key, holder in key_paths(outputs):
        printed.add((".".join(at), key))
        for owner, results in added_by_plugins(at, key, holder):
            known = result_keys().get(owner, {})
            described = phrases("results").get(owner[0], {}).get(owner[1], {})
            for inside, name, _holder in key_paths(results):
                if name not in (known[inside[0]].inner if inside else {*known, *described}):
                    lacking.add((*owner, *inside, name))
        if {"results", "joined"} & set(at) or at[:2] in (
            ("scenarios", "criteria"),
            ("calculations", "units"),
        ):
            continue
        if key not in (listed("scenarios", "budget") if at[-1:] == ("terms",) else listed(*at)):
            lacking.add((*at, key))
    assert lacking == set()
    for group in phrases("json")["group"]:
        seen = {key for at, key in printed if any(fnmatch(at, place) for place in group["at"])}
        for keys in group["keys"]:
            assert set(keys.split()) <= seen, group["title"][0]
            assert all(f"`{key}`" in pages("vi")["reference/commands.md"] for key in keys.split())


def test_validation_shows_every_figure_of_every_case():
    cases = json.loads((validation.CASES / "expected.json").read_text("utf-8"))
    for language in LANGUAGES:
        blocks = pages(language)["validation.md"].split("\n### ")[1:]
        rows = [len(re.findall(r"(?m)^\| ", block)) - 2 for block in blocks]
        assert sorted(rows) == sorted(len(case["expect"]) for case in cases)


def test_a_case_out_of_tolerance_stops_the_build(tmp_path):
    shutil.copy(validation.CASES / "uphill-main.yaml", tmp_path)
    expect = {"supply.available": [38, 0.5]}
    case = {"file": "uphill-main.yaml", "args": [], "expect": expect, "origin": ""}
    (tmp_path / "expected.json").write_text(json.dumps([case]))
    with pytest.raises(ManualError, match=r"uphill-main.yaml: supply.available is 37.4"):
        validation.run_cases(tmp_path)
