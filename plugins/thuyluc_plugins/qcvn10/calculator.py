"""The calculator `fire-water`: Annex H for a building, with no network."""

from thuyluc.api import Calculator, Setting, Values, Working, _
from thuyluc_plugins.qcvn10.building import Building
from thuyluc_plugins.qcvn10.fields import CLASSES, OWN


class FireWater(Calculator):
    """The jets, the outdoor flow, their durations and the refill time."""

    name = "fire-water"
    label = _("Hydrant flows of a building, by QCVN 10")
    fields = (*CLASSES, *OWN)

    def calculate(self, values: Values, setting: Setting) -> Working:
        building = Building(values)
        if building.outdoor_refusal:
            raise building.outdoor_refusal
        return building.working()
