"""Projects to start from: blank, an example, or a layout or a building from a few numbers."""

from thuyluc.api import Starter, hookimpl
from thuyluc_plugins.starters.buildings.factory import Factory
from thuyluc_plugins.starters.buildings.tower import Tower
from thuyluc_plugins.starters.buildings.warehouse import Warehouse
from thuyluc_plugins.starters.layouts import Grid, Ring, Tree
from thuyluc_plugins.starters.ready import Blank, Example


@hookimpl
def register_starters() -> list[Starter]:
    return [Blank(), Example(), Tree(), Ring(), Grid(), Factory(), Tower(), Warehouse()]
