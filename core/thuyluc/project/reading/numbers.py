"""Read numbers as people type them."""

import math
import re
import unicodedata
from dataclasses import dataclass

from thuyluc.base.errors import Refusal
from thuyluc.base.text import _

_FRACTION = re.compile(r"([+-]?)(?:(\d{1,6})[ -])?(\d{1,2})/([1-9]\d?)(?![\d.,])\s*(.*)", re.S)
_DECIMAL = re.compile(r"([+-]?) ?([\d.,]*\d[.,]?(?: \d{3}(?:[.,]\d+)?)*)(e[+-]?\d+)?\s*(.*)", re.S)
_FEET_INCHES = re.compile(r"([+-]?)(\d{1,6})\s*(?:'|ft)\s*-?\s*(\d.*?)\s*(?:\"|''|in)")
_TWO_READINGS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = re.compile(r"[1-9]\d{0,2}([., ])\d{3}(?:\1\d{3})*(?:(?!\1)([.,])\d+)?")
_PLAIN = re.compile(r"\d*(?:([.,])\d*)?")
_LOOKALIKES = str.maketrans("−–‒’′”“⁄", "---''\"\"/", "\u200b\ufeff")


@dataclass(frozen=True)
class Number:
    """A typed number and the unit after it.

    `mark` is its decimal mark, if it has one. It is `doubtful` if that mark could also group
    thousands, as in 1,500; `value` then takes the mark as a decimal one.
    """

    value: float
    unit: str = ""
    mark: str = ""
    doubtful: bool = False

    @property
    def is_labelled(self) -> bool:
        """Whether the unit is in square brackets: it comes from a header, and confirms nothing."""
        return self.unit.startswith("[")


def read_number(typed: str) -> Number:
    """Split a number from its unit.

    >>> read_number("3,5 m")
    Number(value=3.5, unit='m', mark=',', doubtful=False)
    >>> read_number("8'3\\"").value
    8.25
    """
    spaced = re.sub(r"(?<=\d)(?=[¼½¾])", " ", typed[:200])
    text = unicodedata.normalize("NFKC", spaced).translate(_LOOKALIKES).strip().lower()
    if match := _FEET_INCHES.fullmatch(text):
        inches = read_number(match[3])
        if not inches.unit:
            feet = int(match[2]) + inches.value / 12
            return Number(-feet if match[1] == "-" else feet, "ft", inches.mark)
    if match := _FRACTION.fullmatch(text):
        value = int(match[2] or 0) + int(match[3]) / int(match[4])
        return Number(-value if match[1] == "-" else value, match[5])
    if len(typed) <= 200 and (match := _DECIMAL.fullmatch(text)):
        sign, digits, power, unit = match.groups("")
        doubtful = bool(_TWO_READINGS.fullmatch(digits)) and not power
        mark = None
        if plain := _PLAIN.fullmatch(digits):
            mark = plain[1] or ""
        elif grouped := _GROUPED.fullmatch(digits):
            mark = grouped[2] or {".": ",", ",": "."}.get(grouped[1], "")
            digits = digits.replace(grouped[1], "")
        if mark is not None:
            value = float(sign + digits.replace(",", ".") + power)
            if math.isfinite(value):
                return Number(value, unit, mark, doubtful)
    raise Refusal(
        _('"{typed}" is not a number.', typed=typed[:60]), _("Write it as 3.5, 3,5 or 3.5 m.")
    )
