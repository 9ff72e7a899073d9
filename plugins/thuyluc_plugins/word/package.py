"""Put the body, the footer and the file's properties together."""

import datetime
import io
from pathlib import Path
from shutil import copyfileobj
from tempfile import TemporaryFile
from typing import IO
from zipfile import ZIP_DEFLATED, ZipFile

from docx.document import Document as WordFile
from docx.oxml import parse_xml

from thuyluc.api import Document, Wording, _
from thuyluc_plugins.word import markup
from thuyluc_plugins.word.body import Body
from thuyluc_plugins.word.markup import NAMESPACES, field, paired, paragraph, run
from thuyluc_plugins.word.stationery import firm_file, house_file
from thuyluc_plugins.word.styles import Styles

#: Word's limit on a document property.
_LONGEST_PROPERTY = 255


def write_package(document: Document, wording: Wording, template: str | Path | None) -> bytes:
    """The whole .docx file."""
    language = markup.language_tag(wording)
    file = firm_file(template) if template else house_file(language)
    styles = Styles(file.styles.element)
    if not file.element.body.xpath("w:sectPr/w:footerReference[@w:type='default']"):
        _add_footer(file, styles, document.footer, wording)
    about = file.core_properties
    about.title = markup.legal(wording.line(document.title))[:_LONGEST_PROPERTY]
    about.language, about.revision = language, 1
    about.created = about.modified = datetime.datetime.now(datetime.UTC)
    if not template:
        about.author = about.comments = about.last_modified_by = ""
    # Write the body to the zip as text. As an XML tree, a long table needs 20 times the memory.
    with TemporaryFile() as body:
        body.writelines(piece.encode() for piece in Body(file, styles, document, wording).xml())
        body.seek(0)
        file.element.body.clear()
        return _saved_with(file, body)


def _saved_with(file: WordFile, body: IO[bytes]) -> bytes:
    file.save(empty := io.BytesIO())
    data, main = io.BytesIO(), file.part.partname.lstrip("/")
    with ZipFile(empty) as parts, ZipFile(data, "w", ZIP_DEFLATED) as package:
        for name in parts.namelist():
            if name != main:
                package.writestr(name, parts.read(name))
                continue
            before, after = parts.read(name).split(b"<w:body/>")
            with package.open(name, "w") as part:
                part.write(before + f"<w:body {NAMESPACES}>".encode())
                copyfileobj(body, part)
                part.write(b"</w:body>" + after)
    return data.getvalue()


def _add_footer(file: WordFile, styles: Styles, text: str, wording: Wording) -> None:
    """Add a footer with `text` and the page number, right-aligned to suit any page width."""
    page = paired(wording.lines(_("Page")), wording, between=run(" / ")) + run(" ")
    numbers = field("PAGE", "1") + run("/") + field("NUMPAGES", "1")
    runs = run(text and f"{text}\u2003|\u2003") + page + numbers
    line = paragraph(styles.paragraph("footer"), runs, '<w:jc w:val="right"/>')
    footer = file.sections[-1].footer
    footer.is_linked_to_previous = False
    footer.part.element[:] = parse_xml(f"<w:ftr {NAMESPACES}>{line}</w:ftr>")[:]
