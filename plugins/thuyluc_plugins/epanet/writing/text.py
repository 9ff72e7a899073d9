"""The text of the file."""

import textwrap
from collections.abc import Iterable, Iterator
from math import isfinite

from thuyluc.api import ScenarioResult, Text, Wording, _
from thuyluc_plugins.epanet.writing.model import Link, Model
from thuyluc_plugins.epanet.writing.placing import places
from thuyluc_plugins.epanet.writing.scale import Scale

_TITLE_BYTES = 79
#: In m³/s.
_LEAST_FLOW_CHANGE = 5e-8
#: The flow that rounding moves in EPANET, in m³/s for each link and each Pa of head. It was
#: measured on large trees, most of whose pipes are dry.
_ROUNDING = 2e-16
_Rows = Iterable[tuple[str | float, ...]]


def inp_text(model: Model, scenario: ScenarioResult, wording: Wording) -> str:
    """The text of a steady-state input file, for EPANET 2.2 and later."""
    about = _("{name}, method {method}", name=scenario.name, method=scenario.network.method.name)
    titles = (scenario.project.title, wording.line(about))
    lines = ["[TITLE]", *(_title(title) for title in titles if title)]
    for note in _notes(model, scenario, wording):
        for said in wording.lines(note):
            lines += [";", *_comment(said)]
    for names, heading in (
        (model.node_names, _("Nodes renamed for EPANET (here = in the project):")),
        (model.link_names, _("Links renamed for EPANET (here = in the project):")),
    ):
        if names.changed:
            lines += [";", *_comment(wording.line(heading))]
            for name, id in names.changed.items():
                lines += _comment(f"{name} = {id}")
    for section, (columns, rows) in _sections(model).items():
        lines += ["", f"[{section}]", *([";" + _row(columns.split())[1:]] if columns else [])]
        lines += map(_row, rows)
    return "\n".join([*lines, "", "[END]", ""])


def _notes(model: Model, scenario: ScenarioResult, wording: Wording) -> Iterator[Text]:
    scale, network = model.scale, scenario.network
    yield from model.notes
    if scale.square:
        yield _("Lengths include fittings. Manning's n gives each pipe the method's square law.")
    else:
        yield _(
            "Lengths include fittings. EPANET's Hazen-Williams law (exponent 1.852) is not the "
            "method's own, so each C is set to give the same loss at the calculated flow. "
            "At other flows the two differ."
        )
    shown = wording.brief(network.weight * scale.length / scale.head, digits=6)
    if scale.name == "GPM":
        yield _(
            "The specific gravity gives a foot of height the pressure that the method gives it."
        )
    else:
        yield _(
            "Pressures are in metres of water, 1 m = 9.80665 kPa. Elevations are multiplied by "
            "{factor}, so that height weighs what it does in the method.",
            factor=shown,
        )
    yield _("Open heads are emitters, added up at each node. Fixed and hose flows are demands.")
    if network.velocity_pressure:
        yield _(
            "EPANET prints total pressures. Velocity pressure is folded into the emitters' "
            "coefficients and the side pipes' minor losses."
        )
    yield _(
        "Curves of pumps, valves and supplies are exact at the calculated flow. Nodes and links "
        "that EPANET needs besides have ~ in their names. Pipes of no length are given a tiny one."
    )


def _sections(model: Model) -> dict[str, tuple[str, _Rows]]:
    scale, nodes, links = model.scale, model.nodes, model.links
    power, at = model.emitter_exponent, places(model)
    junctions = [node for node in nodes if not node.reservoir]
    return {
        "JUNCTIONS": (
            "ID Elevation Demand",
            ((n.id, n.height / scale.head, n.demand / scale.flow) for n in junctions),
        ),
        "RESERVOIRS": ("ID Head", ((n.id, n.height / scale.head) for n in nodes if n.reservoir)),
        "PIPES": (
            "ID Node1 Node2 Length Diameter Roughness MinorLoss Status",
            (_pipe(link, scale) for link in links if link.kind == "PIPE"),
        ),
        "PUMPS": (
            "ID Node1 Node2 Parameters",
            ((k.id, k.start.id, k.end.id, "HEAD", k.id) for k in links if k.kind == "PUMP"),
        ),
        "VALVES": (
            "ID Node1 Node2 Diameter Type Setting MinorLoss",
            (_valve(link, scale) for link in links if link.kind not in ("PIPE", "PUMP")),
        ),
        "EMITTERS": (
            "Junction Coefficient",
            (
                (n.id, n.emitted / scale.flow / (n.pressure / scale.pressure) ** power)
                for n in junctions
                if n.emitted
            ),
        ),
        "CURVES": (
            "ID Flow Head",
            ((k.id, q / scale.flow, p / scale.head) for k in links for q, p in k.curve),
        ),
        "TIMES": ("", [("Duration", 0)]),
        "REPORT": ("", [("Nodes", "All"), ("Links", "All")]),
        "OPTIONS": ("", _options(model)),
        "COORDINATES": (
            "Node X Y",
            ((n.id, at[n][0] / scale.length, at[n][1] / scale.length) for n in nodes),
        ),
    }


def _options(model: Model) -> _Rows:
    scale = model.scale
    options: dict[str, str | float] = {
        "Units": scale.name,
        "Headloss": "C-M" if scale.square else "H-W",
        "Specific Gravity": scale.gravity,
        "Emitter Exponent": model.emitter_exponent,
        "Trials": 500,
        # This limits only a sum over all links, which rounding in dry pipes keeps from zero. The
        # next two options limit each link.
        "Accuracy": 1e-3,
        "Headerror": 1e-4,
        "Flowchange": _flow_tolerance(model) / scale.flow,
        # Damp every step. A full step takes a dry pipe to no flow, where its law is flat, and the
        # next step then magnifies rounding. RQTOL would cure that, but the desktop program of
        # EPANET 2.2 rejects it.
        "Damplimit": 1000,
    }
    return options.items()


def _flow_tolerance(model: Model) -> float:
    """The change of flow at which EPANET may stop, in m³/s. It must be above EPANET's rounding."""
    highest = max((abs(node.head) for node in model.nodes if isfinite(node.head)), default=0.0)
    return max(_LEAST_FLOW_CHANGE, _ROUNDING * len(model.links) * highest)


def _pipe(link: Link, scale: Scale) -> tuple[str | float, ...]:
    sizes = (link.length / scale.length, link.bore / scale.bore, link.roughness or scale.smooth)
    return (link.id, link.start.id, link.end.id, *sizes, link.minor_loss, link.status)


def _valve(link: Link, scale: Scale) -> tuple[str | float, ...]:
    unit = scale.flow if link.kind == "FCV" else scale.pressure
    setting = link.id if link.kind == "GPV" else link.setting / unit
    return (link.id, link.start.id, link.end.id, link.bore / scale.bore, link.kind, setting, 0)


def _row(cells: Iterable[str | float]) -> str:
    shown = (cell if isinstance(cell, str) else f"{cell:z.11g}" for cell in cells)
    return " " + " ".join(cell.ljust(16) for cell in shown).rstrip()


def _one_line(text: str) -> str:
    return "".join(letter if letter.isprintable() else " " for letter in text)


def _comment(text: str) -> list[str]:
    """EPANET reads the rest of an overlong line as a new one, so long comments are wrapped."""
    return [f"; {line}" for line in textwrap.wrap(_one_line(text), 96, break_on_hyphens=False)]


def _title(text: str) -> str:
    """A title line. The prefix stops a title that starts with "[" from opening a section."""
    line = "thuyluc: " + _one_line(text).replace(";", ",").replace('"', "'")
    return line.encode()[:_TITLE_BYTES].decode(errors="ignore")
