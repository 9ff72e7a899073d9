"""Turn links into the rows of a project's pipes and devices."""

from typing import Any

from thuyluc.api import Refusal, Row, _
from thuyluc_plugins.epanet.reading.lines import InpFile, literal, unsupported
from thuyluc_plugins.epanet.reading.links import Link, Links
from thuyluc_plugins.epanet.reading.nodes import Nodes
from thuyluc_plugins.epanet.reading.settings import Settings
from thuyluc_plugins.epanet.valve_curve import NO_LOSS, opening_loss


class LinkTables:
    """The rows of pipes and devices. A one-way pipe gets an extra check valve and node."""

    def __init__(self, file: InpFile, settings: Settings, nodes: Nodes, links: Links) -> None:
        self._file, self._settings, self._nodes, self._links = file, settings, nodes, links
        self.pipes: list[Row] = []
        self.devices: list[Row] = []
        for link in links.by_id.values():
            forwards, backwards = self._ways(link)
            values = {**link.values, "closed": None if forwards or backwards else True}
            if link.is_pipe:
                if forwards != backwards:
                    values["from"] = self._check_valve(link, forwards)
                self.pipes.append(file.row(link.line.at, values))
                continue
            if link.kind == "PUMP":
                speed = literal(link.state[1]) if link.state[1] not in (0, 1) else None
                values |= {"type": "epanet-pump", "relative_speed": speed}
            elif forwards and backwards and self._has_opening_loss(link):
                # The valve opens only above its zero-flow loss, in either direction. So it becomes
                # two one-way valves.
                back = {"id": self._new_id(link, "-back"), **self._valve(link, False, True)}
                self.devices.append(file.row(link.line.at, values | self._valve(link, True, False)))
                values |= back
            else:
                values |= self._valve(link, forwards, backwards)
            self.devices.append(file.row(link.line.at, values))

    def _ways(self, link: Link) -> tuple[bool, bool]:
        """Whether water can flow forwards, and whether it can flow backwards.

        It cannot flow into a full tank, out of an empty tank, or through a closed link.
        """
        start, end = (self._nodes.tanks.get(link.values[key]) for key in ("from", "to"))
        status = link.state[0]
        forwards = not ((start and start.is_empty) or (end and end.is_full))
        backwards = not ((end and end.is_empty) or (start and start.is_full))
        one_way = link.kind in ("CV", "PUMP") or link.regulates
        return forwards and status != "CLOSED", backwards and status != "CLOSED" and not one_way

    def _has_opening_loss(self, link: Link) -> bool:
        if link.kind != "GPV":
            return False
        try:
            return opening_loss(*zip(*link.curve, strict=True)) * self._settings.length > NO_LOSS
        except Refusal:
            # The device reports this bad curve later, with its line number.
            return False

    def _new_id(self, link: Link, ending: str) -> str:
        name = link.line.word(0) + ending
        while name in self._nodes.rows or name in self._links.by_id:
            name += "'"
        return name

    def _check_valve(self, link: Link, forwards: bool) -> str:
        """Put a valve at the start of a pipe, and return the node between them."""
        start, name = link.values["from"], self._new_id(link, "-cv")
        self._nodes.rows[name] = self._nodes.rows[start].changed({"id": name})
        values = {
            "id": name,
            "from": start if forwards else name,
            "to": name if forwards else start,
            "type": "epanet-valve",
            "diameter": link.values["diameter"],
            "one_way": True,
        }
        self.devices.append(self._file.row(link.line.at, values))
        return name

    def _valve(self, link: Link, forwards: bool, backwards: bool) -> dict[str, Any]:
        values: dict[str, Any] = {"type": "epanet-valve"}
        status, setting = link.state
        if not (forwards or backwards):
            return values
        if forwards != backwards:
            values["one_way"] = True
        if not forwards:
            values |= {"from": link.values["to"], "to": link.values["from"]}
        if link.regulates:
            name = "setting" if link.kind == "PRV" else "inlet_setting"
            values[name] = self._settings.pressure(setting)
        elif (link.kind, status) == ("TCV", "ACTIVE"):
            values["minor_loss"] = literal(setting)
        elif (link.kind, status) == ("FCV", "ACTIVE"):
            # An FCV does not limit reverse flow.
            values["flow_limit"] = self._settings.flow(setting) if forwards else None
        elif status == "ACTIVE" and link.kind != "GPV":
            what = _("the active {type} {id}", type=link.kind, id=link.values["id"])
            mend = _("Replace it with a TCV or a PRV, or fix its state in [STATUS].")
            self._file.refuse(unsupported(what, mend), link.line.at)
        return values
