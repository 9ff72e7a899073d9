"""Rows kept as columns."""

from collections.abc import Iterator, Mapping

from thuyluc.base.arrays import Array, Flags, Ints


class Table(Mapping[str, Array]):
    """Read-only columns of equal length, by name: `pipes["length"]`.

    Numbers are SI floats, NaN where a row has none. Other columns hold objects, or `None`.
    """

    def __init__(self, size: int, columns: Mapping[str, Array]) -> None:
        self.size = size
        self._columns = dict(columns)
        for column in self._columns.values():
            column.flags.writeable = False

    def __getitem__(self, name: str) -> Array:
        return self._columns[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._columns)

    def __len__(self) -> int:
        return len(self._columns)

    def take(self, rows: Ints | Flags) -> "Table":
        """Some of the rows."""
        columns = {name: column[rows] for name, column in self.items()}
        return Table(len(next(iter(columns.values()))), columns)

    def adding(self, columns: Mapping[str, Array]) -> "Table":
        """The same rows with more columns, or with other values in some."""
        return Table(self.size, {**self._columns, **columns})
