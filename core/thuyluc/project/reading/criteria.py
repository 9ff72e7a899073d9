"""Read design criteria, and let their standard look them up."""

import math
from numbers import Real

from thuyluc.base.errors import Refusal
from thuyluc.base.text import _
from thuyluc.interfaces.plugin_faults import unusable
from thuyluc.interfaces.schema import Section
from thuyluc.interfaces.standard import Basis
from thuyluc.model.draft import Row
from thuyluc.project.reading.text_values import read_pairs
from thuyluc.project.reading.values import ValueReader
from thuyluc.project.setting import Setting


def read_basis(
    reader: ValueReader, section: Section, setting: Setting, holder: Row, shared: object = None
) -> Basis | None:
    """A row's `criteria`. Criteria that name no standard only change the `shared` ones."""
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
    standard, values = reader.registry.standards[name], reader.record(section.fields_of(name), row)
    if len(reader.problems) > before:
        return None
    try:
        criteria = standard.criteria(values, setting)
        # Every comparison with NaN is false, so it would quietly ask for nothing.
        # Only the duration may be unknown: the checks that need it are then not made.
        figures = (value for name, value in vars(criteria).items() if name != "duration")
        if any(isinstance(value, Real) and math.isnan(value) for value in figures):
            raise unusable(standard, reader.registry)
        return Basis(standard, values, criteria)
    except Refusal as refusal:
        reader.refuse(refusal, row)
        return None
