"""The keys under `results` and `criteria`, learnt by running the samples and the examples."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

import thuyluc
from thuyluc.api import Text, Working

from .page import ROOT, ManualError, Writer, built_ins, codes, phrases


@dataclass
class Key:
    """One result: the program's label for it if it has one, and the keys inside it."""

    label: Text | None = None
    inner: dict[str, None] = field(default_factory=dict)


@cache
def result_keys() -> dict[tuple[str, str], dict[str, Key]]:
    """Every result, by its place (calculator, element, criteria, review or project) and owner."""
    found: dict[tuple[str, str], dict[str, Key]] = defaultdict(dict)
    examples = sorted((ROOT / "docs/examples").glob("*.yaml"))
    for path in (Path(__file__).with_name("samples.yaml"), *examples):
        result = thuyluc.calculate(thuyluc.load(path, registry=built_ins()))
        for owner, working in _workings(result):
            for name, value in working.results.items():
                key = found[owner].setdefault(name, Key(working.labels.get(name)))
                key.inner |= dict.fromkeys(_inner(value))
    return dict(found)


def _inner(value: object) -> Iterator[str]:
    """The keys inside a result, at any depth."""
    if isinstance(value, Mapping):
        yield from value
    for item in (
        value.values() if isinstance(value, Mapping) else value if isinstance(value, list) else ()
    ):
        yield from _inner(item)


def _workings(result: thuyluc.Result) -> Iterator[tuple[tuple[str, str], Working]]:
    for done in result.project.calculations:
        yield ("calculator", done.calculator.name), done.working
    yield from ((("project", judge.name), working) for judge, working in result.findings)
    for scenario in result.scenarios:
        if basis := scenario.basis:
            yield ("criteria", basis.standard.name), basis.criteria.working
        yield from ((("review", judge.name), working) for judge, working in scenario.findings)
        for element, working in scenario.reviews:
            if element.kind:
                yield ("element", element.kind.name), working


def result_table(writer: Writer, place: str, owner: str) -> str:
    """One owner's results. `results.toml` describes those that the program gives no fixed label."""
    if (place, owner) not in result_keys():
        raise ManualError(f"Add the {place} {owner} to docs/generate/samples.yaml.")
    shared = phrases("results")["any"]
    own = phrases("results").get(place, {}).get(owner, {})
    rows = []
    seen = result_keys()[place, owner]
    # What only a rare project brings out is known from its description alone.
    for name, key in (seen | {name: Key() for name in own if name not in seen}).items():
        if key.label and not key.label.values and name not in own:
            said = writer.say(key.label)
        elif pair := own.get(name) or shared.get(name):
            said = writer.pick(pair)
        else:
            raise ManualError(f"Describe {place}.{owner}.{name} in text/results.toml.")
        rows.append([f"`{name}`", f"{said}: {codes(key.inner)}" if key.inner else said])
    return writer.table("result meaning", rows, "keys")


def scenario_results(writer: Writer) -> Iterator[str]:
    """What plugins add to a scenario or a project. Like tables are shown once."""
    for wanted in ("criteria", "review", "element", "project"):
        yield f"### {writer.word(f'results_{wanted}')}"
        owners = defaultdict(list)
        for place, owner in sorted(result_keys()):
            if place == wanted:
                owners[result_table(writer, place, owner)].append(owner)
        for table, names in owners.items():
            yield f"#### {codes(names)}"
            yield table
