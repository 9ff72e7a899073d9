"""The dossier as an Excel workbook, with live formulas in its calculation sheet."""

from collections.abc import Iterable
from pathlib import Path

from thuyluc.api import Document, DocumentFormat, Values, Wording, _, hookimpl


def _is_dossier(path: Path) -> bool:
    from thuyluc_plugins.spreadsheet.mark import is_dossier

    return is_dossier(path)


class ExcelFormat(DocumentFormat):
    """The format for a reviewer who wants to see where each number comes from."""

    name = "excel"
    label = _("Excel report")
    suffixes = (".xlsx",)
    # Projects have this suffix too, so the core asks before it replaces a file.
    traits = {"is_dossier": _is_dossier}

    def write(self, document: Document, wording: Wording, options: Values) -> bytes:
        from thuyluc_plugins.spreadsheet.workbook import write_workbook

        return write_workbook(document, wording)


@hookimpl
def register_formats() -> Iterable[DocumentFormat]:
    return (ExcelFormat(),)
