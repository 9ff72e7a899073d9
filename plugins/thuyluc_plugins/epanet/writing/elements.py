"""Devices and sources as EPANET's pumps and valves, from their characteristics alone."""

from collections.abc import Callable
from itertools import pairwise
from math import isfinite
from typing import Any

from thuyluc.api import Element, _
from thuyluc_plugins.epanet.writing.model import STILL, STUB_BORE, Link, Model, Node

#: Pressures closer than this, in pascals, are the same.
_SAME = 2.0
#: The number of steps in a curve up to the solved flow. The same number follow it.
_STEPS = 10
#: The largest loss of the short pipe beside a regulating valve, in Pa.
_SHARING_LOSS = 20.0

#: One link of an element: the suffix of its name, and its fields.
_Part = tuple[str, dict[str, Any]]


def add_element(model: Model, element: Element, start: Node | None, end: Node, flow: float) -> None:
    """Add a device, or a source if `start` is `None`. One of its links gets the element's id."""
    curve = element.curve
    if curve.forced:
        end.demand -= flow
        if start:
            start.demand += flow
        model.notes.append(_("{id} passes a fixed flow, written as a demand.", id=element.id))
        return
    name, datum = model.link_names.own(element.id), 0.0
    if start is None:
        pumps = element.role == "pump" and flow > STILL
        datum = curve.inlet_pressure if pumps else curve.at(0.0)
        start = model.reservoir(end, name, datum)
    if abs(flow) <= STILL:
        # EPANET can close a check valve itself. A pump at no flow gives a warning, so it is written
        # closed.
        held = not curve.two_way and curve.at(0.0) <= datum and end.head > start.head + 100
        checks = held and curve.max_flow > 0
        model.links.append(Link(name, start, end, status="CV" if checks else "Closed", parts=True))
        if not checks:
            model.notes.append(_("{id} passes no water and is written closed.", id=element.id))
        return
    if flow > 0:
        parts = _parts(model, element, lambda q: curve.at(q) - datum, flow, start, end)
    else:
        start, end = end, start
        parts = _curve(lambda q: datum - curve.at(-q), -flow) or [("", {})]
    inner = [model.beside(end, name, f"~{number}") for number in range(1, len(parts))]
    if inner and "kind" not in parts[0][1] and not start.reservoir:
        # A stub pipe is too short for a change of height, so the rise is put across the next link.
        inner[0].height = start.height
    for number, ends in enumerate(pairwise([start, *inner, end])):
        ending, fields = parts[number]
        id = model.link_names.new(name, ending) if ending else name
        model.links.append(Link(id, *ends, **fields))


def _parts(
    model: Model,
    element: Element,
    gain: Callable[[float], float],
    flow: float,
    start: Node,
    end: Node,
) -> list[_Part]:
    """The links in series that model one element.

    Stub pipes are added because EPANET does not allow a control valve next to a reservoir or
    another control valve.
    """
    curve, parts = element.curve, _curve(gain, flow)
    if not parts or not (curve.two_way or parts[0][1]["kind"] == "PUMP"):
        parts.insert(0, ("~check" if parts else "", {"status": "Open" if curve.two_way else "CV"}))
    spare = start.head + gain(flow) - end.head
    if spare > _SAME and flow >= curve.max_flow - STILL:
        parts += [("~cap", {"kind": "FCV", "setting": flow, "parts": True}), ("~out", {})]
        model.notes.append(_("{id} is held to its greatest flow by a valve (FCV).", id=element.id))
    elif isfinite(curve.setting):
        # A small loss after each valve makes parallel valves share the flow in a definite way.
        slight = min(spare / 2, _SHARING_LOSS) if spare > _SAME else 0.0
        parts += [
            ("~PRV", {"kind": "PRV", "setting": curve.setting + slight}),
            ("~out", {"minor_loss": model.scale.minor_loss(slight, flow, STUB_BORE)}),
        ]
    if isfinite(curve.inlet_setting) and not start.reservoir:
        # It comes first, because it holds the pressure before the element's own loss.
        throttles = spare > _SAME and start.pressure < curve.inlet_setting + _SAME
        slight = min(spare / 4, _SHARING_LOSS) if throttles else 0.0
        parts[:0] = [
            ("~in", {"minor_loss": model.scale.minor_loss(slight, flow, STUB_BORE)}),
            ("~PSV", {"kind": "PSV", "setting": curve.inlet_setting - slight, "parts": throttles}),
        ]
    return parts


def _curve(gain: Callable[[float], float], flow: float) -> list[_Part]:
    """A pump or a GPV whose curve is exact at the solved `flow`. Empty if the gain is zero."""
    flows = [flow * step / _STEPS for step in range(2 * _STEPS + 1)]
    gains = [gain(each) for each in flows]
    if gains[0] == gains[_STEPS] == 0:
        return []
    # EPANET needs a strictly falling curve, so tilt any flat part around the solved point.
    tilt = 1e-4 * abs(gains[_STEPS]) + 1e-3
    for step in range(_STEPS + 1, len(gains)):
        gains[step] = min(gains[step], gains[step - 1] - tilt)
    for step in reversed(range(_STEPS)):
        gains[step] = max(gains[step], gains[step + 1] + tilt)
    if gain(0.0) > 0 or gains[_STEPS] > 0:
        return [("", {"kind": "PUMP", "curve": list(zip(flows, gains, strict=True))})]
    losses = [(each, 0.0 - gained) for each, gained in zip(flows, gains, strict=True)]
    return [("", {"kind": "GPV", "curve": losses})]
