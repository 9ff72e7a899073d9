"""Nominal pipe sizes: `1 1/4`, `1-1/4"`, `1¼`, `DN32` and `D32` are one size."""

import re
import unicodedata
from dataclasses import dataclass
from fractions import Fraction

from thuyluc.base.errors import Refusal
from thuyluc.base.text import _

_INCHES = {
    15: "1/2", 20: "3/4", 25: "1", 32: "1 1/4", 40: "1 1/2", 50: "2", 65: "2 1/2", 80: "3",
    90: "3 1/2", 100: "4", 125: "5", 150: "6", 200: "8", 250: "10", 300: "12", 350: "14",
    400: "16", 450: "18", 500: "20", 600: "24",
}  # fmt: skip
_BY_INCHES = {float(sum(map(Fraction, inches.split()))): dn for dn, inches in _INCHES.items()}
_NUMBER = r"(\d{1,4}(?:\.\d{1,4})?)"
_METRIC = re.compile(r"(?:dn|d|ø|φ|phi)\s*-?\s*(\d{1,4})(?:\s*mm)?|(\d{1,4})\s*(?:mm|a)")
_WALL = re.compile(rf"(?:d|ø|φ|phi)?\s*{_NUMBER}\s*[x×*]\s*{_NUMBER}")
_IMPERIAL = re.compile(rf"(?:(?:(\d\d?)[ -]+)?(\d)/([1-9])|{_NUMBER})\s*(\"|''|”|′′|in|inch)?")


@dataclass(frozen=True)
class Size:
    """A size as typed: a DN, or an outside diameter and a wall in millimetres."""

    nominal: int | None = None
    outside: float | None = None
    wall: float | None = None


def size_name(nominal: int, units: str) -> str:
    """The name of a DN in a unit system: `DN32`, or `1 1/4` in `us` units."""
    return _INCHES[nominal] if units == "us" and nominal in _INCHES else f"DN{nominal}"


def read_size(typed: str) -> Size:
    """Read a size. A bare number is in inches, unless it is a DN: `20` is DN20, `20"` is not."""
    spaced = re.sub("(?=[¼½¾])", " ", typed.lower())
    text = unicodedata.normalize("NFKC", spaced).replace("\u2044", "/").replace(",", ".").strip()
    if match := _WALL.fullmatch(text):
        return Size(outside=float(match[1]), wall=float(match[2]))
    number = None
    if match := _METRIC.fullmatch(text):
        number = int(match[1] or match[2])
    elif match := _IMPERIAL.fullmatch(text):
        whole, top, bottom, decimal, mark = match.groups()
        inches = float(decimal) if decimal else int(whole or 0) + int(top) / int(bottom)
        if inches in _BY_INCHES and (mark or inches not in _INCHES):
            number = _BY_INCHES[inches]
        elif not mark and inches >= 15 and inches.is_integer():
            number = int(inches)
    if not number:
        raise Refusal(
            _('"{typed}" is not a pipe size.', typed=typed),
            _("Write it as 1 1/4, DN32 or 114x3, or give the bore as diameter."),
        )
    # Annex B's tables call the 2½ inch pipe DN70.
    return Size(65 if number == 70 else number)
