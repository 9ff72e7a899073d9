"""Write the same sheets, with their look, as .xlsx, .xls, .ods or CSV."""

import csv
import unicodedata
import zipfile
from dataclasses import dataclass, field
from xml.sax.saxutils import escape, quoteattr

import xlsxwriter
import xlwt

SUFFIXES = (".xlsx", ".xls", ".ods")


@dataclass(frozen=True)
class Look:
    """A cell with text beside its number, a line through it, or `struck` text before its own."""

    value: object
    before: str = ""
    after: str = ""
    is_struck: bool = False
    struck: str = ""

    @property
    def code(self):
        return "General".join(f'"{text}"' if text else "" for text in (self.before, self.after))


@dataclass
class Sheet:
    rows: list
    hidden_columns: set = field(default_factory=set)
    #: Each as a row, a first column and a last column.
    merged: list = field(default_factory=list)

    def cells(self):
        for line, row in enumerate(self.rows):
            for column, cell in enumerate(row):
                if cell is not None:
                    yield line, column, cell if isinstance(cell, Look) else Look(cell)


def write(path, sheets):
    sheets = {name: own if isinstance(own, Sheet) else Sheet(own) for name, own in sheets.items()}
    {".xlsx": _xlsx, ".xls": _xls, ".ods": _ods, "": _csv}[path.suffix](path, sheets)
    return path


def _xlsx(path, sheets):
    with xlsxwriter.Workbook(path, {"strings_to_formulas": False}) as book:
        line_through = book.add_format({"font_strikeout": True})
        for name, sheet in sheets.items():
            page = book.add_worksheet(name)
            for line, first, last in sheet.merged:
                page.merge_range(line, first, line, last, "")
            for line, column, cell in sheet.cells():
                style = book.add_format({"num_format": cell.code, "font_strikeout": cell.is_struck})
                if cell.struck:
                    page.write_rich_string(line, column, line_through, cell.struck, cell.value)
                else:
                    page.write(line, column, cell.value, style)
            for column in sheet.hidden_columns:
                page.set_column(column, column, None, None, {"hidden": True})


def _xls(path, sheets):
    book = xlwt.Workbook(style_compression=2)
    for name, sheet in sheets.items():
        page = book.add_sheet(name, cell_overwrite_ok=True)
        for line, first, last in sheet.merged:
            page.merge(line, line, first, last)
        for line, column, cell in sheet.cells():
            style = xlwt.easyxf(f"font: struck_out {int(cell.is_struck)}", cell.code)
            if cell.struck:
                runs = [(cell.struck, xlwt.easyfont("struck_out 1")), cell.value]
                page.write_rich_text(line, column, runs)
            else:
                page.write(line, column, cell.value, style)
        for column in sheet.hidden_columns:
            page.col(column).hidden = True
    book.save(path)


def _ods_cell(cell, span):
    if cell is None:
        return "<table:table-cell/>"
    cell = cell if isinstance(cell, Look) else Look(cell)
    own = ' table:style-name="struck"' * cell.is_struck + f' table:number-columns-spanned="{span}"'
    text = escape(f"{cell.before}{cell.value}{cell.after}")
    if cell.struck:
        text = f'<text:span text:style-name="struck">{escape(cell.struck)}</text:span>{text}'
    kind = '"string"' if isinstance(cell.value, str) else f'"float" office:value="{cell.value}"'
    lines = "".join(f"<text:p>{line}</text:p>" for line in text.split("\n"))
    return f"<table:table-cell office:value-type={kind}{own}>{lines}</table:table-cell>"


def _ods(path, sheets):
    parts = [
        '<style:style style:name="struck">'
        '<style:text-properties style:text-line-through-style="solid"/></style:style>'
    ]
    for name, sheet in sheets.items():
        parts.append(f"<table:table table:name={quoteattr(name)}>")
        for column in range(max(map(len, sheet.rows))):
            shown = "collapse" if column in sheet.hidden_columns else "visible"
            parts.append(f'<table:table-column table:visibility="{shown}"/>')
        spans = {(line, first): last - first + 1 for line, first, last in sheet.merged}
        for line, row in enumerate(sheet.rows):
            cells = (_ods_cell(cell, spans.get((line, at), 1)) for at, cell in enumerate(row))
            parts.append(f"<table:table-row>{''.join(cells)}</table:table-row>")
        parts.append('<table:table-row table:number-rows-repeated="1000000"/></table:table>')
    with zipfile.ZipFile(path, "w") as file:
        file.writestr("META-INF/manifest.xml", "<manifest/>")
        file.writestr("content.xml", f"<document>{''.join(parts)}</document>")


def _csv(path, sheets):
    """As Excel saves them: each cell as it is shown."""
    path.mkdir()
    for name, sheet in sheets.items():
        with (path / f"{name}.csv").open("w", encoding="utf-8", newline="") as file:
            csv.writer(file, delimiter=";").writerows(
                [f"{c.before}{c.value}{c.after}" if isinstance(c, Look) else c for c in row]
                for row in sheet.rows
            )


#: TCVN 5712:1993. Each vowel bare, and then with grave, hook, tilde, acute and dot.
_TCVN3 = {
    "a": "a\xb5\xb6\xb7\xb8\xb9", "ă": "\xa8\xbb\xbc\xbd\xbe\xc6", "â": "\xa9\xc7\xc8\xc9\xca\xcb",
    "e": "e\xcc\xce\xcf\xd0\xd1", "ê": "\xaa\xd2\xd3\xd4\xd5\xd6", "i": "i\xd7\xd8\xdc\xdd\xde",
    "o": "o\xdf\xe1\xe2\xe3\xe4", "ô": "\xab\xe5\xe6\xe7\xe8\xe9", "ơ": "\xac\xea\xeb\xec\xed\xee",
    "u": "u\xef\xf1\xf2\xf3\xf4", "ư": "\xad\xf5\xf6\xf7\xf8\xf9", "y": "y\xfa\xfb\xfc\xfd\xfe",
}  # fmt: skip
_TONES = ("", "\u0300", "\u0309", "\u0303", "\u0301", "\u0323")
_VNI_MARKS = {"": " øûõùï", "\u0302": "âàåãáä", "\u0306": "êèúüéë"}


def _letters():
    for vowel, codes in _TCVN3.items():
        for at, tone in enumerate(_TONES):
            base, mark = (*unicodedata.normalize("NFD", vowel), "")[:2]
            if vowel in "ơư":
                base, mark = "ôö"["ơư".index(vowel)], ""
            vni = "iìæóíò"[at] if vowel == "i" else base + _VNI_MARKS[mark][at].strip()
            yield unicodedata.normalize("NFC", vowel + tone), codes[at], vni


_ENCODINGS = {
    "TCVN3": {"đ": "\xae", "Đ": "\xa7"} | {letter: old for letter, old, _vni in _letters()},
    "VNI": {"đ": "ñ", "Đ": "Ñ"} | {letter: old for letter, _tcvn3, old in _letters()} | {"ỵ": "î"},
}


def in_old_font(text, encoding):
    """A text as it is stored for .VnTime or VNI-Times. Capitals with accents become small."""
    codes = _ENCODINGS[encoding]
    return "".join(c if c.isascii() else codes.get(c, codes.get(c.lower(), c)) for c in text)
