"""Text as HTML, in one language or two."""

from html import escape

from thuyluc.api import Wording


def typed(text: str) -> str:
    """Escape text for HTML, keeping its line breaks."""
    return escape(text).replace("\n", "<br>")


def paired(value: object, wording: Wording, *, inline: bool = False) -> str:
    """A value as HTML. A second language goes on the next line, or after " / " if `inline`."""
    if isinstance(value, str):
        return typed(value)
    first, *second = map(typed, wording.lines(value))
    if not second:
        return first
    return f'{first}{" / " if inline else "<br>"}<i lang="{wording.languages[1]}">{second[0]}</i>'
