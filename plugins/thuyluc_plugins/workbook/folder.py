"""Read a folder with a CSV file for each table."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from functools import partial
from itertools import islice
from pathlib import Path

from thuyluc.api import Draft, InputError, Place, Problem, Registry, _, read_text
from thuyluc_plugins.workbook.grid import (
    MOST_LETTERS,
    Cell,
    Findings,
    Grid,
    Unread,
    tidy,
    too_large,
)
from thuyluc_plugins.workbook.names import Names, plain
from thuyluc_plugins.workbook.old_fonts import decoded, encoding_of, readings
from thuyluc_plugins.workbook.reading import read_sources
from thuyluc_plugins.workbook.sources import Source

_SUFFIXES = (".csv", ".tsv")
_DELIMITERS = ",;\t|"
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t]*\n', re.I)
_ERRORS = {"#REF!", "#DIV/0!", "#VALUE!", "#NAME?", "#N/A", "#NUM!", "#NULL!", "#SPILL!"}
_LONGEST_LINE = 4_000_000
# An end marker that no text contains. If it ends up inside a cell, a quote was left open.
_END = "\0"


def is_table_file(name: str) -> bool:
    """Whether a file of this name would be read."""
    path = Path(name)
    return _is_csv(path) and Names(Registry()).table(path.stem) is not None


def read_folder(path: Path, registry: Registry, found: Findings) -> Draft:
    """The project in a folder."""
    if not path.is_dir():
        cause = _("This file has no suffix to tell its kind.")
        raise InputError(Problem(cause, _("Add one, such as .yaml or .xlsx."), Place(str(path))))
    names = Names(registry)
    words = {word for table in names.sections for word in names.columns(table).known}
    words |= {*names.tables, "key", "value"}
    sources = []
    stems = [file.stem for file in path.iterdir() if _is_csv(file)]
    # LibreOffice starts each file's name with the workbook's, as in job-Pipes.csv.
    leads = {stem.rpartition("-")[0] for stem in stems}
    shared = len(leads.pop()) + 1 if len(leads) == 1 and "" not in leads else 0
    for file in sorted(path.iterdir()):
        if _is_csv(file) and file.is_file():
            name = file.stem if names.table(file.stem) else file.stem[shared:]
            sources.append(Source(name, Place(str(file)), partial(_grid, file, words, found)))
        elif file.suffix.lower() in (".txt", ".xls", ".xlsx") and names.table(file.stem):
            found.warn(_("This file is not read."), _("Save it as CSV."), Place(str(file)))
    return read_sources(path, sources, registry, found)


def _is_csv(path: Path) -> bool:
    return path.suffix.lower() in _SUFFIXES and not path.name.startswith((".", "~$"))


def _grid(path: Path, words: set[str], found: Findings) -> Grid:
    grid = Grid(str(path))
    if path.stat().st_size > MOST_LETTERS:
        too_large(grid.place())
    text, warnings = (None if found.is_literal else _in_old_font(path)) or read_text(path)
    found.warnings += warnings
    found.letters += len(text)
    declared = _DECLARED.match(text)
    if declared and declared[1] in _DELIMITERS:
        delimiter, text = declared[1], "\n" + text[declared.end() :]
    else:
        delimiter = _delimiter(text[:20_000], words)
    is_spaced = bool(re.search(re.escape(delimiter) + ' +"[^"]', text))
    records = csv.reader(_lines(text, grid), delimiter=delimiter, skipinitialspace=is_spaced)
    line, limit = 1, csv.field_size_limit(_LONGEST_LINE)
    try:
        for record in records:
            if record == [_END]:
                break
            if record and record[-1].endswith(_END):
                raise csv.Error
            if cells := {at: _cell(own) for at, raw in enumerate(record) if (own := tidy(raw))}:
                found.keep(grid, line, cells)
                if " " in record:
                    grid.spaces.update((line, at) for at, raw in enumerate(record) if raw == " ")
                if delimiter == ",":
                    grid.widths[line] = len(record)
            line = records.line_num + 1
    except csv.Error as error:
        cause = _("A double quote opens on this line and is never closed.")
        raise InputError(Problem(cause, _("Close or remove it."), grid.place(line))) from error
    finally:
        csv.field_size_limit(limit)
    return grid


def _in_old_font(path: Path) -> tuple[str, list[Problem]] | None:
    """A file in TCVN3 or VNI, with a letter for each byte. Its cells are decoded later."""
    data = path.read_bytes()
    if b"\0" in data or data.decode("utf-8", "ignore").encode() == data:
        return None
    text = data.decode("latin-1").replace("\r\n", "\n").replace("\r", "\n")
    words = {word for word in re.findall(r"[^\n,;\t|\"]+", text) if not word.isascii()}
    encoding = encoding_of(words)
    mended = sum(bool(encoding and decoded(word, encoding)) for word in words)
    return (text, []) if encoding and mended > 0.8 * len(words) else None


def _lines(text: str, grid: Grid) -> Iterator[str]:
    for number, line in enumerate(io.StringIO(text), 1):
        if len(line) > _LONGEST_LINE or number > 2_000_000:
            too_large(grid.place(number))
        yield line
    yield _END


def _cell(text: str) -> Cell:
    if text[0] == "#" and text in _ERRORS:
        return Unread(text)
    # ="text" is how people stop a spreadsheet from reading text as a number or a date.
    if text[0] == "=" and len(text) > 3 and text[1] == text[-1] == '"':
        return text[2:-1]
    return text


def _delimiter(start: str, words: set[str]) -> str:
    """Guess the delimiter: the one that splits the most known names out of a line.

    A decimal comma cannot mislead this, because it never separates names.
    """
    scores: Counter[str] = Counter()
    for mark in _DELIMITERS:
        try:
            records = list(islice(csv.reader(io.StringIO(start), delimiter=mark), 60))
        except csv.Error:
            continue
        parted = [record for record in records if len(record) > 1]
        known = [sum(_is_known(cell, words) for cell in record) for record in parted]
        scores[mark] = 100 * max(known, default=0) + len(parted) * any(known)
    return max(_DELIMITERS, key=lambda mark: scores[mark])


def _is_known(cell: str, words: set[str]) -> bool:
    parts = re.split(r"\n| / |[(\[]", cell)
    return not re.search("[;\t]", cell) and any(
        plain(word) in words for part in parts for word in readings(part)
    )
