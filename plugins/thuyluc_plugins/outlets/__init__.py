"""The sink types: sprinklers, drenchers, hydrants, foam generators and fixed flows."""

from collections.abc import Iterable

from thuyluc.api import SinkType, hookimpl
from thuyluc_plugins.outlets.fixed import FixedFlow, OutdoorHydrant
from thuyluc_plugins.outlets.heads import Drencher, Sprinkler
from thuyluc_plugins.outlets.hydrant import Hydrant
from thuyluc_plugins.outlets.rated import FoamGenerator


@hookimpl
def register_components() -> Iterable[SinkType]:
    return Sprinkler(), Drencher(), Hydrant(), OutdoorHydrant(), FoamGenerator(), FixedFlow()
