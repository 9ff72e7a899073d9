"""Take a value as the text that was typed."""

import datetime
import re
import unicodedata
from decimal import Decimal
from numbers import Real
from pathlib import PurePath
from typing import Any

from thuyluc.base.errors import Place, Refusal
from thuyluc.base.text import _
from thuyluc.base.units import is_quantity
from thuyluc.model.draft import Origin, Row


def as_text(raw: Any) -> str:
    """A value as text, without the invisible differences of spaces and Unicode forms."""
    if isinstance(raw, float) and raw.is_integer():
        raw = int(raw)
    if is_quantity(raw) or isinstance(raw, PurePath):
        raw = str(raw)
    if not isinstance(raw, str | Real | Decimal | datetime.date):
        cause = _("A single value is expected here, not a list or a table.")
        raise Refusal(cause, _("Give one value; if it is text, put it in quotes."))
    text = str(raw)
    if not text.isascii():
        text = unicodedata.normalize("NFC", text).replace("\xa0", " ").strip("\u200b\ufeff")
    if not text.isprintable():
        text = re.sub("[\x00-\x08\x0b-\x1f\x7f\ud800-\udfff\ufffe\uffff]", "", text)
    return text.strip()


def read_pairs(text: str, place: Place) -> Row:
    """Read a mapping typed in one cell as `key=value; key=value`. A value may hold semicolons.

    >>> read_pairs("name=A; curve=0 @ 140; 500 @ 100", Place())
    {'name': 'A', 'curve': '0 @ 140; 500 @ 100'}
    """
    lead, *pieces = re.split(r"(?:^|[;,])\s*([a-z_]+)\s*=", text.strip())
    keys, values = pieces[::2], [value.strip("; ") for value in pieces[1::2]]
    if lead or len(set(keys)) < len(keys):
        cause = _('"{typed}" is not known.', typed=text[:60])
        raise Refusal(cause, _("Write it as key=value; key=value, with each key once."))
    row = Row(Origin(place.file, place.sheet, dict.fromkeys(keys, place.column or "")), place.line)
    row.update((key, value) for key, value in zip(keys, values, strict=True) if value)
    return row
