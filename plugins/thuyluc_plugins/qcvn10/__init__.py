"""Indoor and outdoor hydrants by QCVN 10:2025/BCA, Annex H.

`building` looks the figures up, through `indoor`, `nozzles` and `outdoor`. `search` opens the
hydrants, and `inspector` checks them through `flows`, `reducers` and `ring`.
"""

from thuyluc.api import Calculator, Inspector, Search, hookimpl
from thuyluc_plugins.qcvn10.calculator import FireWater
from thuyluc_plugins.qcvn10.inspector import BuildingReview
from thuyluc_plugins.qcvn10.search import HydrantSearch
from thuyluc_plugins.qcvn10.standard import Qcvn10


@hookimpl
def register_standards() -> list[Inspector | Search]:
    return [Qcvn10(), BuildingReview(), HydrantSearch()]


@hookimpl
def register_calculators() -> list[Calculator]:
    return [FireWater()]
