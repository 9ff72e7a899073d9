"""Racks: in-rack heads, their search, and the clearance over the goods, under any standard.

A storage standard states its figures in the trait `storage`, which `design` reads. `layout` finds
each rack's levels, `sets` lists what one fire opens, and `search` and `review` work through those.
"""

from thuyluc.api import Inspector, Search, SinkType, hookimpl
from thuyluc_plugins.racks.head import InRackHead
from thuyluc_plugins.racks.review import RackReview
from thuyluc_plugins.racks.search import RackSearch


@hookimpl
def register_components() -> list[SinkType]:
    return [InRackHead()]


@hookimpl
def register_standards() -> list[Search | Inspector]:
    return [RackSearch(), RackReview()]
