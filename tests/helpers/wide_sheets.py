"""Tables for the tests of page layout."""

from thuyluc.api import NUMBER, PRESSURE, Column, Sheet


def worksheet(rows=3, columns=19):
    """A compact sheet with two node ids, a text of fittings, and numbers."""
    ids = [Column(end, [f"NODE-{n}" for n in range(rows)]) for end in ("From", "To")]
    fittings = Column("Fittings", ["2 elbows, 1 tee"] * rows)
    kinds = [(1234.5, NUMBER, 5), (1.2345e6, PRESSURE, None)]
    numbers = [
        Column(f"Meaning{n}", [value] * rows, dimension, f"P_{n}", digits=digits)
        for n, (value, dimension, digits) in zip(range(columns - 3), kinds * columns, strict=False)
    ]
    return Sheet([*ids, fittings, *numbers], compact=True)


def uneven_sheet():
    """One column that is long in every row, and one that is long in a single row."""
    long = "pressure at the most remote sprinkler of the design area on this floor"
    return Sheet.of_rows(["Always", "Once"], [[long, "short"]] * 20 + [[long, long * 2]])
