"""Fire pumps as devices and sources, the checks of their station, and the calculators for pumps."""

from thuyluc.api import Calculator, DeviceType, Inspector, SourceType, hookimpl
from thuyluc_plugins.pumps.choice import PumpChoice
from thuyluc_plugins.pumps.elements import PumpDevice, PumpSource
from thuyluc_plugins.pumps.fieldtest import PumpTest
from thuyluc_plugins.pumps.jockey import JockeyPump
from thuyluc_plugins.pumps.power import PumpPower
from thuyluc_plugins.pumps.speed import PumpSpeed
from thuyluc_plugins.pumps.station import PumpStation


@hookimpl
def register_components() -> list[DeviceType | SourceType]:
    return [PumpDevice(), PumpSource()]


@hookimpl
def register_calculators() -> list[Calculator]:
    return [PumpTest(), PumpSpeed(), PumpChoice(), PumpPower(), JockeyPump()]


@hookimpl
def register_standards() -> list[Inspector]:
    return [PumpStation()]
