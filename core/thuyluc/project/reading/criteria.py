"""Read the design criteria, and let their standard look them up."""

import math
from dataclasses import replace
from numbers import Real

import numpy as np

from thuyluc.base.errors import Refusal
from thuyluc.base.text import _
from thuyluc.document.working import Working
from thuyluc.interfaces.plugin_faults import checked, unusable, wrong_return
from thuyluc.interfaces.registry import Registry
from thuyluc.interfaces.schema import Section
from thuyluc.interfaces.standard import Basis, Criteria
from thuyluc.model.draft import Row
from thuyluc.model.network import Network
from thuyluc.model.state import Outlets
from thuyluc.project.project import Scenario
from thuyluc.project.reading.text_values import read_pairs
from thuyluc.project.reading.values import ValueReader
from thuyluc.project.setting import Setting


def read_basis(
    reader: ValueReader, section: Section, setting: Setting, holder: Row, shared: object = None
) -> Basis | None:
    """Read the `criteria` of a project or a scenario; `None` if it has none, or a mistake.

    Criteria that name no standard are changes to the project's `shared` ones.
    """
    row, before = holder.get("criteria"), len(reader.problems)
    try:
        if isinstance(row, str) and "=" in row:
            row = read_pairs(row, holder.place("criteria"))
        if row is None:
            return None
        if not isinstance(row, Row):
            cause = _('"{key}" must be a mapping of keys to values.', key="criteria")
            raise Refusal(cause, _("Write it as key: value."))
    except Refusal as refusal:
        reader.refuse(refusal, holder, "criteria")
        return None
    if isinstance(shared, Row) and "standard" not in row:
        row = row.changed({**shared, **row})
    name = reader.record(section.fields, row, list(row))["standard"]
    if name is None:
        return None
    registry = reader.registry
    standard, values = registry.standards[name], reader.record(section.fields_of(name), row)
    if len(reader.problems) > before:
        return None
    try:
        criteria = checked(standard.criteria(values, setting), Criteria, standard, registry)
        checked(criteria.working, Working, standard, registry)
        # Every comparison with NaN is false, so it would quietly ask for nothing.
        # Only the duration may be unknown: the checks that need it are then not made.
        figures = (value for name, value in vars(criteria).items() if name != "duration")
        if any(isinstance(value, Real) and math.isnan(value) for value in figures):
            raise unusable(standard, registry)
        if not (criteria.area or criteria.heads or criteria.search):
            raise wrong_return(standard, registry, "area = 0", "area | heads | search")
        if criteria.search and criteria.search not in registry.searches:
            cause = _(
                'There is no search "{name}", which the standard needs.', name=criteria.search
            )
            raise Refusal(cause, registry.unknown(criteria.search, registry.searches))
        return Basis(standard, values, criteria, registry.searches.get(criteria.search or ""))
    except Refusal as refusal:
        reader.refuse(refusal, row)
        return None


def with_adjusted_sinks(scenario: Scenario, network: Network, registry: Registry) -> Scenario:
    """The scenario with the sinks as its standard and the inspectors adjust them."""
    assert scenario.basis is not None
    sinks = plain = Outlets.of_sinks(network, np.arange(network.sinks.size))
    for judge in (scenario.basis.standard, *registry.inspectors.values()):
        if (changed := judge.adjust_sinks(sinks, scenario, network)) is not None:
            sinks = checked(changed, Outlets, judge, registry)
            if not (np.array_equal(sinks.sink, plain.sink) and np.all(sinks.k >= 0)):
                raise unusable(judge, registry)
    if sinks is plain:
        return scenario
    return replace(scenario, basis=replace(scenario.basis, _sinks=sinks))
