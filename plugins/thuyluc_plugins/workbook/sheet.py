"""The helpers shared by the reader of tables and the reader of key-value sheets."""

from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from thuyluc.api import Field, Place, Problem, Refusal, Row, _
from thuyluc_plugins.workbook.grid import Findings, Grid
from thuyluc_plugins.workbook.names import Header, Names, is_among, slip_for, trade
from thuyluc_plugins.workbook.values import Slot, is_number, name_of


@dataclass
class SheetReader:
    """One grid, and what is known of the project so far."""

    grid: Grid
    names: Names
    found: Findings
    #: The project's unit system, once it is known.
    units: str = ""
    #: The keys that belong on another sheet: its table, the key, and what to say of it.
    misplaced: list[tuple[str, object, Problem]] = field(default_factory=list)

    def slot(self, table: str, kind: Any, header: Header, place: Place) -> Slot | None:
        """The `Slot` that reads the cells under `header`, for rows of the type `kind`.

        If the header does not fit, this records a mistake and returns `None`.
        """
        section = self.names.sections[table]
        kind = self.kind(table, kind)
        fields = section.fields_of(kind) if kind else section.all_fields()
        try:
            slot = Slot(fields, section.all_fields(), header, self.units)
        except Refusal as refusal:
            self.found.refuse(refusal.cause, refusal.mend, place)
            return None
        if slot.field.name == "size" and is_among(header.text, "loose_sizes"):
            cause = _('"{header}" was read as the size.', header=header.text)
            self.found.warn(cause, _('If it is the bore, call it "diameter".'), place)
        return slot

    def kind(self, table: str, typed: Any) -> str | None:
        """The type that a row names, if there is such a type."""
        section = self.names.sections[table]
        selectors = (f for f in section.fields if section.kinds and f.name == section.selector)
        return next((self.choice(one, typed) for one in selectors), None)

    def choice(self, of: Field, typed: Any) -> str | None:
        """The one choice that a cell names. The core reports a cell that names none or several."""
        with suppress(Refusal):
            return self.names.registry.choice(of, typed) if isinstance(typed, str) else None
        return None

    def refuse_slip(self, table: str, text: str, place: Place) -> bool:
        """Record a mistake if an unknown name looks like a misspelling. Returns whether it does."""
        meant = slip_for(text, self.names.columns(table).known)
        if meant in trade("newer_fields") and table in ("sinks", "devices", "sources"):
            return False
        if meant:
            cause = _('"{typed}" is not known.', typed=" ".join(text.split())[:80])
            self.found.refuse(cause, _('Did you mean "{name}"?', name=meant), place)
        return bool(meant)

    def is_new(self, row: Row, name: str, place: Place) -> bool:
        """Whether `row` has no value for `name` yet. If it has one, this records a mistake."""
        if name in row:
            cause = _('"{name}" is given twice.', name=name)
            self.found.refuse(cause, _("Keep one of them."), place)
        return name not in row

    def skip_row(self, line: int) -> None:
        """Warn that a row is not read."""
        cells = list(self.grid.rows[line].values())
        text = name_of(next((cell for cell in cells if not is_number(cell)), cells[0]))[:60]
        cause = _('The row "{text}" is not read.', text=text)
        self.found.warn(cause, None, self.grid.place(line))

    def refuse_split(self, line: int) -> None:
        """Record the mistake of a CSV line in which a comma has split a value."""
        self.found.refuse(
            _("This line has more cells than expected: a comma may have split a value."),
            _("Put the value in double quotes, or use a decimal point."),
            self.grid.place(line),
        )
