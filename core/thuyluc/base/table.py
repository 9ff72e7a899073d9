"""A table that is stored column by column."""

from collections.abc import Iterator, Mapping

from thuyluc.base.arrays import Array, Flags, Ints


class Table(Mapping[str, Array]):
    """Read-only columns of equal length, by name: `pipes["length"]`.

    Numbers are SI floats, NaN where a row has none. Other columns hold objects, or `None`.
    """

    def __init__(self, size: int, columns: Mapping[str, Array]) -> None:
        #: The number of rows. `len` gives the number of columns.
        self.size: int = size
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
        """A new table with some of the rows, given by their numbers or by a flag for each."""
        columns = {name: column[rows] for name, column in self._columns.items()}
        return Table(len(next(iter(columns.values()))), columns)

    def adding(self, columns: Mapping[str, Array]) -> "Table":
        """A new table with more columns. One that has an existing name replaces that column."""
        return Table(self.size, {**self._columns, **columns})
