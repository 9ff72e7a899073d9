"""Which scenarios the building's hydrants flow in."""

import numpy as np

from thuyluc.api import Flags, Project, Scenario

#: The family of the Vietnamese standards, whose reader asks for QCVN 10.
FAMILY = "TCVN"


def binds(project: Project, scenario: Scenario) -> bool:
    """Whether a scenario answers for the building's hydrants.

    One under a foreign standard has hose of its own. It is let off only where Vietnamese scenarios
    cover all its heads; or, if it opens no heads, where any other scenario does.
    """
    if not (scenario.basis and project.network) or _is_vietnamese(scenario):
        return True
    own, others = _heads(project, scenario), [one for one in project.scenarios if one.basis]
    if not own.any():
        return not any(_is_vietnamese(one) or _heads(project, one).any() for one in others)
    covered = [_heads(project, one) for one in others if _is_vietnamese(one)]
    return not (covered and np.logical_or.reduce(covered)[own].all())


def _is_vietnamese(scenario: Scenario) -> bool:
    return bool(scenario.basis and scenario.basis.standard.traits.get("family") == FAMILY)


def _heads(project: Project, scenario: Scenario) -> Flags:
    assert project.network
    marked = np.zeros(project.network.sinks.size, bool)
    marked[scenario.open] = True
    if scenario.searched is not None:
        marked[scenario.searched] = True
    heads: Flags = marked & project.network.heads
    return heads
