"""Nothing that a plugin declares is dropped in silence."""

from pathlib import Path
from types import SimpleNamespace

import click
import numpy as np
import pytest

import thuyluc
from helpers.plugins import Square, altered, calculated, kind, line, with_kinds
from thuyluc import api
from thuyluc.api import LENGTH, Field, Section, Working, _, hookimpl
from thuyluc.cli import program
from thuyluc.cli.console import Console
from thuyluc.interfaces.declarations import CORE_COMMANDS, core_options
from thuyluc.testing import check_plugin

LABEL = _("Name")
DEPTH = Field("depth", LENGTH, LABEL)


def inspector(**members):
    return kind(api.Inspector, review=lambda *_: Working(), **members)


def adding(*fields, table="nodes"):
    return inspector(table_fields={table: fields})


def reader(**members):
    members = {"suffixes": (".mine",), "read": lambda self, path, registry: {}} | members
    return kind(api.ProjectFormat, **members)


def command(**members):
    return kind(api.Command, run=None, **members)


def hooked(**more):
    return SimpleNamespace(register_methods=hookimpl(lambda: [Square()]), **more)


@pytest.mark.parametrize(
    ("plugin", "said"),
    [
        (inspector(fields=(DEPTH,)), 'fields of its "mine" has no effect'),
        (kind(api.Solver, demand=lambda self, exact: exact, fields=(DEPTH,)), "fields of its"),
        (reader(fields=(DEPTH,)), 'fields of its "mine" has no effect'),
        (reader(suffixes=("mine",)), "suffixes['mine']"),
        (reader(suffixes=(".MINE",)), "suffixes['.MINE']"),
        (reader(suffixes=(".import.mine",)), "suffixes['.import.mine']"),
        (adding(DEPTH, table="node"), "table_fields['node']"),
        (adding(DEPTH, DEPTH), "Field('depth') × 2"),
        (adding(Field("a", "text", LABEL, maximum=3)), 'maximum of the field "a"'),
        (adding(Field("a", "text", LABEL, fields=(DEPTH,))), 'fields of the field "a"'),
        (adding(Field("a", "choice", LABEL, choices=("x",), labels={"y": LABEL})), "labels of"),
        (
            adding(Field("rating", api.PRESSURE, LABEL, default=1e6, above=0), table="pipes"),
            "default of",
        ),
        (altered(fittings=(api.Fitting("elbo", LABEL, {}, {}, "E"),)), "fittings['elbo']"),
        (hooked(register_calculators=lambda: []), "register_calculators is not marked"),
        (hooked(register_catalogues=hookimpl(lambda: [Path("nowhere")])), "holds no vi/*.po"),
        (
            kind(
                api.Calculator,
                calculate=lambda *_: Working(),
                fields=(Field("json", "flag", LABEL),),
            ),
            'the field "json" of its "mine" is one of the core\'s',
        ),
    ],
)
def test_what_has_no_effect_is_a_warning_and_a_fault(plugin, said):
    [warning] = map(str, calculated(line(), plugin).warnings())
    assert warning.startswith('The plugin "mine" is only partly in use') and said in warning
    with pytest.raises(AssertionError) as caught:
        check_plugin(plugin)
    assert said in str(caught.value)


def test_the_plugin_that_came_first_keeps_a_shared_column():
    rating = Field("rating", api.PRESSURE, LABEL, default=99e5, above=0)
    standard = kind(api.Standard, criteria=None, table_fields={"pipes": (rating,)})
    result = calculated(line(), standard)
    assert np.isnan(result.project.network.pipes["rating"][0])
    assert 'default of the field "rating" of its "mine"' in str(result.warnings()[0])


def test_the_built_in_plugins_declare_nothing_in_vain():
    assert thuyluc.Registry.installed().warnings() == []


@pytest.mark.parametrize(
    ("plugin", "said"),
    [
        (inspector(fields=DEPTH), r"fields of its \"mine\" must be tuple\[Field"),
        (inspector(table_fields={"nodes": DEPTH}), "must be tuple"),
        (inspector(table_fields=(DEPTH,)), "must be dict"),
        (inspector(project_keys={"site": (DEPTH,)}), "must be Section"),
        (inspector(project_keys={"site": Section(LABEL, (), {"a": ()})}), "kinds .* must be None"),
        (inspector(project_keys={"My site": Section(LABEL, ())}), "small letters"),
        (inspector(project_keys={"nodes": Section(LABEL, ())}), 'clashes .* "thuyluc"'),
        (inspector(project_keys={"title": Section(LABEL, ())}), 'clashes .* "thuyluc"'),
        (adding(Field("elevation", LENGTH, LABEL)), "is one of the core's"),
        (adding(Field("units", "text", LABEL), table="project"), "is one of the core's"),
        (reader(suffixes=".mine"), "suffixes .* must be tuple"),
        (kind(api.Search, search=None, roles="hose"), "roles .* must be tuple"),
        (kind(api.Search, search=None, roles=("Hose",)), "not 'Hose'"),
        (command(name="calc"), "is one of the core's"),
        (command(fields=(Field("lang", "text", LABEL),)), "is one of the core's"),
        (command(fields=(DEPTH, Field("units", "text", LABEL))), "is one of the core's"),
        (command(arguments=("file",)), 'no field for the argument "file"'),
        (
            command(fields=(Field("a", "text", LABEL, many=True), DEPTH), arguments=("a", "depth")),
            "only the last",
        ),
    ],
)
def test_what_cannot_be_used_leaves_the_plugin_out(plugin, said):
    with pytest.raises(thuyluc.InputError, match=f'"mine" is not in use: .*{said}'):
        with_kinds(plugin)


def test_two_plugins_cannot_add_one_key():
    keys = {"site": Section(LABEL, (DEPTH,))}
    with pytest.raises(thuyluc.InputError, match='"site" clashes with that of the plugin "mine"'):
        with_kinds(inspector(project_keys=keys), inspector(name="other", project_keys=keys))


def nothing(*_arguments):
    return Working()


@pytest.mark.parametrize(
    ("plugin", "said"),
    [
        (inspector(table_field={}), "may be meant as table_fields"),
        (kind(api.Inspector, reveiw=nothing), "may be meant as review"),
        (inspector(project_review=nothing), "may be meant as review_project"),
        (inspector(check_tank=nothing), 'check_tank of its "mine" has no effect'),
        (altered(review=nothing), 'review of its "square" has no effect'),
        (kind(api.Inspector), "has no review, review_project or chapter"),
    ],
)
def test_a_misnamed_member_is_a_warning_and_a_fault(plugin, said):
    assert said in str(calculated(line(), plugin).warnings()[0])
    with pytest.raises(AssertionError, match=said):
        check_plugin(plugin)


def test_a_method_that_the_kind_calls_itself_is_no_fault():
    def review(self, scenario):
        return next(self.check_tank() for _once in [1])

    assert (
        calculated(line(), kind(api.Inspector, review=review, check_tank=nothing)).warnings() == []
    )


def test_the_checker_finds_a_default_that_is_no_choice():
    with pytest.raises(AssertionError, match="the default of 'a' is not one of"):
        check_plugin(adding(Field("a", "choice", LABEL, choices=("m",), default="metre")))


def test_a_result_that_is_kept_is_printed_though_it_has_no_blocks():
    def review(*_arguments):
        working = Working()
        working.keep("count", _("Occupancy"), 77)
        return working

    curve = api.Characteristic(lambda flow: 5e5 + 0 * flow)
    source = kind(api.SourceType, characteristic=lambda *_: curve, review=review)
    result = calculated(line(sources=[{"node": "S", "type": "mine"}]), source)
    assert "Occupancy  77" in result.to_text(language="en")


def test_the_names_kept_for_the_core_are_those_of_its_commands():
    console = Console("en")
    root = program(console)
    assert tuple(root.commands)[: len(CORE_COMMANDS)] == CORE_COMMANDS
    assert set(root.commands) - set(console.registry.commands) == set(CORE_COMMANDS)
    for name in ("new", "tool"):
        root.commands[name].make_context(name, [], resilient_parsing=True)

    def options(*commands):
        params = (one for c in commands for one in c.get_params(click.Context(c)))
        own = [p for p in params if isinstance(p, click.Option) and "field_" not in p.name]
        return {one.opts[-1][2:].replace("-", "_") for one in own}

    registry, of = console.registry, root.commands
    assert options(of["tool"].commands["tank"]) == set(core_options(registry.calculators["tank"]))
    assert options(of["new"].commands["tree"]) == set(core_options(registry.starters["tree"]))
    assert options(of["report"]) == set(core_options(registry.document_formats["pdf"]))
    reading = options(*(of[name] for name in ("calc", "report", "size", "convert")))
    limits = {"velocity", "margin", "smallest", "sizes"}
    assert reading | limits == set(core_options(registry.project_formats["yaml"]))
