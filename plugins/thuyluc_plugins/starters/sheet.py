"""Build the rows of nodes and pipes in the project's units, with a first guess at each size."""

import math
from typing import Any

from thuyluc.api import LENGTH, Method, Refusal, Setting, _, size_name

#: For the first guess at a size: the least flow per head (m³/s), the most heads flowing, and the
#: velocity (m/s).
_HEAD_FLOW, _MOST_FLOWING, _VELOCITY = 1.4e-3, 24, 3.5
_SMALLEST, _RARE = 25, 90


def method_of(setting: Setting) -> Method:
    """The method asked for, or else the usual one for the units."""
    method = setting.method or setting.registry.default_method(setting.units)
    if method is None:
        mend = _("Use one of: {names}.", names=list(setting.registry.methods))
        raise Refusal(_("No method is given."), mend)
    return method


class NetworkSheet:
    """Collects nodes and pipes as rows of a project file. Its arguments are in metres."""

    def __init__(self, setting: Setting, material: str | None, head_flow: float = 0.0) -> None:
        registry, self._units = setting.registry, setting.units
        name = material or method_of(setting).default_material
        self._material, self._head_flow = registry.materials[name], max(head_flow, _HEAD_FLOW)
        # A method that takes a share for local losses by default would not count listed fittings.
        shares = (f.default for f in method_of(setting).options if f.name == "local_losses")
        self._share = next((share for share in shares if isinstance(share, float)), None)
        self._spots: dict[str, tuple[float, float, float]] = {}
        self._nodes: list[dict[str, Any]] = []
        self._pipes: list[dict[str, Any]] = []

    def node(self, name: str, x: float, y: float, height: float) -> None:
        """Add a node."""
        self._spots[name] = x, y, height
        place = {"elevation": self._length(height), "x": self._length(x), "y": self._length(y)}
        self._nodes.append({"id": name, **place})

    def pipe(
        self, start: str, end: str, heads: int, fittings: list[str] | None = None, dn: int = 0
    ) -> None:
        """Add a straight pipe that feeds so many heads, and is at least of the size `dn`."""
        length = self._length(math.dist(self._spots[start], self._spots[end]))
        row = {"from": start, "to": end, "length": length, "size": self._size(heads, dn)}
        self._pipes.append(
            row | ({"fittings": fittings} if fittings and self._share is None else {})
        )

    def mark(self, name: str, x: float, y: float, height: float) -> None:
        """Note the place of a node that `repeats` makes, so that a pipe can lead to it."""
        self._spots[name] = x, y, height

    def tables(self) -> dict[str, Any]:
        """The options, defaults, nodes and pipes."""
        defaults = {"pipes": {"material": self._material.name}}
        options = {"options": {"local_losses": f"{self._share:.0%}"}} if self._share else {}
        return {**options, "defaults": defaults, "nodes": self._nodes, "pipes": self._pipes}

    def _length(self, metres: float) -> float:
        return round(metres / LENGTH.factor(self._units), 3) + 0.0

    def _size(self, heads: int, dn: int) -> str:
        bore = math.sqrt(4 * min(heads, _MOST_FLOWING) * self._head_flow / (math.pi * _VELOCITY))
        sizes = [s for s in self._material.sizes if max(_SMALLEST, dn) <= s.fitting_size != _RARE]
        size = next((size for size in sizes if size.bore >= bore), sizes[-1])
        return size_name(size.nominal, self._units if size.nominal == size.fitting_size else "")
