"""TCVN 7336:2021: the friction method of Annex B, the control unit and the design standard."""

from thuyluc.api import DeviceType, Method, Standard, hookimpl
from thuyluc_plugins.tcvn7336.control_valve import ControlValve
from thuyluc_plugins.tcvn7336.method import AnnexB
from thuyluc_plugins.tcvn7336.standard import Tcvn7336


@hookimpl
def register_methods() -> list[Method]:
    return [AnnexB()]


@hookimpl
def register_components() -> list[DeviceType]:
    return [ControlValve()]


@hookimpl
def register_standards() -> list[Standard]:
    return [Tcvn7336()]
