"""High-expansion foam by the rate formula of NFPA 11, with NFPA 13's times for storage."""

from thuyluc.api import Calculator, Inspector, hookimpl
from thuyluc_plugins.nfpa11.calculator import FoamRate
from thuyluc_plugins.nfpa11.generators import GeneratorReview


@hookimpl
def register_calculators() -> list[Calculator]:
    return [FoamRate()]


@hookimpl
def register_standards() -> list[Inspector]:
    return [GeneratorReview()]
