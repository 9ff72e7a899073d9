"""Bores that were typed, against the pipes' sizes and the outside diameters of the trade."""

import numpy as np

from thuyluc.api import BORE, Draft, Flags, Measure, Network, Problem, _, some

#: Outside diameters of steel pipe in mm, as the trade rounds them and as they are made.
_OUTSIDE = (
    21, 27, 34, 42, 48, 49, 60, 76, 89, 90, 114, 140, 141, 165, 168, 219, 273,
    21.3, 26.7, 26.8, 33.4, 33.5, 42.2, 42.3, 48.3, 60.3, 73, 75.5, 88.5, 88.9, 114.3, 141.3, 168.3,
    219.1,
)  # fmt: skip
#: Of those, the ones that are also the bore of a common pipe.
_BORES_TOO = (21, 21.3, 26.7, 26.8, 27, 42, 42.2, 42.3, 90)
#: No pipe of a DN has a bore outside these shares of it, unless it is named by its outside.
_LEAST, _MOST = 0.7, 1.22


def review_bores(network: Network, draft: Draft) -> None:
    """Name the bores that are outside diameters, or that belong to another size."""
    pipes = network.pipes
    given = ~np.isnan(pipes["diameter"])
    if not given.any():
        return
    bore, nominal = (pipes["bore"] * 1000).round(2), pipes["nominal"]

    def problem(odd: Flags, is_outside: bool) -> Problem:
        first = int(odd.argmax())
        values = {"ids": some(pipes["id"][odd]), "bore": Measure(bore[first] / 1000, BORE, "mm")}
        if is_outside:
            cause = _("Bores such as {bore} look like outside diameters: {ids}.", **values)
            mend = _("Give an outside diameter as the size, such as Ø60, and no diameter.")
        else:
            cause = _("Bores such as {bore} do not fit the pipe's size: {ids}.", **values)
            mend = _("The bore is what is calculated. Correct one of the two.")
        return Problem(cause, mend, draft.root["pipes"][first].place("diameter"))

    unsized = given & (nominal == 0)
    listed = np.isin(bore, _OUTSIDE)
    # Beside a size, a bore is its outside diameter only if it is above the DN.
    outside = given & listed & ~np.isin(bore, _BORES_TOO) & (bore > nominal)
    if outside.any():
        is_habit = (listed | ~unsized).all() and len(np.unique(bore[unsized])) > 1
        outside |= unsized & is_habit
        is_sure = is_habit or (outside & ~unsized).any()
        (draft.slips if is_sure else draft.warnings).append(problem(outside, True))
    sized = given & ~unsized & ~outside
    # Small pipes have much more bore than their DN: DN15 has up to 17.4 mm.
    if (wide := sized & (bore > _MOST * nominal)).any():
        draft.slips.append(problem(wide, False))
    if (narrow := sized & (bore < _LEAST * nominal)).any():
        draft.warnings.append(problem(narrow, False))
