"""Pipe sizes as people type them: `1 1/4`, `1-1/4"`, `1¼`, `DN32` and `Ø42` are one size."""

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
#: The DN of steel pipe, by the rounded outside diameter that the trade calls it by.
BY_OUTSIDE = {
    21: 15, 27: 20, 33: 25, 34: 25, 42: 32, 48: 40, 49: 40, 60: 50, 73: 65, 76: 65, 89: 80, 90: 80,
    113: 100, 114: 100, 140: 125, 141: 125, 165: 150, 168: 150, 219: 200, 273: 250, 323: 300,
    324: 300, 325: 300,
}  # fmt: skip
_NUMBER = r"(\d{1,4}(?:\.\d{1,4})?)"
_NOMINAL = re.compile(r"dn\s*[-=]?\s*(\d{1,4})(?:\s*mm)?|(\d{1,4})\s*a")
_DIAMETER = re.compile(
    rf"(?:(dn)|(ø|od)|(d))?\s*[-=]?\s*{_NUMBER}\s*(mm)?(?:\s*[x×*]\s*{_NUMBER}\s*(?:mm)?)?"
)
_IMPERIAL = re.compile(rf"(?:(?:(\d\d?)[ -]+)?(\d)/([1-9])|{_NUMBER})\s*(\"|''|”|′′|in|inch)?")
_TWO_NAMES = re.compile(r"([^()]+?)\s*\(([^()]+)\)|(.+?)\s*[/–,;-]?\s*((?:ø|dn|od).+)")
_DIAMETER_SIGNS = re.compile(r"[ø⌀∅φϕф]|%%c|phi|fi")
_SMALLEST = 15


@dataclass(frozen=True)
class Size:
    """A size as typed. The lengths are in millimetres, and the material decides which pipe it is.

    `nominal` is the DN; with a `sign`, it is that of steel pipe.
    """

    nominal: int | None = None
    outside: float | None = None
    wall: float | None = None
    #: `Ø` or `D`, if `outside` is all that was typed, and could be a DN too.
    sign: str = ""

    def __str__(self) -> str:
        wall = f"×{self.wall:g}" if self.wall else ""
        if self.outside is None:
            return f"DN{self.nominal}{wall}"
        outside = f"{self.sign or 'Ø'}{self.outside:g}{wall}"
        return outside if self.sign or not self.nominal else f"DN{self.nominal} ({outside})"


def size_name(nominal: int, units: str) -> str:
    """The name of a DN in a unit system: `DN32`, or `1 1/4` in `us` units."""
    return _INCHES[nominal] if units == "us" and nominal in _INCHES else f"DN{nominal}"


def read_size(typed: str) -> Size:
    """Read a size. A bare number is in inches, unless it is a DN: `20` is DN20, `20"` is not.

    >>> [str(read_size(one)) for one in ("1¼", "phi 42", "%%c34x3,2", "DN25 (Ø34)")]
    ['DN32', 'Ø42', 'Ø34×3.2', 'DN25 (Ø34)']
    """
    spaced = re.sub("(?=[¼½¾])", " ", typed[:100].lower())
    text = unicodedata.normalize("NFKC", spaced).replace("\u2044", "/").replace(",", ".")
    text = _DIAMETER_SIGNS.sub("ø", text).strip().removeprefix("ống").strip()
    size = _one_name(text)
    if size is None and (match := _TWO_NAMES.fullmatch(text)):
        size = _both(*(_one_name(name.strip()) for name in match.groups() if name))
    if size is None:
        raise Refusal(
            _('"{typed}" is not a pipe size.', typed=typed[:60]),
            _("Write it as DN32, Ø42, 1 1/4 or 114x3, or give the bore as diameter."),
        )
    return size


def _one_name(text: str) -> Size | None:
    if match := _NOMINAL.fullmatch(text):
        return _of_nominal(int(match[1] or match[2]))
    if match := _IMPERIAL.fullmatch(text.removeprefix("ø").strip()):
        whole, top, bottom, decimal, mark = match.groups()
        inches = float(decimal) if decimal else int(whole or 0) + int(top) / int(bottom)
        is_metric = inches in _INCHES or (text.startswith("ø") and inches >= _SMALLEST)
        if inches in _BY_INCHES and (mark or not is_metric):
            return Size(_BY_INCHES[inches])
    if not (match := _DIAMETER.fullmatch(text)):
        return None
    is_nominal, is_outside, has_d, digits, has_unit, thickness = match.groups()
    number, wall = float(digits), float(thickness) if thickness else None
    # 34x27 is a reducer.
    if wall is not None and not 0 < wall < number / 4:
        return None
    if is_nominal:
        return _of_nominal(int(number), wall) if number.is_integer() else None
    if wall:
        return Size(None, number, wall)
    is_bare = not (is_outside or has_d)
    if not number or (is_bare and not has_unit and number < _SMALLEST):
        return None
    if number == 70 or (is_bare and number in _INCHES and number not in BY_OUTSIDE):
        return _of_nominal(int(number))
    nominal = BY_OUTSIDE.get(round(number), round(number))
    return Size(nominal, number, None, "Ø" if is_outside else "D")


def _of_nominal(number: int, wall: float | None = None) -> Size | None:
    # Annex B's tables call the 2½ inch pipe DN70.
    return Size(65 if number == 70 else number, None, wall) if number else None


def _both(one: Size | None, other: Size | None) -> Size | None:
    """A size that is named twice: by its DN and by its outside diameter, or in inches too."""
    if one is None or other is None:
        return None
    if one.outside is not None:
        one, other = other, one
    if one.outside is not None:
        # D25 (Ø34): the lesser number is the DN.
        one, other = sorted((one, other), key=lambda size: size.outside or 0)
        one = Size(round(one.outside or 0))
    if other.outside is None:
        return one if one.nominal == other.nominal else None
    return Size(one.nominal, other.outside, other.wall or one.wall)
