"""Warn where EPANET 2.2 and 2.3 read the same file differently."""

from thuyluc.api import _, some
from thuyluc_plugins.epanet.reading.lines import InpFile
from thuyluc_plugins.epanet.reading.links import Links
from thuyluc_plugins.epanet.reading.nodes import Nodes
from thuyluc_plugins.epanet.reading.settings import Settings

_SYMBOLS = {"PSI": "psi", "KPA": "kPa", "METERS": "m", "BAR": "bar", "FEET": "ft"}


def warn_of_versions(file: InpFile, settings: Settings, nodes: Nodes, links: Links) -> None:
    """Add a warning for each difference that could change a figure of this file."""
    _pressure_units(file, settings, nodes, links)
    _tanks(file, nodes, links)
    _extra_words(file)
    if nodes.has_emitters and not settings.backflow:
        cause = _(
            "EPANET 2.2 does not know BACKFLOW ALLOWED, and always lets an emitter take water in. "
            "Here, as in 2.3 with this line, none does."
        )
        file.warn(cause, settings.lines["BACK"])


def _pressure_units(file: InpFile, settings: Settings, nodes: Nodes, links: Links) -> None:
    """Compare the units of valve settings and of emitter coefficients.

    2.3 reads settings in the unit that PRESSURE names, and coefficients always in psi or m. 2.2
    reads both in one unit: psi with US flows, else kPa if PRESSURE says so, else m. Only 2.2
    applies the specific gravity to m.
    """
    named, usual = settings.pressure_unit, settings.usual_pressure_unit
    old = "KPA" if named == "KPA" and not settings.is_us else usual
    has_settings = any(link.regulates for link in links.by_id.values())
    if has_settings and old != named:
        cause = _(
            "Valve settings are read in {new}, as in EPANET 2.3. Version 2.2 knows them only in "
            "{old} with these flow units, and so gives other pressures.",
            new=_SYMBOLS[named],
            old=_SYMBOLS[old],
        )
        file.warn(cause, settings.lines["PRESSURE"])
    elif has_settings and named != usual:
        cause = _(
            "Valve settings are read in kPa, as in EPANET 2.3. The desktop program of 2.2 ignores "
            "this line and reads them in m, and so gives other pressures."
        )
        file.warn(cause, settings.lines["PRESSURE"])
    if nodes.has_emitters and old != usual:
        cause = _(
            "Emitter coefficients are read as the flow at 1 m, as in EPANET 2.3. The engine of 2.2 "
            "reads them as the flow at 1 kPa, and so gives much more flow."
        )
        file.warn(cause, settings.lines["PRESSURE"])
    if old == "METERS" and settings.gravity != 1 and (has_settings or nodes.has_emitters):
        cause = _(
            "Metres in valve settings and emitter coefficients are read as metres of the liquid, "
            "as in EPANET 2.3. Version 2.2 reads metres of water, and so gives other pressures."
        )
        file.warn(cause, settings.lines["SPEC"])


def _tanks(file: InpFile, nodes: Nodes, links: Links) -> None:
    """Compare the tests for a full or an empty tank."""
    for name, tank in nodes.tanks.items():
        if tank.is_near_limit:
            cause = _(
                "Tank {id} is within 0.15 mm of full or empty, and counts as such, as in EPANET "
                "2.2. Version 2.3 lets water pass both ways.",
                id=name,
            )
            file.warn(cause, nodes.rows[name].line or 1)
    limited = {name for name, tank in nodes.tanks.items() if tank.is_full or tank.is_empty}
    stores = {source["node"] for source in nodes.sources if source["type"] == "epanet-level"}
    if between := [
        link
        for link in links.by_id.values()
        if link.values["from"] in stores
        and link.values["to"] in limited
        and link.state[0] != "CLOSED"
    ]:
        cause = _(
            "These links lead from a reservoir or a tank to a full or empty tank: {ids}. As in "
            "EPANET 2.3, they cannot overfill or drain it. Version 2.2 lets them.",
            ids=some([link.values["id"] for link in between]),
        )
        file.warn(cause, between[0].line.at)


def _extra_words(file: InpFile) -> None:
    """Find the lines that are longer than 2.2 expects."""
    controls = file.sections["CONTROLS"]
    if disabled := [line for line in controls if line.has(len(line) - 1, "DISABLED")]:
        cause = _(
            "Controls marked DISABLED are left out, as in EPANET 2.3. Version 2.2 applies them, or "
            "refuses the file."
        )
        file.warn(cause, disabled[0].at)
    long = [line for line in controls if line.has(3, "AT") and len(line) > 7]
    long = [line for line in long if not line.has(len(line) - 1, "DISABLED")]
    long += [
        line
        for line in file.sections["PIPES"]
        if len(line) > 8 and (line.number(6) or not line.has(7, "OPEN"))
    ]
    if long:
        cause = _(
            "Words past the last value of a line are left out, as in EPANET 2.3. Version 2.2 then "
            "also loses a pipe's minor loss and status, or a control's time."
        )
        file.warn(cause, min(line.at for line in long))
