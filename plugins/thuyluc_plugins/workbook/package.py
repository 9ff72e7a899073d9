"""Stream the XML parts of a workbook, with size limits that a crafted file cannot bypass."""

import struct
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from xml.parsers import expat

from thuyluc.api import InputError, Place, Problem, _
from thuyluc_plugins.workbook.grid import too_large

MOST_UNPACKED_MEGABYTES = 300
_MOST_MEGABYTES = 100
_MOST_ELEMENTS = 20_000_000
_CHUNK = 1 << 18

Attributes = dict[str, str]
_DAMAGE = (
    zipfile.BadZipFile, zlib.error, struct.error, expat.ExpatError, EOFError, LookupError,
    ValueError, OverflowError, RuntimeError,
)  # fmt: skip


@contextmanager
def undamaged(place: Place, *also: type[Exception]) -> Iterator[None]:
    """Turn the errors of a damaged file into an `InputError`."""
    errors: tuple[type[Exception], ...] = (*_DAMAGE, *also)
    try:
        yield
    except errors as error:
        cause = _("This is not an Excel workbook, or it is damaged.")
        mend = _("Open it in Excel or LibreOffice, and save it as .xlsx.")
        raise InputError(Problem(cause, mend, place)) from error


def file_bytes(path: Path) -> bytes:
    """A workbook's bytes. Raises `InputError` if there are too many."""
    if path.stat().st_size > _MOST_MEGABYTES * 1_000_000:
        cause = _("The file is larger than {most} MB.", most=_MOST_MEGABYTES)
        raise InputError(Problem(cause, _("Split the project."), Place(str(path))))
    return path.read_bytes()


class Package:
    """An open workbook file."""

    def __init__(self, path: Path) -> None:
        self.place = Place(str(path))
        data = file_bytes(path)
        if data.startswith(b"\xd0\xcf\x11\xe0"):
            cause = _("The workbook has a password, or is in the old .xls format.")
            raise InputError(Problem(cause, _("Save it as .xlsx, with no password."), self.place))
        # Count the zip entries first, because `ZipFile` loads the whole list into memory.
        if data.count(b"PK\x01\x02") > 20_000:
            too_large(self.place)
        self.zip = zipfile.ZipFile(path)
        self.parts = {part.filename.replace("\\", "/").lower(): part for part in self.zip.filelist}
        self._elements = 0

    def check_size(self) -> None:
        """Refuse a workbook that is too large when unpacked.

        The declared sizes can be trusted, because no part is read past its declared size.
        """
        if sum(part.file_size for part in self.zip.filelist) > MOST_UNPACKED_MEGABYTES * 1_000_000:
            cause = _("The workbook unpacks to more than {most} MB.", most=MOST_UNPACKED_MEGABYTES)
            mend = _("Copy the project's sheets to a new workbook, or split the project.")
            raise InputError(Problem(cause, mend, self.place))
        if any(part.compress_type not in (0, zipfile.ZIP_DEFLATED) for part in self.zip.filelist):
            raise ValueError("a workbook's parts are stored or deflated")

    def elements(self, part: str, *tags: str) -> list[tuple[str, Attributes]]:
        """The elements of a small part that have one of these tags, in order."""
        found: list[tuple[str, Attributes]] = []

        def start(tag: str, attributes: Attributes) -> None:
            if tag in tags:
                found.append((tag, {k.rpartition(":")[2]: v for k, v in attributes.items()}))

        if self.parts[part.lower()].file_size > 30_000_000:
            too_large(self.place)
        self.scan(part, start, lambda tag: None, lambda text: None, 1_000_000)
        return found

    def scan(
        self,
        part: str,
        start: Callable[[str, Attributes], None],
        end: Callable[[str], None],
        text: Callable[[str], None],
        most: int = _MOST_ELEMENTS,
    ) -> None:
        """Parse a part, calling `start` and `end` for each element and `text` for its text.

        Tags are passed without their namespace prefix. `most` limits the number of elements.
        """
        depth = count = fed = 0

        def opened(tag: str, attributes: Attributes) -> None:
            nonlocal depth, count
            depth += 1
            count += 1
            start(tag.rpartition(":")[2] if ":" in tag else tag, attributes)

        def closed(tag: str) -> None:
            nonlocal depth
            depth -= 1
            end(tag.rpartition(":")[2] if ":" in tag else tag)

        def refuse_entities(*_declared: object) -> None:
            raise ValueError("a workbook declares no document type")

        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = opened, closed
        parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = text, refuse_entities
        with self.zip.open(self.parts[part.lower()]) as file:
            while chunk := file.read(_CHUNK):
                parser.Parse(chunk, False)
                fed += len(chunk)
                is_endless = fed - parser.CurrentByteIndex > 16 * _CHUNK
                if depth > 100 or is_endless or len(parser.intern) > 10_000:
                    raise ValueError("no spreadsheet writes such XML")
                if count > most or self._elements + count > _MOST_ELEMENTS:
                    too_large(self.place)
            parser.Parse(b"", True)
        self._elements += count
