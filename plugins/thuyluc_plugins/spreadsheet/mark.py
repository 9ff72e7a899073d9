"""Tell a dossier from any other workbook, since only a dossier may be replaced by a new one."""

import hashlib
import zlib
from collections.abc import Sequence
from pathlib import Path
from xml.etree import ElementTree
from zipfile import BadZipFile, ZipFile

from thuyluc.api import Wording, _

#: A custom property of the file. Excel and LibreOffice keep it when they save.
PROPERTY = "thuyluc dossier"
_MOST_BYTES = 2_000_000
_DAMAGE = (
    OSError, BadZipFile, zlib.error, ElementTree.ParseError, EOFError, LookupError, ValueError,
    RuntimeError,
)  # fmt: skip


def mark(sheets: Sequence[str]) -> str:
    """The property's value. It no longer fits once someone adds, removes or renames a sheet."""
    return "sheets-" + hashlib.sha256("\n".join(sorted(sheets)).encode()).hexdigest()[:16]


def is_dossier(path: Path) -> bool:
    """Whether a file is surely a dossier, with no sheet of the engineer's own."""
    try:
        with ZipFile(path) as package:
            book = _part(package, "xl/workbook.xml")
            sheets = [sheet.attrib["name"] for sheet in book.iterfind(".//{*}sheet")]
            if "docProps/custom.xml" not in package.namelist():
                return _is_as_written(package, book) and _open_a_dossier(sheets)
            properties = _part(package, "docProps/custom.xml")
            return any(
                one.get("name") == PROPERTY and one.findtext("*") == mark(sheets)
                for one in properties
            )
    except _DAMAGE:
        return False


def _part(package: ZipFile, name: str) -> ElementTree.Element:
    with package.open(name) as file:
        return ElementTree.fromstring(file.read(_MOST_BYTES))


def _is_as_written(package: ZipFile, book: ElementTree.Element) -> bool:
    """Whether XlsxWriter wrote it and nobody saved it since. Version 0.1 set no property."""
    about = _part(package, "docProps/core.xml")
    return (
        book.find("{*}fileVersion[@rupBuild='4505']") is not None
        and bool(about.findtext("{*}title"))
        and about.findtext("{*}lastModifiedBy") == ""
    )


def _open_a_dossier(sheets: list[str]) -> bool:
    """Whether the first sheets are named as a dossier's, in any language."""
    for language in ("en", "vi", "en+vi", "vi+en"):
        cover, summary, report = (
            " - ".join(Wording(language).lines(name))
            for name in (_("Cover"), _("Summary"), _("Report"))
        )
        if sheets[:3] == [cover, summary, report] or sheets[:2] == [cover, report]:
            return True
    return False
