"""The dossier as an Excel workbook, with live formulas in its calculation sheet."""

from collections.abc import Iterable

from thuyluc.api import Document, DocumentFormat, Values, Wording, _, hookimpl


class ExcelFormat(DocumentFormat):
    """The format for a reviewer who wants to see where each number comes from."""

    name = "excel"
    label = _("Excel report")
    suffixes = (".xlsx",)

    def write(self, document: Document, wording: Wording, options: Values) -> bytes:
        from thuyluc_plugins.spreadsheet.workbook import write_workbook

        return write_workbook(document, wording)


@hookimpl
def register_formats() -> Iterable[DocumentFormat]:
    return (ExcelFormat(),)
