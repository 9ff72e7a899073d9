"""A standard that chooses its own outlets, through a `Search`."""

from dataclasses import replace
from itertools import combinations
from types import SimpleNamespace

import numpy as np
import pytest

import thuyluc
from helpers.plugins import Square, calculated, kind, with_kinds
from thuyluc import api
from thuyluc.api import Criteria, Field, _
from thuyluc.testing import check_plugin

#: Each valve's height, and the length of its own 50 mm pipe from the source.
VALVES = {"A": (10, 20), "B": (30, 10), "C": (20, 400), "D": (0, 10)}


class Pairs(api.Search):
    name, label, roles = "pairs", _("Open sinks"), ("hose",)
    fields = (Field("most_sets", "count", _("Quantity"), default=99),)

    def search(self, trials):
        sets = list(combinations(trials.candidates, trials.basis.criteria.heads))
        found = trials.rank(sets[: trials.project.options["most_sets"]])
        found.working.results["offered"] = len(sets)
        return found


class Valve(api.SinkType):
    """It draws 5 L/s at any pressure."""

    name, label = "valve", _("Sinks")

    def discharge(self, sinks, context):
        return api.Discharge(np.full(sinks.size, 0.005), 0.0, role="hose")


def standard(**changes):
    asked = Criteria(0, 0, 0, 1800, min_pressure=2e5, heads=2, search="pairs")
    return kind(api.Standard, criteria=lambda *_: replace(asked, **changes))


def needed(name):
    """2 bar, the height, and the friction of the law `Square` at 5 L/s, in bar."""
    height, length = VALVES[name]
    return (2e5 + 9806.65 * height + 20 * length * 0.005**2 / 0.05**5) / 1e5


def job(source=(), **more):
    return {
        "method": "square",
        "units": "metric",
        "nodes": [{"id": id, "elevation": z} for id, (z, _) in {"S": (0, 0), **VALVES}.items()],
        "pipes": [
            {"from": "S", "to": id, "length": n, "diameter": 50} for id, (_, n) in VALVES.items()
        ],
        "sinks": [
            {"node": id, "type": "valve", "zone": "low" if id in "AD" else "high"} for id in VALVES
        ],
        "sources": [{"node": "S", **dict(source)}],
        "criteria": {"standard": "mine"},
        "scenarios": [{"open": "auto"}],
        **more,
    }


def solved(content, instead=None, **changes):
    return calculated(content, Square(), Valve(), instead or Pairs(), standard(**changes))


def test_the_worst_pair_is_opened_and_held_to_the_criterias_pressure():
    result = solved(job({"type": "fixed-pressure", "pressure": 10}))
    [found] = result.to_dict()["scenarios"]
    assert needed("C") > needed("B")
    assert "C" in found["open"] and len(found["open"]) == 2
    assert (found["demand"]["flow"], found["demand"]["pressure"]) == pytest.approx(
        (600, needed("C"))
    )
    search = found["search"]
    assert (search["tried"], search["angle"], search["results"]) == (6, None, {"offered": 6})
    margins = [10 - needed(name) for name in "CCCBB"]
    assert [at["margin"] for at in search["peaking"]] == pytest.approx(margins, abs=1e-4)
    assert not result.ok and not any("stay shut" in str(said) for said in result.warnings())
    text = result.to_text(language="en")
    assert "Sets of open sinks that were tried: 6." in text and "branch lines" not in text


def test_its_option_its_zone_and_the_listed_sinks_count():
    [first] = solved(job(options={"most_sets": 1})).to_dict()["scenarios"]
    assert (first["open"], first["demand"]["pressure"]) == (["A", "B"], pytest.approx(needed("B")))
    scenarios = [{"open": "auto", "zone": "low"}, {"open": ["auto", "B"], "zone": "low"}]
    low, more = solved(job(scenarios=scenarios)).to_dict()["scenarios"]
    assert (low["open"], more["open"]) == (["A", "D"], ["A", "B", "D"])
    assert low["demand"]["pressure"] == pytest.approx(needed("A"))


def hydrants(*ks):
    return [
        {"node": id, "type": "hydrant", "k": k, "min_pressure": 1}
        for id, k in zip(VALVES, ks, strict=True)
    ]


def test_the_most_favourable_set_draws_the_most_water():
    content = job({"type": "fixed-pressure", "pressure": 10}, sinks=hydrants(50, 50, 50, 50))
    [found] = solved(content).to_dict()["scenarios"]
    assert found["search"]["favourable"]["open"] == ["A", "D"]
    content["sources"] = [{"node": "S"}]
    assert solved(content).to_dict()["scenarios"][0]["search"]["favourable"]["open"] == ["A", "D"]


def test_a_set_that_the_supply_cannot_deliver_is_the_worst():
    # D is the lowest and nearest, but takes 849 L/min from a curve that ends at 500.
    source = {"type": "curve", "curve": [[0, 5.2], [500, 5.0]]}
    [found] = solved(job(source, sinks=hydrants(50, 50, 50, 600)), heads=1).to_dict()["scenarios"]
    assert found["open"] == ["D"]
    assert found["search"]["highest"]["open"] == ["B"]
    assert {check["id"]: check["ok"] for check in found["checks"]}["supply-flow"] is False


def test_sizing_by_velocity_serves_the_valves_that_are_not_the_worst_too():
    content = job()
    content["pipes"] = [pipe | {"diameter": None, "size": "DN25"} for pipe in content["pipes"]]
    project = thuyluc.build(registry=with_kinds(Square(), Valve(), Pairs(), standard()), **content)
    # 5 L/s at 3 m/s needs a bore of 46 mm.
    assert (
        list(thuyluc.size(project, "velocity", velocity=3).after.project.network.pipes["nominal"])
        == [50] * 4
    )


@pytest.mark.parametrize(
    ("content", "changes", "said"),
    [
        (job(), {"search": "pair"}, 'no search "pair".* Did you mean "pairs"'),
        (job(), {"heads": 5}, "found no set of sinks"),
        (job(), {"min_pressure": 0}, "no minimum: A, B, C, D"),
        (job(sinks=[{"node": "A", "type": "sprinkler", "k": 80}]), {}, "no sinks for this search"),
    ],
)
def test_what_cannot_be_searched_is_refused(content, changes, said):
    with pytest.raises(thuyluc.ThuylucError, match=said):
        solved(content, **changes)


def doing(search):
    return kind(
        api.Search, name="pairs", roles=("hose",), search=lambda self, trials: search(trials)
    )


def elsewhere(trials):
    found = trials.rank([trials.candidates[:2]])
    return replace(found, worst=replace(found.worst, sinks=np.array([99])))


@pytest.mark.parametrize(
    ("search", "said"),
    [
        (lambda trials: trials.rank([[0, 99]]), "only rows of the sinks"),
        (lambda trials: trials.rank([["A", "B"]]), "only rows of the sinks"),
        (lambda trials: trials.rank([[0, 0]]), "each sink only once"),
        (lambda trials: trials.rank([[0], []]), "none empty"),
        (lambda trials: trials.solve(np.array([0, 1]), np.array([1])), "must add up"),
        (lambda trials: [0, 1], "list in place of AreaSearch"),
        (elsewhere, "in place of Trials.candidates"),
    ],
)
def test_a_search_that_breaks_the_rules_gives_no_figure(search, said):
    with pytest.raises((ValueError, thuyluc.SolveError), match=said):
        solved(job(), doing(search))
    with pytest.raises(AssertionError, match=said):
        check_plugin(doing(search))


def test_the_checker_runs_a_search_and_compares_its_claim():
    def other(trials):
        found = trials.rank([trials.candidates[:2], trials.candidates[-2:]])
        return replace(found, worst=replace(found.worst, sinks=trials.candidates[:2]))

    assert check_plugin(Pairs(), {"pairs": {"most_sets": 20}}) is None
    with pytest.raises(AssertionError, match="are not those of that set"):
        check_plugin(doing(other))


def test_progress_is_reported():
    calls, registry = [], with_kinds(Square(), Valve(), Pairs(), standard())
    thuyluc.calculate(
        thuyluc.build(registry=registry, **job()), progress=lambda *at: calls.append(at)
    )
    assert calls[-1][0] == 6


def test_a_search_that_opens_fewer_than_the_least_number_fails():
    single = kind(Pairs, name="pairs", search=lambda _s, t: t.rank(combinations(t.candidates, 1)))
    result = solved(job(), single, heads=None, min_heads=2)
    assert [check.id for check in result.checks() if check.ok is False] == ["criteria-heads"]


def test_an_area_or_a_density_that_the_search_cannot_apply_is_named():
    def first_two(self, trials):
        return trials.rank([trials.candidates[:2]])

    search = kind(Pairs, name="pairs", search=first_two)
    result = solved(job(), search, heads=None, area=500.0, density=1e-4)
    assert {check.id: check.ok for check in result.checks()}["criteria-area"] is None
    assert "density is not applied to heads that have no coverage: A, B" in str(
        result.warnings()[-1]
    )


def test_a_role_that_no_sink_has_is_named_beside_those_there_are():
    with pytest.raises(thuyluc.InputError, match="the roles hydrant, and the sinks have hose"):
        solved(job(), kind(Pairs, name="pairs", roles=("hydrant",)))


def test_the_checker_tries_a_search_under_the_standard_whose_fields_it_reads():
    def by_jets(self, trials):
        return trials.rank(combinations(trials.candidates, trials.basis.values["jets"]))

    own = standard()
    own.fields = (Field("jets", "count", _("Quantity"), default=2),)
    kinds = [own, kind(Pairs, name="pairs", search=by_jets)]
    assert check_plugin(SimpleNamespace(register_standards=api.hookimpl(lambda: kinds))) is None


def test_sets_are_ranked_with_the_flow_that_is_made_up():
    """B is the highest, but 25 L/s more through the long pipe to C costs more than the height."""
    content = job()
    content["pipes"][2]["length"] = 40
    [plain] = solved(content, heads=1).to_dict()["scenarios"]
    [found] = solved(content, heads=1, min_flow=0.03, shortfall="make-up").to_dict()["scenarios"]
    assert (plain["open"], found["open"]) == (["B"], ["C"])
    friction = 20 * 40 * 0.03**2 / 0.05**5
    assert found["demand"]["pressure"] == pytest.approx((2e5 + 9806.65 * 20 + friction) / 1e5)
