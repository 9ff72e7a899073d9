"""Storage to NFPA 13 (2025): the ESFR table, and CMSA, listings and densities from own figures."""

from thuyluc.api import Standard, hookimpl
from thuyluc_plugins.nfpa13_storage.standard import Nfpa13Storage


@hookimpl
def register_standards() -> list[Standard]:
    return [Nfpa13Storage()]
