"""The checks of TCVN 7336:2021 that hold for any design. Other standards borrow them."""

from dataclasses import replace

from thuyluc.api import TIME, Measure, Result, ScenarioResult, Working
from thuyluc_plugins.tcvn7336.curtain import review_curtains, review_unopened
from thuyluc_plugins.tcvn7336.layout import review_layout
from thuyluc_plugins.tcvn7336.limits import review_limits, review_standing
from thuyluc_plugins.tcvn7336.sections import review_ring, review_sections
from thuyluc_plugins.tcvn7336.water import review_volume


def review_system(
    working: Working, scenario: ScenarioResult, flow_switches: bool, wide_curtains: str = ""
) -> None:
    """Add the checks of layout, pressures, curtains and sections."""
    review_layout(working, scenario)
    review_limits(working, scenario)
    review_curtains(working, scenario, wide_curtains)
    review_sections(working, scenario, flow_switches)


def scenario_checks(
    scenario: ScenarioResult, flow_switches: bool, water_clause: str, wide_curtains: str
) -> Working:
    """The trait `tcvn_checks`: `review_system`, and the water for the criteria's duration.

    `wide_curtains` is the clause by which a wide curtain needs two lines that flow together.
    """
    assert scenario.basis is not None
    working = Working()
    review_system(working, scenario, flow_switches, wide_curtains)
    review_volume(working, scenario, Measure(scenario.basis.criteria.duration, TIME), water_clause)
    return working


def project_checks(result: Result, own: tuple[ScenarioResult, ...]) -> Working:
    """The trait `tcvn_project_checks`. `own` are the scenarios of the standard that asks."""
    working = Working()
    if own:
        network = own[0].network
        review_ring(working, network)
        review_unopened(working, result)
        ask = result.project.registry.trait("standing_pressure")
        if ask and (standing := ask(replace(result, scenarios=own))) is not None:
            review_standing(working, network, standing)
    return working
