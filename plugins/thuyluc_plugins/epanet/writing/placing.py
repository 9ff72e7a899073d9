"""The position of each node on EPANET's map."""

from collections import deque
from math import isfinite

from thuyluc_plugins.epanet.writing.model import Model, Node


def places(model: Model) -> dict[Node, tuple[float, float]]:
    """The plan position of each node, in m. A node with none is placed next to a neighbour."""
    near: dict[Node, list[Node]] = {node: [] for node in model.nodes}
    for link in model.links:
        near[link.start].append(link.end)
        near[link.end].append(link.start)
    found = {node: (node.x, node.y) for node in model.nodes if isfinite(node.x + node.y)}
    taken = set(found.values())
    #: The lowest y used at each x, so that a free position is found quickly.
    lowest: dict[float, float] = {}

    def spread(queue: deque[Node]) -> None:
        while queue:
            node = queue.popleft()
            for other in near[node]:
                if other not in found:
                    x, y = found[node][0] + 1, found[node][1]
                    while (x, y) in taken:
                        y = min(y, lowest.get(x, y)) - 1
                    found[other], lowest[x] = (x, y), min(y, lowest.get(x, y))
                    taken.add((x, y))
                    queue.append(other)

    spread(deque(found))
    left = min((x for x, _y in taken), default=0.0)
    for node in sorted(model.nodes, key=lambda node: not node.reservoir):
        if node not in found:
            found[node] = (left, min((y for _x, y in taken), default=0.0) - 2)
            taken.add(found[node])
            spread(deque([node]))
    return found
