"""What a number format makes a cell show: a date, a percentage, or a unit beside the number."""

import datetime
import math
import re
from dataclasses import dataclass

from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format
from openpyxl.utils.datetime import from_excel

from thuyluc.api import Literal, number_text
from thuyluc_plugins.workbook.grid import Cell, Dated, Shown, Unread

#: The built-in formats by number. Those whose pattern depends on the country are all dates.
BUILT_IN = {
    **dict.fromkeys((*range(27, 37), *range(50, 59), *range(71, 82)), "d/m"),
    **BUILTIN_FORMATS,
}
_QUOTED = re.compile(r'"[^"]*"|\\.|\[[^\]]*\]')
_TOKEN = re.compile(r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].|(general|.)', re.I)
_SIGNS = " +-−±()\xa0"


@dataclass(frozen=True)
class NumberFormat:
    """The parts of a format that change what a number means."""

    is_date: bool = False
    shows_year: bool = False
    is_percent: bool = False
    #: The text before and after the number, such as `DN` or `L/s`.
    before: str = ""
    after: str = ""
    #: What the number is divided by to be shown: each comma after the digits stands for 1,000.
    divisor: int = 1

    @classmethod
    def of(cls, code: str) -> "NumberFormat | None":
        """The format of a code; `None` if it shows the plain number.

        >>> NumberFormat.of('"DN"0').before, NumberFormat.of('0.0\\\\ "L/s"').after
        ('DN', 'L/s')
        """
        bare = _QUOTED.sub("", code := code[:255])
        if "%" in bare:
            return cls(is_percent=True)
        if is_date_format(bare):
            return cls(is_date=True, shows_year="y" in bare.lower())
        before, digits, after = "", "", ""
        for quoted, escaped, currency, plain in _TOKEN.findall(code):
            if plain == ";":
                break
            if plain.lower() == "general" or (plain and plain in "0#?.,@"):
                digits, after = digits + plain, ""
            elif digits:
                after += quoted + escaped + currency + plain
            else:
                before += quoted + escaped + currency + plain
        divisor = 1000 ** (len(digits) - len(digits.rstrip(",")))
        before = before.lstrip(_SIGNS)
        after = after.strip().removesuffix(")" * ("(" not in after))
        found = cls(before=before, after=after, divisor=divisor)
        return found if digits and found != cls() else None


def number_cell(number: float, form: NumberFormat | None, epoch: datetime.datetime) -> Cell:
    """The cell for a stored number in a format."""
    if not math.isfinite(number * 100):
        return Unread("#NUM!")
    plain = int(number) if number.is_integer() and abs(number) < 1e15 else number
    if form is None:
        return plain
    if form.is_percent:
        return Literal(number_text(float(f"{number * 100:.15g}")) + "%")
    if form.is_date:
        moment = from_excel(number, epoch) if 1 <= number < 2_900_000 else None
        day = moment.date() if isinstance(moment, datetime.datetime) else None
        return Dated(day, form.shows_year)
    return Shown(plain, number / form.divisor, form.before, form.after)
