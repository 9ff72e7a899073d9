"""Stored water: gravity tanks, reservoirs and suction tanks."""

from thuyluc.api import Calculator, Inspector, SourceType, hookimpl
from thuyluc_plugins.tanks.height import TankHeight
from thuyluc_plugins.tanks.reserve import Reserve
from thuyluc_plugins.tanks.sources import GravityTank, Reservoir
from thuyluc_plugins.tanks.volume import TankVolume


@hookimpl
def register_components() -> list[SourceType]:
    return [GravityTank(), Reservoir()]


@hookimpl
def register_calculators() -> list[Calculator]:
    return [TankVolume(), TankHeight()]


@hookimpl
def register_standards() -> list[Inspector]:
    return [Reserve()]
