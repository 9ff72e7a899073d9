"""One line of a standard's ledger: a clause, and what the program does about it."""

from dataclasses import KW_ONLY, dataclass

from thuyluc.base.arguments import require
from thuyluc.base.text import Text


@dataclass(frozen=True)
class Clause:
    """A clause that is checked, that is checked if the project gives its data, or that is not.

    Give `checks`, `checks` with `needs`, or `outside`. Raises `ValueError` for anything else.
    """

    #: The standard and its edition.
    standard: str
    #: The clause, table or annex, as the standard numbers it.
    number: Text | str
    #: What it asks, in a few words.
    subject: Text
    _: KW_ONLY
    #: The ids of the checks that judge it.
    checks: tuple[str, ...] = ()
    #: What the project must give for those checks to be made, if that is optional.
    needs: Text | None = None
    #: Why no calculation can judge it. The dossier puts clauses with the same reason in one row.
    outside: Text | None = None

    def __post_init__(self) -> None:
        require(not isinstance(self.checks, str), "Clause.checks must be a tuple of ids")
        is_sound = bool(self.checks) != bool(self.outside) and (self.checks or not self.needs)
        require(is_sound, f"clause {self.number} needs either `checks` or `outside`")
