"""The contents list: a TOC field whose entries are already filled in."""

from collections.abc import Sequence
from typing import NamedTuple

from docx.document import Document as WordFile
from docx.oxml import parse_xml
from docx.oxml.ns import qn

from thuyluc.api import Wording, _
from thuyluc_plugins.word.markup import NAMESPACES, NEW_PAGE, paired, paragraph, run
from thuyluc_plugins.word.styles import Styles
from thuyluc_plugins.word.widths import ems

DEEPEST = 2
_TAB = run("\t")
_END = '<w:r><w:fldChar w:fldCharType="end"/></w:r>'
#: The settings that the schema puts after `w:updateFields`, as far as Word writes them first.
_LATER_SETTINGS = (
    *("w:hdrShapeDefaults", "w:footnotePr", "w:endnotePr", "w:compat", "w:docVars", "w:rsids"),
    *("m:mathPr", "w:attachedSchema", "w:themeFontLang", "w:clrSchemeMapping"),
    *("w:shapeDefaults", "w:decimalSymbol", "w:listSeparator"),
)


class Entry(NamedTuple):
    """One heading in the list."""

    #: Its place among the document's blocks.
    at: int
    depth: int
    number: str
    text: object
    page: int


def bookmarked(at: int, runs: str) -> str:
    """A heading's runs inside the bookmark that its entry links to."""
    start = f'<w:bookmarkStart w:id="{10_000 + at}" w:name="{_name(at)}"/>'
    return f'{start}{runs}<w:bookmarkEnd w:id="{10_000 + at}"/>'


def contents_xml(
    entries: Sequence[Entry], wording: Wording, styles: Styles, room: int, new_page: bool
) -> str:
    """The list under its title."""
    title = paired(wording.lines(_("Contents")), wording, between=run(" / "))
    parts = [paragraph(styles.paragraph("Contents Title"), title, NEW_PAGE * new_page)]
    widest = dict.fromkeys(range(1, DEEPEST + 1), 400)
    for entry in entries:
        # In twips, with room for bold type. A template's number may be as long as "Chương IV".
        needed = round(230 * styles.stretch() * ems(entry.number)) + 150
        widest[entry.depth] = max(widest[entry.depth], needed)
    for entry in entries:
        name, text = _name(entry.at), paired(wording.lines(entry.text), wording, between=run(" / "))
        page = _begin(f"PAGEREF {name} \\h") + run(str(entry.page)) + _END
        link = f'<w:hyperlink w:anchor="{name}">{run(entry.number)}{_TAB}{text}{_TAB}{page}'
        opening = _begin(f'TOC \\o "1-{DEEPEST}" \\h \\z') * (entry is entries[0])
        runs = f"{opening}{link}</w:hyperlink>{_END * (entry is entries[-1])}"
        left = 400 * (entry.depth - 1) + widest[entry.depth]
        tabs = (
            f'<w:tabs><w:tab w:val="left" w:pos="{left}"/>'
            f'<w:tab w:val="right" w:leader="dot" w:pos="{room}"/></w:tabs>'
        )
        parts.append(paragraph(styles.paragraph(f"toc {entry.depth}"), runs, tabs))
    return "".join(parts)


def update_on_opening(file: WordFile) -> None:
    """Ask Word to put its own page numbers in the list. Those written here are estimates."""
    settings = file.settings.element
    for old in settings.findall(qn("w:updateFields")):
        settings.remove(old)
    later = {qn(tag) for tag in _LATER_SETTINGS}
    at = next((at for at, one in enumerate(settings) if one.tag in later), len(settings))
    settings.insert(at, parse_xml(f'<w:updateFields {NAMESPACES} w:val="true"/>'))


def _name(at: int) -> str:
    return f"_Toc{900_000_000 + at}"


def _begin(instruction: str) -> str:
    return (
        '<w:r><w:fldChar w:fldCharType="begin"/></w:r>'
        f'<w:r><w:instrText xml:space="preserve"> {instruction} </w:instrText></w:r>'
        '<w:r><w:fldChar w:fldCharType="separate"/></w:r>'
    )
