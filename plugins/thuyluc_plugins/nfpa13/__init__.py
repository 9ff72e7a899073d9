"""NFPA 13: the Hazen-Williams method and the design standard."""

from thuyluc.api import Method, Search, Standard, hookimpl
from thuyluc_plugins.nfpa13.method import HazenWilliams
from thuyluc_plugins.nfpa13.room_search import RoomSearch
from thuyluc_plugins.nfpa13.standard import Nfpa13


@hookimpl
def register_methods() -> list[Method]:
    return [HazenWilliams()]


@hookimpl
def register_standards() -> list[Standard | Search]:
    return [Nfpa13(), RoomSearch()]
