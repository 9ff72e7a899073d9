"""The allowance for fittings as a share of the friction, under any method."""

from collections.abc import Iterator

import numpy as np

from thuyluc.base.arrays import Floats
from thuyluc.base.table import Table
from thuyluc.base.text import Text, _
from thuyluc.base.units import SHARE, Measure
from thuyluc.interfaces.context import Context
from thuyluc.interfaces.kinds import Method
from thuyluc.interfaces.schema import LOCAL_LOSSES


def allowance(pipes: Table, method: Method, context: Context) -> Floats | None:
    """Each pipe's share of its friction; `None` if none is stated, or the method applies it."""
    share = context.options.get(LOCAL_LOSSES.name)
    if not isinstance(share, float) or any(f.name == LOCAL_LOSSES.name for f in method.options):
        return None
    bare = np.array([not listed for listed in pipes["fittings"]], bool)
    said = _(
        "Local losses are {share} of the friction in the pipes that list no fittings ({count}). "
        "It is added to their equivalent length.",
        share=Measure(share, SHARE),
        count=int(bare.sum()),
    )
    context.assume(said)
    return np.where(bare, share, 0.0)


def no_allowance(pipes: Table, method: Method) -> Iterator[Text]:
    """A warning if no pipe loses anything beyond the friction of its own length."""
    if not pipes.size or pipes["local_share"].any():
        return
    # A method may hold local losses of its own, which a pipe of no length would still have.
    unit = pipes.adding({"length": np.zeros(pipes.size), "total_length": np.zeros(pipes.size)})
    with np.errstate(all="ignore"):
        if (method.loss(pipes["bore"] ** 2, unit) > 0).any():
            return
    yield _(
        "No allowance is made for fittings, so the demand is too low. List them, give "
        "extra_length, or set the option local_losses to a share such as 20%."
    )
