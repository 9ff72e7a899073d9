"""Standpipes to NFPA 14 (2016).

`standpipes` finds them among the pipes, `sets` lists the outlets that flow together, and `search`
ranks those. `checks` and `connections` judge the outcome.
"""

from thuyluc.api import Search, SinkType, Standard, hookimpl
from thuyluc_plugins.nfpa14.search import StandpipeSearch
from thuyluc_plugins.nfpa14.standard import Nfpa14
from thuyluc_plugins.nfpa14.valve import HoseValve


@hookimpl
def register_components() -> list[SinkType]:
    return [HoseValve()]


@hookimpl
def register_standards() -> list[Standard | Search]:
    return [Nfpa14(), StandpipeSearch()]
