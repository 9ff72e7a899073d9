"""QCVN 10:2025/BCA as the standard of a scenario that opens hydrants and no heads."""

from thuyluc.api import (
    Check,
    Criteria,
    Paragraph,
    Refusal,
    ScenarioResult,
    Setting,
    Standard,
    Values,
    Working,
    _,
)
from thuyluc_plugins.qcvn10.building import KEY, building_of
from thuyluc_plugins.qcvn10.scope import FAMILY
from thuyluc_plugins.qcvn10.search import HydrantSearch
from thuyluc_plugins.qcvn10.tables import clause


class Qcvn10(Standard):
    """The standard `qcvn10`. It has no fields: its figures are those of the `building`."""

    name = "qcvn10"
    label = _("QCVN 10:2025/BCA")
    traits = {"default_standard": name, "pump_rules": "qcvn02", "family": FAMILY}

    def criteria(self, values: Values, setting: Setting) -> Criteria:
        if not setting.extras.get(KEY):
            cause = _("The number of hydrants to open comes from the building, and none is stated.")
            raise Refusal(cause, _("Add the key building, or list the open nodes."))
        # A building that is refused has been reported at its own place.
        building = building_of(setting.extras)
        duration = building.indoor_duration if building else 0.0
        said = _("The hydrants run alone. Their number and their flow are those of the building.")
        working = Working(blocks=[Paragraph(said)])
        return Criteria(0.0, 0.0, 0.0, duration, search=HydrantSearch.name, working=working)

    def review(self, scenario: ScenarioResult) -> Working:
        assert scenario.basis is not None
        working, duration = Working(), scenario.basis.criteria.duration
        if scenario.outlets.are_heads(scenario.network).any():
            said = _(
                "Heads are open, and the standard qcvn10 has no criteria for them. Give the "
                "scenario a standard for sprinklers, and the hydrants join them."
            )
            label = _("Design criteria")
            working.checks.append(Check("qcvn10-heads", label, None, ">=", None, advice=said))
            working.warnings.append(said)
        rule = clause("H.1.5.3, H.2.9")
        if needed := scenario.check_storage(working, duration, id="qcvn10-volume", clause=rule):
            working.keep("volume_needed", _("Water to be stored"), needed)
        return working
