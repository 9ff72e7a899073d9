"""A document as one page of HTML."""

from base64 import b64encode
from collections.abc import Iterator, Sequence
from dataclasses import replace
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
from thuyluc_plugins.html.tables import facts, is_wide, table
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
    numbers, turned = _numbers(document.blocks), _turned(document.blocks)
    contents = list(_contents(document.blocks, numbers, wording))
    for at, block in enumerate(document.blocks):
        if isinstance(block, Heading) and block.new_page and contents:
            parts, contents = parts + contents, []
            block = replace(block, new_page=False)
        shown = "\n".join(_block(block, at, numbers.get(at, ""), wording))
        parts.append(f'<div class="landscape">{shown}</div>' if at in turned else shown)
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


def _numbers(blocks: Sequence[Block]) -> dict[int, str]:
    """Each heading's number, by its place. A skipped level is ignored, so that none has a zero."""
    numbers, levels, section = {}, list[int](), list[int]()
    for at, block in enumerate(blocks):
        if isinstance(block, Heading):
            levels = [*(level for level in levels if level < block.level), block.level]
            *above, last = [*section, 0][: len(levels)]
            section = [*above, last + 1]
            numbers[at] = ".".join(map(str, section))
    return numbers


def _turned(blocks: Sequence[Block]) -> set[int]:
    """The places of the wide tables, and of the headings and the paragraph that lead to them."""
    turned: set[int] = set()
    for at, block in reversed(list(enumerate(blocks))):
        leads = at + 1 in turned and (
            isinstance(block, Heading) or (isinstance(block, Paragraph) and is_wide(blocks[at + 1]))
        )
        if leads or is_wide(block):
            turned.add(at)
    return turned


def _contents(blocks: Sequence[Block], numbers: dict[int, str], wording: Wording) -> Iterator[str]:
    yield f'<nav class="new-page"><h2>{paired(_("Contents"), wording)}</h2><ul>'
    for at, block in enumerate(blocks):
        if isinstance(block, Heading) and (depth := numbers[at].count(".") + 1) < 3:
            title = _numbered(numbers[at], paired(block.text, wording, inline=True))
            yield f'<li class="level-{depth}"><a href="#s{at}">{title}</a></li>'
    yield "</ul></nav>"


def _numbered(number: str, title: str) -> str:
    return f'<span class="section">{number} </span><span>{title}</span>'


def _block(block: Block, at: int, number: str, wording: Wording) -> Iterator[str]:
    match block:
        case Heading(text, _level, new_page):
            tag, breaks = f"h{number.count('.') + 2}", ' class="new-page"' * new_page
            yield f'<{tag} id="s{at}"{breaks}>{_numbered(number, paired(text, wording))}</{tag}>'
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
