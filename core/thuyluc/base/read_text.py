"""Decode a text file, in whichever encoding an editor saved it."""

import codecs
import re
import unicodedata
from pathlib import Path

from thuyluc.base.errors import InputError, Place, Problem
from thuyluc.base.text import _

MOST_MEGABYTES = 100
# The mark of UTF-32 starts with that of UTF-16, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def read_text(path: Path, *, last_line: str = "") -> tuple[str, list[Problem]]:
    """A file's text, with composed accents and `\\n` line ends, and any warning about it.

    Reads UTF-8 and UTF-16 with or without a byte order mark, and Windows-1258. Raises
    `InputError` for a file that is too large or is not text. If a line starts with `last_line`,
    in either letter case, the text ends with those letters, and any bytes may follow them.
    """
    most = MOST_MEGABYTES * 1_000_000
    with path.open("rb") as file:
        data = file.read(most + 1)
    if len(data) > most:
        cause = _("The file is larger than {most} MB.", most=MOST_MEGABYTES)
        raise InputError(Problem(cause, _("Split the project."), Place(str(path))))
    if last_line:
        data = _cut_after(data, last_line)
    text, warnings = _decode(data, Place(str(path)))
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    return unicodedata.normalize("NFC", text), warnings


def _cut_after(data: bytes, last_line: str) -> bytes:
    """The bytes up to the end of `last_line`; all of them if no line starts with it."""
    line = re.compile(r"[\r\n][ \t]*" + re.escape(last_line), re.IGNORECASE)
    # What follows the line can hide the file's encoding, so each width of letter is tried.
    for encoding in ("latin-1", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"):
        text = data.decode(encoding, "replace")
        if found := line.search(text):
            data = data[: len(text[: found.end()].encode(encoding))]
    return data


def _decode(data: bytes, place: Place) -> tuple[str, list[Problem]]:
    encoding = _evident_encoding(data)
    mend = _("Save it as UTF-8.")
    if (text := _as(data, encoding or "utf-8")) is not None:
        return text, []
    if encoding in (None, "utf-8-sig") and (line := _damaged_line(data)):
        cause = _("The file is UTF-8, but this line has a damaged character.")
        raise InputError(Problem(cause, _("Type it again."), Place(place.file, line)))
    if encoding is None and (text := _as(data, "cp1258")) is not None:
        cause = _("The file is not UTF-8, and was read as Windows-1258: check its accents.")
        return text, [Problem(cause, mend, place)]
    raise InputError(Problem(_("The file is not text in a known encoding."), mend, place))


def _evident_encoding(data: bytes) -> str | None:
    """The encoding that a byte order mark or the zero bytes show; else `None`."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Most letters of a project are ASCII, and in UTF-16 each of those has one zero byte.
    start = data[:4096]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _damaged_line(data: bytes) -> int | None:
    """The first line that is not UTF-8, if the rest of the file plainly is."""
    text = data.decode("utf-8", "replace")
    bad = text.count("\ufffd")
    sound = len(text) - len(text.encode("ascii", "ignore")) - bad
    if "\0" in text or not 0 < bad <= sound:
        return None
    return text.count("\n", 0, text.index("\ufffd")) + 1


def _as(data: bytes, encoding: str) -> str | None:
    """The decoded text; `None` if the bytes are not text in this encoding."""
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        return None
    return None if "\0" in text else text
