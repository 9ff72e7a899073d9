"""A project as CSV files: UTF-8 with a BOM, commas, and a point as the decimal mark."""

import csv
import io
import re
from collections.abc import Iterable, Iterator

from thuyluc.api import Project, Refusal, Wording, _, number_text
from thuyluc_plugins.workbook.writing.slots import Content, Part, parts_of

_Line = Iterable[float | str]
_FORMULA_ERROR = re.compile(r"#N/A|#NAME\?|#(REF|DIV/0|VALUE|NUM|NULL|SPILL)!")


def write_folder(content: Content, project: Project, wording: Wording) -> dict[str, bytes]:
    """A file for each table that has rows. Names and headers are the same in every language."""
    ids = {str(row.get("id")) for row in content.get("nodes", ())}
    numbered = [own for own in ids if re.fullmatch(r"\d+[.,]\d+", own)]
    if numbered and all(own[-2:] in (".0", ",0") and own[:-2] not in ids for own in numbered):
        cause = _(
            'In a CSV file, the id "{typed}" would be read as a whole number.', typed=min(numbered)
        )
        raise Refusal(cause, _("Save it in another format."))
    parts = parts_of(content, project)
    files = {f"{part.name}.csv": _file(_lines(part)) for part in parts if part.name in content}
    files.setdefault("project.csv", _file(_lines(parts[0])))
    defaults = [(part.name, *pair) for part in parts for pair in part.default_cells().items()]
    if defaults:
        files["defaults.csv"] = _file([("table", "key", "value"), *defaults])
    return files


def _lines(part: Part) -> Iterator[_Line]:
    if not part.section.is_table:
        yield "key", "value"
        yield from part.cells(part.rows[0]).items()
        return
    names = [name for name, slot in part.slots.items() if slot.is_common]
    yield names
    for cells in map(part.cells, part.rows):
        yield [cells.get(name, "") for name in names]


def _file(lines: Iterable[_Line]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(map(_text, line) for line in lines)
    return text.getvalue().encode("utf-8-sig")


def _text(cell: float | str) -> str:
    """A cell as CSV text. Text that looks like a formula gets a leading space.

    The space stops a spreadsheet from running it, and the reader strips the space again.

    >>> _text("=1+1"), _text(-1.5)
    (' =1+1', '-1.5')
    """
    if not isinstance(cell, str):
        return number_text(cell)
    if _FORMULA_ERROR.fullmatch(cell):
        cause = _('In a CSV file, "{typed}" would be read as the error of a formula.', typed=cell)
        raise Refusal(cause, _("Save it in another format."))
    return f" {cell}" if cell.startswith(("=", "+", "-", "@")) else cell
