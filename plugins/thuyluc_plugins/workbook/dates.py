"""Recover a pipe size, such as 3/4, that a spreadsheet turned into a date."""

import datetime
import re

from thuyluc_plugins.workbook.grid import Dated

_MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split()  # noqa: SIM905
_MONTH = rf"({'|'.join(_MONTHS)}|thg ?\d\d?)"
_SHORT = re.compile(rf"(\d\d?)[- ]{_MONTH}|{_MONTH}[- ](\d\d?)")
_FULL = re.compile(r"(\d\d?)([/.-])(\d\d?)\2(\d{4}|\d\d)|(\d{4})-(\d\d)-(\d\d)(?:[ t]00:00:00)?")
# The order of day and month does not matter, because 4/3 and 2/1 are not sizes.
_FRACTIONS = {(1, 2): "1/2", (3, 4): "3/4"}
# A spreadsheet reads 1-1/4 as 1 January 2004.
_MIXED = {
    (1, 1, 2004): "1 1/4",
    (1, 1, 2002): "1 1/2",
    (1, 2, 2002): "2 1/2",
    (1, 3, 2002): "3 1/2",
}
# A date typed without a year gets the year it was typed in.
_RECENT = range(2010, 2100)


def size_of(cell: Dated) -> str | None:
    """The pipe size that was turned into this date, or `None` if no size fits.

    >>> size_of(Dated(datetime.date(2026, 4, 3))), size_of(Dated(datetime.date(2004, 1, 1)))
    ('3/4', '1 1/4')
    """
    if cell.day is None:
        return None
    low, high = sorted((cell.day.day, cell.day.month))
    if cell.day.year in _RECENT:
        return _FRACTIONS.get((low, high))
    return _MIXED.get((low, high, cell.day.year)) if cell.shows_year else None


def as_date(text: str) -> Dated | None:
    """Parse a date as a spreadsheet writes it to CSV, or return `None`.

    The day and the month of the result may be swapped.
    """
    year = _RECENT.start
    if match := _SHORT.fullmatch(text.lower()):
        name = match[2] or match[3]
        day = int(match[1] or match[4])
        month = _MONTHS.index(name) + 1 if name in _MONTHS else int(name[3:])
    elif match := _FULL.fullmatch(text.lower()):
        day, month = int(match[1] or match[7]), int(match[3] or match[6])
        year = int(match[4] or match[5]) + 2000 * (len(match[4] or "") == 2)
    else:
        return None
    try:
        return Dated(datetime.date(year, month, day))
    except ValueError:
        return Dated(None)
