"""Write one calculated scenario as an EPANET input file, so that EPANET can check it."""

from thuyluc.api import Project, Refusal, Wording, _, calculate
from thuyluc_plugins.epanet.writing.build import build_model
from thuyluc_plugins.epanet.writing.scale import Scale
from thuyluc_plugins.epanet.writing.text import inp_text

__all__ = ["write_inp"]


def write_inp(project: Project, wording: Wording) -> bytes:
    """Calculate the project's one scenario, and return it as an EPANET input file.

    The file shows the demand if there is one, or else the operating point.
    """
    if project.network is None or not project.scenarios:
        raise Refusal(
            _("The project has no network to write for EPANET."), _("Choose another format.")
        )
    if len(project.scenarios) > 1:
        names = [scenario.name for scenario in project.scenarios]
        raise Refusal(
            _(
                "An EPANET file holds one scenario, and the project has these: {names}.",
                names=names,
            ),
            _("Choose one with --scenario, by name or number."),
        )
    scenario = calculate(project).scenarios[0]
    scale = Scale.of(scenario.network, wording)
    return inp_text(build_model(scenario, scale), scenario, wording).encode()
