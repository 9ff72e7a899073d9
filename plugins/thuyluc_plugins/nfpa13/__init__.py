"""NFPA 13: the Hazen-Williams method and the design standard."""

from thuyluc.api import Method, Standard, hookimpl
from thuyluc_plugins.nfpa13.method import HazenWilliams
from thuyluc_plugins.nfpa13.standard import Nfpa13


@hookimpl
def register_methods() -> list[Method]:
    return [HazenWilliams()]


@hookimpl
def register_standards() -> list[Standard]:
    return [Nfpa13()]
