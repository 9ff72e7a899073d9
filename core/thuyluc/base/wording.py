"""Put messages and numbers into words, in one language or in two side by side."""

import datetime
import locale
import math
import os
import sys
from collections.abc import Sequence
from functools import cache, cached_property
from importlib.resources import files
from pathlib import Path

from thuyluc.base.statements import Statement, statements
from thuyluc.base.text import Text
from thuyluc.base.units import Dimension, Measure

LANGUAGES = ("vi", "en", "vi+en", "en+vi")
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
BUILT_IN_CATALOGUE = Path(str(files("thuyluc_locales")))


def system_language() -> str:
    """`vi` on a Vietnamese system, else `en`."""
    names = (os.environ.get(name) for name in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"))
    name = next(filter(None, names), "")
    if not name and sys.platform == "win32":
        import ctypes

        name = locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage(), "")
    return "vi" if (name or locale.getlocale()[0] or "").lower().startswith("vi") else "en"


@cache
def translations(language: str, folders: tuple[Path, ...]) -> dict[str, str]:
    """The translation of every message, by its English. A built-in one wins over a plugin's."""
    if language == "en":
        return {}
    from babel.messages.pofile import read_po

    found = {}
    for folder in (*folders, BUILT_IN_CATALOGUE):
        for path in sorted((folder / language).rglob("*.po")):
            with path.open("rb") as file:
                for entry in read_po(file):
                    if entry.id and entry.string and not entry.fuzzy:
                        found[str(entry.id)] = str(entry.string)
    return found


class Wording:
    """Puts messages and numbers into the reader's language and units.

    With two languages, numbers and dates follow the first. `catalogues` are the folders of the
    plugins' translations: `Project.wording` passes them for you.
    """

    def __init__(
        self, language: str | None = None, units: str = "metric", catalogues: Sequence[Path] = ()
    ) -> None:
        #: `vi`, `en`, `vi+en` or `en+vi`. By default it is the system's language.
        self.language: str = language or system_language()
        if self.language not in LANGUAGES:
            raise ValueError(f"language must be one of {LANGUAGES}, not {language!r}")
        #: The same as a list of one or two.
        self.languages: list[str] = self.language.split("+")
        #: The unit system: `us`, `metric` or `tcvn`.
        self.units: str = units
        self._catalogues = tuple(catalogues)

    def lines(self, value: object) -> list[str]:
        """A `Text`, `Measure`, number or list in each language. Equal lines are given once."""
        return list(dict.fromkeys(self._render(value, language) for language in self.languages))

    def line(self, value: object) -> str:
        """The same as `lines`, joined into one line with " / "."""
        return " / ".join(self.lines(value))

    def fixed(self, value: float, decimals: int) -> str:
        """A number with so many decimals. Thousands are not grouped, as 1,500 reads two ways."""
        if not math.isfinite(value):
            return ""
        return f"{value:z.{decimals}f}".replace(".", self._decimal_mark)

    def brief(self, value: float, decimals: int = 0, digits: int = 4) -> str:
        """A number to at least so many decimals and significant digits, without trailing zeros."""
        if not math.isfinite(value):
            return ""
        if 0 < abs(value) < 1e-5:
            mantissa, power = f"{value:.{digits}e}".split("e")
            raised = str(int(power)).translate(_SUPERSCRIPTS)
            return f"{self.brief(float(mantissa), digits=digits + 1)}×10{raised}"
        if value:
            decimals = max(decimals, digits - 1 - math.floor(math.log10(abs(value))))
        shown = self.fixed(value, decimals)
        return shown.rstrip("0").rstrip(self._decimal_mark) if decimals > 0 else shown

    def symbol(self, dimension: Dimension, unit: str | None = None) -> str:
        """The symbol of the reader's unit for a dimension, or of `unit` if that is given."""
        return dimension.unit(unit or self.units).symbol

    def measure(self, measure: Measure) -> str:
        """A measure as a number and its unit, such as "3.5 m". NaN gives an empty text."""
        unit = measure.dimension.unit(measure.unit or self.units)
        value = measure.number(self.units)
        # In any real unit, a billionth is the solver's rounding.
        value = 0.0 if unit.symbol and abs(value) < 1e-9 else value
        number = self.brief(value, unit.decimals, 3 if unit.symbol else 4)
        if not number or unit.symbol in ("", "%"):
            return number and number + unit.symbol
        return f"{number} {unit.symbol}"

    @cached_property
    def _decimal_mark(self) -> str:
        if self.languages[0] == "en":
            return "."
        from babel.numbers import get_decimal_symbol

        return get_decimal_symbol(self.languages[0])

    def _render(self, value: object, language: str) -> str:
        if isinstance(value, str):
            return value
        if isinstance(value, Text):
            message = translations(language, self._catalogues).get(value.message, value.message)
            if isinstance(value, Statement):
                message = statements(value, message)
            gaps = {name: self._render(gap, language) for name, gap in value.values.items()}
            return message.format_map(gaps) if gaps else message
        if isinstance(value, Measure):
            return self.measure(value)
        if isinstance(value, float):
            return self.brief(value)
        if isinstance(value, list | tuple):
            parts = [self._render(item, language) for item in value]
            return ("; " if any("," in part for part in parts) else ", ").join(parts)
        if isinstance(value, datetime.date):
            from babel.dates import format_date

            # Documents in Vietnam write "năm" before the year, where the usual form has a comma.
            form = "d MMMM 'năm' y" if self.languages[0] == "vi" else "long"
            return format_date(value, form, locale=self.languages[0])
        return "" if value is None else str(value)
