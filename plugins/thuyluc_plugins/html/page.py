"""A document as one page of HTML."""

from base64 import b64encode
from collections.abc import Iterator, Sequence
from html import escape
from importlib.resources import files

from thuyluc.api import (
    Block,
    Cover,
    Document,
    Facts,
    Figure,
    Formula,
    Heading,
    Paragraph,
    Sheet,
    Wording,
    _,
)
from thuyluc_plugins.html.mathml import equation
from thuyluc_plugins.html.tables import facts, table
from thuyluc_plugins.html.words import paired, typed


def write_page(document: Document, wording: Wording) -> str:
    """Cover, summary, contents and the rest, with the style and the pictures inside."""
    style = files(__package__).joinpath("style.css").read_text(encoding="utf-8")
    # Escape every character, so that the user's text cannot end the string or the style element.
    footer = "".join(f"\\{ord(letter):06x}" for letter in document.footer)
    parts = [
        f'<!DOCTYPE html>\n<html lang="{wording.languages[0]}"><head><meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{escape(wording.line(document.title))}</title>",
        f'<style>\n{style}@page {{ @bottom-left {{ content: "{footer}"; }} }}\n</style>',
        "</head><body>",
    ]
    if document.cover:
        parts += _cover(document.cover, wording)
    else:
        parts.append(f"<h1>{paired(document.title, wording)}</h1>")
    parts.append("<main>")
    # The contents follow the summary, which ends at the first new page.
    contents = list(_contents(document.blocks, wording))
    for number, block in enumerate(document.blocks):
        if isinstance(block, Heading) and block.new_page:
            parts, contents = parts + contents, []
        parts += _block(block, number, wording)
    parts.append(f"</main><footer>{typed(document.footer)}</footer></body></html>\n")
    return "\n".join(parts)


def _cover(cover: Cover, wording: Wording) -> Iterator[str]:
    yield "<header>"
    if cover.logo:
        yield f'<img class="logo" alt="" src="{_data("image/png", cover.logo)}">'
    yield f"<h1>{paired(cover.heading, wording)}</h1>"
    yield f'<p class="title">{typed(cover.title)}</p>'
    yield from facts([*cover.facts, *cover.revision], wording)
    yield '<table class="signatures"><tr>'
    yield from (f'<th scope="col">{paired(role, wording)}</th>' for role, _name in cover.signatures)
    yield "</tr><tr>"
    yield from (f"<td>{typed(name)}</td>" for _role, name in cover.signatures)
    yield "</tr></table></header>"


def _contents(blocks: Sequence[Block], wording: Wording) -> Iterator[str]:
    yield f'<nav class="new-page"><h2>{paired(_("Contents"), wording)}</h2><ul>'
    for number, block in enumerate(blocks):
        if isinstance(block, Heading) and block.level < 3:
            title = paired(block.text, wording, inline=True)
            yield f'<li class="level-{block.level}"><a href="#s{number}">{title}</a></li>'
    yield "</ul></nav>"


def _block(block: Block, number: int, wording: Wording) -> Iterator[str]:
    match block:
        case Heading(text, level, new_page):
            tag, breaks = f"h{level + 1}", ' class="new-page"' * new_page
            yield f'<{tag} id="s{number}"{breaks}>{paired(text, wording)}</{tag}>'
        case Paragraph(text, tone):
            yield f'<p class="{tone}">{paired(text, wording)}</p>'
        case Facts(rows):
            yield from facts(rows, wording)
        case Sheet():
            yield from table(block, wording)
        case Formula(label):
            yield f'<div class="formula"><p>{paired(label, wording)}</p>'
            yield f"<div>{equation(block, wording)}</div></div>"
        case Figure(caption):
            source = _data("image/svg+xml", block.render(wording, "svg"))
            yield f'<figure><img alt="{escape(wording.line(caption))}" src="{source}">'
            yield f"<figcaption>{paired(caption, wording)}</figcaption></figure>"


def _data(kind: str, content: bytes) -> str:
    return f"data:{kind};base64,{b64encode(content).decode()}"
