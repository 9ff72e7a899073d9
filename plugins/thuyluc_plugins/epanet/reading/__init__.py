"""Read an EPANET input file as the steady state at time zero."""

from pathlib import Path

from thuyluc.api import Draft, InputError, read_text
from thuyluc_plugins.epanet.reading.bores import replace_placeholders
from thuyluc_plugins.epanet.reading.controls import apply_controls
from thuyluc_plugins.epanet.reading.lines import InpFile
from thuyluc_plugins.epanet.reading.links import Links
from thuyluc_plugins.epanet.reading.nodes import Nodes
from thuyluc_plugins.epanet.reading.settings import Settings
from thuyluc_plugins.epanet.reading.tables import LinkTables
from thuyluc_plugins.epanet.reading.versions import warn_of_versions


def read_inp(path: Path) -> Draft:
    """The file as an ordinary project; `InputError` lists its mistakes."""
    text, warnings = read_text(path, last_line="[END]")
    file = InpFile(text, str(path))
    settings = Settings(file)
    nodes = Nodes(file, settings)
    links = Links(file, settings, nodes)
    apply_controls(file, settings, nodes, links)
    if file.problems:
        raise InputError(*sorted(file.problems, key=lambda problem: problem.place.line or 0))
    replace_placeholders(file, nodes, links)
    warn_of_versions(file, settings, nodes, links)
    tables = LinkTables(file, settings, nodes, links)
    title = file.sections["TITLE"]
    root = {
        "format": 1,
        "title": title[0].word(0) if title else None,
        "method": "epanet",
        "units": "us" if settings.is_us else "metric",
        # The file gives no pressure ratings, and the default for sprinkler pipe does not fit town
        # mains.
        "options": settings.options().changed({"rating": "unknown"}),
        "nodes": list(nodes.rows.values()),
        "pipes": tables.pipes,
        "devices": tables.devices or None,
        "sinks": nodes.sinks,
        "sources": nodes.sources,
    }
    return Draft(file.row(1, root), file.problems, warnings + file.warnings)
