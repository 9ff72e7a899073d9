"""Projects kept as an Excel workbook, or as a folder of CSV files."""

from collections.abc import Callable, Iterable, Mapping
from functools import partial
from pathlib import Path
from typing import Any

from thuyluc.api import (
    Draft,
    InputError,
    Place,
    Problem,
    Project,
    ProjectFormat,
    Refusal,
    Registry,
    Wording,
    _,
    hookimpl,
)


class ExcelFormat(ProjectFormat):
    """An Excel workbook with one sheet for each table."""

    name = "excel"
    label = _("Excel workbook")
    suffixes = (".xlsx",)

    def read(self, path: Path, registry: Registry) -> Draft:
        from thuyluc_plugins.workbook.xlsx import read_workbook

        return _read(read_workbook, path, registry)

    def write(self, content: Mapping[str, Any], project: Project, wording: Wording) -> bytes:
        from thuyluc_plugins.workbook.writing import write_workbook

        return write_workbook(content, project, wording)


class MacroWorkbook(ExcelFormat):
    """An `.xlsm` file, which is read only. Excel would reject our workbook under this suffix."""

    name = "excel-macros"
    offered = False
    label = _("Excel workbook with macros (read only)")
    suffixes = (".xlsm",)

    def write(self, content: Mapping[str, Any], project: Project, wording: Wording) -> bytes:
        raise _unwritable()


class OldWorkbook(MacroWorkbook):
    """An `.xls` file of Excel 97 to 2003, which is read only."""

    name = "excel-97"
    label = _("Excel 97-2003 workbook (read only)")
    suffixes = (".xls",)

    def read(self, path: Path, registry: Registry) -> Draft:
        from thuyluc_plugins.workbook.xls import read_old_workbook

        with path.open("rb") as file:
            is_renamed = file.read(2) == b"PK"
        return (
            super().read(path, registry) if is_renamed else _read(read_old_workbook, path, registry)
        )


class OpenDocument(MacroWorkbook):
    """An `.ods` file of LibreOffice, which is read only."""

    name = "ods"
    label = _("OpenDocument spreadsheet (read only)")
    suffixes = (".ods",)

    def read(self, path: Path, registry: Registry) -> Draft:
        from thuyluc_plugins.workbook.ods import read_open_document

        return _read(read_open_document, path, registry)


class CsvFormat(ProjectFormat):
    """A folder with one CSV file for each table."""

    name = "csv"
    label = _("Folder of CSV files")
    suffixes = ("/",)

    def read(self, path: Path, registry: Registry) -> Draft:
        from thuyluc_plugins.workbook.folder import read_folder

        return _read(read_folder, path, registry)

    def write(
        self, content: Mapping[str, Any], project: Project, wording: Wording
    ) -> Mapping[str, bytes]:
        from thuyluc_plugins.workbook.writing import write_folder

        return write_folder(content, project, wording)

    def owns(self, name: str) -> bool:
        from thuyluc_plugins.workbook.folder import is_table_file

        return is_table_file(name)


class OtherSpreadsheet(ProjectFormat):
    """Spreadsheet files that are not supported. The error tells the user what to do instead."""

    name = "other-spreadsheet"
    offered = False
    label = _("Binary workbook or lone CSV file (to be saved anew)")
    suffixes = (".xlsb", ".csv")

    def read(self, path: Path, registry: Registry) -> Draft:
        if path.suffix.lower() == ".csv":
            cause = _("One CSV file holds one table, and a project has several.")
            mend = _("Name the folder that holds project.csv, nodes.csv, pipes.csv and the others.")
        else:
            cause = _("A workbook of this kind cannot be read.")
            mend = _("Open it in Excel or LibreOffice, and save it as .xlsx.")
        raise InputError(Problem(cause, mend, Place(str(path))))

    def write(self, content: Mapping[str, Any], project: Project, wording: Wording) -> bytes:
        raise _unwritable()


def _read(read: Callable[..., Draft], path: Path, registry: Registry) -> Draft:
    from thuyluc_plugins.workbook.appearance import read_as_seen

    return read_as_seen(partial(read, path, registry), registry)


def _unwritable() -> Refusal:
    return Refusal(
        _("A project cannot be saved as this kind of file."),
        _("End the name with .xlsx, or give it no suffix for a folder of CSV files."),
    )


@hookimpl
def register_formats() -> Iterable[ProjectFormat]:
    return (
        ExcelFormat(),
        MacroWorkbook(),
        OldWorkbook(),
        OpenDocument(),
        CsvFormat(),
        OtherSpreadsheet(),
    )
