"""Show what was given, as it was understood, from the field declarations."""

from collections.abc import Iterator, Sequence

from thuyluc.base.text import Text
from thuyluc.document.blocks import Block, Facts, Paragraph, Sheet
from thuyluc.model.field_help import says_something, shown
from thuyluc.model.fields import Field, Values


def inputs(fields: Sequence[Field], values: Values, *first: tuple[Text, object]) -> Iterator[Block]:
    """The values that were given for some fields, after the rows `first`. Records make a table."""
    given = [field for field in fields if says_something(field, values.get(field.name))]
    rows = [(f.label, shown(f, values[f.name])) for f in given if not (f.many and f.fields)]
    if first or rows:
        yield Facts([*first, *rows])
    for field in given:
        if field.many and field.fields:
            records = values[field.name]
            used = [f for f in field.fields if any(says_something(f, r[f.name]) for r in records)]
            yield Paragraph(field.label)
            cells = [[shown(inner, record[inner.name]) for inner in used] for record in records]
            yield Sheet.of_rows([inner.label for inner in used], cells)
