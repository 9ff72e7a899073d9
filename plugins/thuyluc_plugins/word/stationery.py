"""The empty Word file that a dossier is written into: the default A4, or the firm's template."""

import io
import re
import zipfile
import zlib
from copy import deepcopy
from pathlib import Path
from typing import Any

import docx
from docx.document import Document as WordFile
from docx.opc.constants import CONTENT_TYPE
from docx.opc.exceptions import OpcError
from docx.oxml import parse_xml
from docx.oxml.ns import qn
from docx.shared import Emu, Mm

from thuyluc.api import Refusal, _
from thuyluc_plugins.word.markup import NAMESPACES
from thuyluc_plugins.word.styles import FONT, house_styles

_TEMPLATE_TYPE = CONTENT_TYPE.WML_DOCUMENT_MAIN.replace(".document.", ".template.")
_A4 = {"page_width": 210, "page_height": 297, "left_margin": 30}
_A4 |= {"right_margin": 20, "top_margin": 20, "bottom_margin": 20}
#: The kinds of part that only a template's body uses. They are removed with the body.
_BODY_PARTS = ("image", "hyperlink", "chart", "oleObject", "package")
_BROKEN = (
    *(zipfile.BadZipFile, zlib.error, OpcError, SyntaxError, EOFError, RuntimeError),
    *(LookupError, ValueError, AttributeError, TypeError),
)
_LEAST_ROOM = Mm(80)


def house_file(language: str) -> WordFile:
    """A4, with 30 mm at the binding and 20 mm elsewhere, in Times New Roman throughout."""
    file = docx.Document()
    file.styles.element[:] = house_styles(language)
    _drop(file.part, ("stylesWithEffects", "customXml", "numbering"))
    _drop(file.part.package, ("thumbnail", "extended-properties"))
    theme = next(r.target_part for r in file.part.rels.values() if r.reltype.endswith("/theme"))
    faces = rb'(<a:(?:latin|font script="Viet") typeface=")[^"]*'
    theme._blob = re.sub(faces, rb"\g<1>" + FONT.encode(), theme.blob)
    # Without mode 15, Word opens the file in compatibility mode.
    file.settings.element[:] = parse_xml(
        f'<w:settings {NAMESPACES}><w:compat><w:compatSetting w:name="compatibilityMode" '
        'w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat>'
        '<m:mathPr><m:mathFont m:val="Cambria Math"/><m:dispDef/></m:mathPr></w:settings>'
    )[:]
    section = file.sections[-1]
    for name, millimetres in _A4.items():
        setattr(section, name, Mm(millimetres))
    section.footer_distance = section.header_distance = Mm(10)
    _empty(file)
    return file


def firm_file(template: str | Path) -> WordFile:
    """The template without its body. It keeps its last section's setup, headers and footers."""
    name = str(template)
    try:
        if not (path := Path(template)).is_file():
            raise FileNotFoundError(name)
        data = path.read_bytes()
    except (OSError, ValueError) as error:
        cause = _('The template "{name}" is missing or cannot be read.', name=name)
        raise Refusal(cause, _("Check its path, or leave the template out."), "template") from error
    try:
        file = docx.Document(_as_document(data))
        _empty(file)
    except _BROKEN as error:
        cause = _('The template "{name}" is damaged, or is not a .docx or .dotx file.', name=name)
        mend = _("Open it in Word and save it as .docx or .dotx, with no password or macros.")
        raise Refusal(cause, mend, "template") from error
    if min(Page(file).room(landscape=False)) < _LEAST_ROOM.twips:
        cause = _('The page of the template "{name}" is too small for the tables.', name=name)
        raise Refusal(cause, _("Give it a larger page or narrower margins."), "template")
    _drop(file.part, _BODY_PARTS)
    return file


def _as_document(data: bytes) -> io.BytesIO:
    """Convert a .dotx to a .docx, which python-docx can open. Only one content type differs."""
    with (
        zipfile.ZipFile(io.BytesIO(data)) as old,
        zipfile.ZipFile(copy := io.BytesIO(), "w") as new,
    ):
        for name in old.namelist():
            part = old.read(name)
            if name == "[Content_Types].xml":
                part = part.replace(
                    _TEMPLATE_TYPE.encode(), CONTENT_TYPE.WML_DOCUMENT_MAIN.encode()
                )
            new.writestr(name, part)
    return copy


def _drop(owner: Any, kinds: tuple[str, ...]) -> None:
    for key, link in list(owner.rels.items()):
        if link.reltype.rsplit("/", 1)[-1] in kinds:
            del owner.rels[key]


def _empty(file: WordFile) -> None:
    body = file.element.body
    last = body.get_or_add_sectPr()
    # A section with no header of its own shows that of the section before.
    references = body.xpath(".//w:headerReference | .//w:footerReference")
    shown = {(one.tag, one.get(qn("w:type"))): deepcopy(one) for one in references}
    for unwanted in last.xpath("w:headerReference | w:footerReference | w:cols | w:type"):
        last.remove(unwanted)
    last[:0] = shown.values()
    body[:] = [last]
    for name, millimetres in _A4.items():
        if getattr(file.sections[-1], name) is None:
            setattr(file.sections[-1], name, Mm(millimetres))


class Page:
    """The page setup of an emptied file, in portrait or landscape."""

    def __init__(self, file: WordFile) -> None:
        self._setup = file.element.body.sectPr

    def room(self, landscape: bool) -> tuple[int, int]:
        """The width and height between the margins, in twips."""
        setup = self.setup(landscape, first=True)
        width = setup.page_width - setup.left_margin - setup.right_margin
        height = setup.page_height - abs(setup.top_margin) - abs(setup.bottom_margin)
        gutter = setup.pgMar.gutter or 0
        return Emu(width - gutter).twips, Emu(height).twips

    def setup(self, landscape: bool, first: bool) -> Any:
        """A section's `w:sectPr`. Only the first has a title page or restarts the numbering."""
        setup = deepcopy(self._setup)
        if landscape and setup.page_width < setup.page_height:
            setup.page_width, setup.page_height = setup.page_height, setup.page_width
            setup.pgSz.set(qn("w:orient"), "landscape")
            # The binding is now at the top.
            setup.left_margin, setup.top_margin = abs(setup.top_margin), setup.left_margin
        if not first:
            setup.titlePg_val = False
            for numbering in setup.xpath("w:pgNumType[@w:start]"):
                del numbering.attrib[qn("w:start")]
        return setup
