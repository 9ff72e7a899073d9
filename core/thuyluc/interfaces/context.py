"""What a method or a sink type is handed while it prepares its rows."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from math import log

import numpy as np

from thuyluc.base.arrays import Flags, Floats
from thuyluc.base.errors import Refusal
from thuyluc.base.table import Table
from thuyluc.base.text import Text, _
from thuyluc.interfaces.kinds import Fitting
from thuyluc.interfaces.registry import Registry
from thuyluc.model.fields import Values


@dataclass(frozen=True)
class Context:
    """The project's options and plugins, and ways to report mistakes in the rows at hand.

    It is handed to `Method.prepare` and `SinkType.discharge`.
    """

    #: The values under `options`.
    options: Values
    #: The plugins in use.
    registry: Registry
    #: Call it with a row's number and a `Refusal` to report a mistake. The core adds the place.
    refuse_row: Callable[[int, Refusal], None]
    #: Call it with something that the engineer should look at.
    warn: Callable[[Text], None]
    #: Call it with an assumption that was made. The report lists these.
    assume: Callable[[Text], None]
    #: The method's own `fittings`. `fitting_lengths` prefers them to the registry's.
    own_fittings: tuple[Fitting, ...] = ()
    #: The values under the top-level keys that plugins add, as in `Project.extras`.
    extras: Values = field(default_factory=dict)

    def refuse(self, rows: Flags, cause: Text, mend: Text, field: str | None = None) -> None:
        """Report the same mistake for each marked row. `field` names the column at fault."""
        for row in np.flatnonzero(rows):
            self.refuse_row(int(row), Refusal(cause, mend, field))

    def fitting_lengths(self, pipes: Table, bore_exponent: float = 0.0) -> Floats:
        """The equivalent length of each pipe's fittings, in m.

        Each length from the table is multiplied by (real bore / table's bore)**bore_exponent.
        """
        table = self.registry.fittings | {fitting.name: fitting for fitting in self.own_fittings}

        @cache
        def length(listed: tuple[tuple[str, int], ...], nominal: int, bore: float) -> float:
            fittings = ((table[name], count) for name, count in listed)
            return sum(n * _length(one, nominal, bore, bore_exponent) for one, n in fittings)

        lengths = np.zeros(pipes.size)
        columns = (pipes[name].tolist() for name in ("fittings", "fitting_size", "bore"))
        for row, (listed, nominal, bore) in enumerate(zip(*columns, strict=True)):
            try:
                lengths[row] = length(listed, nominal, bore) if listed else 0.0
            except Refusal as refusal:
                self.refuse_row(row, refusal)
        return lengths


def _length(fitting: Fitting, nominal: int, bore: float, bore_exponent: float) -> float:
    size = nominal or min(fitting.bores, key=lambda size: abs(log(fitting.bores[size] / bore)))
    if size not in fitting.lengths:
        cause = _("The table has no length for a {name} of DN{size}.", name=fitting.name, size=size)
        mend = _("Take it off the list and give the maker's figure as extra_length.")
        raise Refusal(cause, mend, "fittings")
    return float(fitting.lengths[size] * (bore / fitting.bores[size]) ** bore_exponent)
