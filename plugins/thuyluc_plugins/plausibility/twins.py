"""Rows that were pasted twice. A second pipe, pump or source would flatter the design."""

from collections.abc import Iterator, Sequence

import numpy as np

from thuyluc.api import Draft, Network, Problem, Row, _


def review_twins(network: Network, draft: Draft) -> None:
    """Name each row that repeats another. Rows with ids of their own are meant to be two."""
    ends = np.sort([network.pipes["from"], network.pipes["to"]], axis=0)
    keys = ends[0] * network.nodes.size + ends[1]
    _keys, group, counts = np.unique(keys, return_inverse=True, return_counts=True)
    side_by_side = [draft.root["pipes"][at] for at in np.flatnonzero(counts[group] > 1).tolist()]
    for rows in (side_by_side, draft.root.get("devices", []), draft.root["sources"]):
        for first, second in _twins(rows, either_way=rows is side_by_side):
            cause = _(
                "This row repeats row {row}, and the two are calculated side by side.",
                row=first.line or "?",
            )
            mend = _("Delete it; or if there are two, give each an id.")
            # In a sheet it is nearly always a slip. A text file is seldom pasted into by the row.
            found = draft.slips if second.origin.columns else draft.warnings
            found.append(Problem(cause, mend, second.place()))


def _twins(rows: Sequence[Row], either_way: bool) -> Iterator[tuple[Row, Row]]:
    seen: dict[tuple[object, ...], Row] = {}
    for row in rows:
        named = [str(row.get(end)) for end in ("from", "to")]
        # An id that only repeats the ends does not tell two rows apart.
        if row.get("id") and row["id"] not in ("-".join(named), "-".join(named[::-1])):
            continue
        ends = tuple(sorted(named) if either_way else named)
        rest = sorted(
            (key, str(value)) for key, value in row.items() if key not in ("id", "from", "to")
        )
        if (first := seen.setdefault((ends, *rest), row)) is not row:
            yield first, row
