"""The limits and the mistakes that YAML and JSON have in common."""

from typing import Any, NoReturn

from thuyluc.api import Draft, InputError, Origin, Place, Problem, Row, Text, _

MOST_DEPTH = 20
#: With aliases expanded. A network of 250,000 pipes, nodes and heads stays under it.
MOST_VALUES = 10_000_000
#: A list or a mapping takes the memory of about this many values.
CONTAINER_WEIGHT = 4
MOST_PROBLEMS = 1000
TOO_DEEP = (
    _("Lists and mappings are nested more than {most} deep.", most=MOST_DEPTH),
    _("Look for brackets that are not closed."),
)


class Reading:
    """The state of reading one file: its origin, and the mistakes found so far."""

    def __init__(self, file: str) -> None:
        self.origin = Origin(file)
        self.problems: list[Problem] = []

    def refuse(self, cause: Text, mend: Text, line: int | None) -> None:
        """Record a mistake and let reading continue. Raises `InputError` if there are too many."""
        self.problems.append(Problem(cause, mend, Place(self.origin.file, line)))
        if len(self.problems) >= MOST_PROBLEMS:
            raise InputError(*self.problems)

    def stop(self, cause: Text, mend: Text, line: int | None) -> NoReturn:
        """Raise `InputError` for a mistake after which the file cannot be read further."""
        raise InputError(*self.problems, Problem(cause, mend, Place(self.origin.file, line)))

    def refuse_twin(self, key: str, line: int | None) -> None:
        """Record the mistake of a duplicate key."""
        cause = _('The key "{key}" is given twice.', key=key[:60])
        self.refuse(cause, _("Keep one of them; if a new row starts here, mark its start."), line)

    def check_limits(self, depth: int, values: int, line: int | None) -> None:
        """Raise `InputError` if the file is nested too deeply or has too many values."""
        if depth > MOST_DEPTH:
            self.stop(*TOO_DEEP, line)
        if values > MOST_VALUES:
            cause = _("The file expands to more than {most} values.", most=MOST_VALUES)
            self.stop(cause, _("Split the project, or use fewer aliases."), line)

    def draft(self, root: Any) -> Draft:
        """The draft whose top level is `root`."""
        if not isinstance(root, Row):
            cause = _("The file is empty.") if root is None else _("The file is not a project.")
            self.stop(cause, _("A project starts with the keys format, method and units."), 1)
        return Draft(root, self.problems)
