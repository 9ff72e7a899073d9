"""TCVN 14496:2025: sprinklers for racks over 5.5 m, at the roof alone or in the racks too."""

from thuyluc.api import Standard, hookimpl
from thuyluc_plugins.tcvn14496.standard import Tcvn14496


@hookimpl
def register_standards() -> list[Standard]:
    return [Tcvn14496()]
