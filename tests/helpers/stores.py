"""Stores, racks and standpipes on pipe that loses next to nothing. The roof is at elevation 0."""

import cmath

from helpers.rigs import WIDE, calculated, node, rows

STORE = {"commodity": "IV", "storage_height": 30, "ceiling_height": 35}
RACKED = {
    "storage_height": 9,
    "room_height": 11,
    "barriers": [3, 6, 9],
    "rack_width": 1.2,
    "pallet": "box",
    "goods": "combustible",
}


def first(content):
    """The JSON of a project's first scenario."""
    return calculated(content).to_dict()["scenarios"][0]


def searched(content):
    return content | {"scenarios": [{"open": "auto"}]}


def nfpa_store(count=4, lines=3, pitch=10, head=(), criteria=STORE, **more):
    """K16.8 heads, which take 52 psi over 30 ft of Class IV goods under 35 ft."""
    criteria = {"standard": "nfpa13-storage", **criteria}
    head = {"k": 16.8, "orientation": "pendent", **dict(head)}
    return rows("nfpa13", "us", count, lines, pitch, head, criteria=criteria, **more)


def tcvn_store(count=4, lines=3, pitch=3, head=(), criteria=(), **more):
    """Group 5, with 7.5 m of goods in a room of 10 m: 5.3 + 0.19 × 2 = 5.68 L/s a head."""
    store = {"group": "5", "storage_height": 7.5, "room_height": 10, **dict(criteria)}
    criteria = {"standard": "tcvn14496", **store}
    return rows(
        "tcvn7336", "tcvn", count, lines, pitch, {"k": 1.9, **dict(head)}, criteria=criteria, **more
    )


def with_rack(
    content, name="A", count=6, pitch=2.5, levels=(-8, -5, -2), at=1 + 3j, turn=0, k="80 metric",
    pipe=WIDE, stagger=0.0,
):  # fmt: skip
    """Add a straight rack, in metres, fed from the node M. Its heads are named like A2-5."""
    nodes, pipes, sinks = [], [], []
    for number, height in enumerate(levels, 1):
        last = "M"
        for place in range(count):
            spot = at + (place * pitch + 1j * stagger * (place % 2)) * cmath.exp(1j * turn)
            id = f"{name}{number}-{place + 1}"
            nodes.append(node(id, f"{spot.real:.4f} m", f"{spot.imag:.4f} m", f"{height} m"))
            pipes.append({"from": last, "to": id, **(pipe if place else WIDE | {"length": "9 m"})})
            sinks.append({"node": (last := id), "type": "in-rack", "k": k, "rack": name})
    added = {"nodes": nodes, "pipes": pipes, "sinks": sinks}
    content = content | {key: content[key] + own for key, own in added.items()}
    return content | {"options": {"accept_unusual": True, **content.get("options", {})}}


def tcvn_racks(criteria=(), rack=(), **more):
    """Three levels of 3 m over box pallets: Qr = 12 × 1.2 × 3 × 0.36 = 15.552 L/s."""
    roof = tcvn_store(head={"k": 0.6}, criteria=RACKED | dict(criteria), **more)
    return searched(with_rack(roof, **dict(rack)))


def standpipes(*floors, criteria=(), valve=(), source=(), riser=WIDE, open="auto", **more):
    """A riser of so many floors of 10 ft for each count, 100 ft apart. Valves are named like B3."""
    nodes, pipes, sinks, last = [node("S")], [], [], "S"
    for name, count in zip("ABCDEFGH", floors, strict=False):
        nodes += [node(f"{name}{n}", elevation=10 * n) for n in range(count + 1)]
        pipes.append({"from": last, "to": (last := f"{name}0"), **WIDE, "length": 100})
        for n in range(1, count + 1):
            pipes.append({"from": f"{name}{n - 1}", "to": f"{name}{n}", **riser, "length": 10})
            sinks.append(
                {"node": f"{name}{n}", "type": "hose-valve", "pattern": "angle", **dict(valve)}
            )
    content = {
        "method": "nfpa13",
        "units": "us",
        "criteria": {"standard": "nfpa14", "sprinklered": True, **dict(criteria)},
        "nodes": nodes,
        "pipes": pipes,
        "sinks": sinks,
        "sources": [{"node": "S", **dict(source)}],
        "scenarios": [{"open": open}],
    }
    return content | {
        key: content.get(key, []) + value if isinstance(value, list) else value
        for key, value in more.items()
    }
