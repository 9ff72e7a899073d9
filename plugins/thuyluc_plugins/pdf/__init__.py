"""The dossier as a PDF file, typeset by typst."""

from collections.abc import Iterable

from thuyluc.api import Document, DocumentFormat, Values, Wording, _, hookimpl


class Pdf(DocumentFormat):
    """A4 pages, as PDF/A with all fonts embedded."""

    name = "pdf"
    label = _("PDF document")
    suffixes = (".pdf",)

    def write(self, document: Document, wording: Wording, options: Values) -> bytes:
        """The whole file. Raises `Refusal` if the text has a character that no font has."""
        from thuyluc_plugins.pdf.pages import write_pdf

        return write_pdf(document, wording)


@hookimpl
def register_formats() -> Iterable[DocumentFormat]:
    """The PDF format."""
    return [Pdf()]
