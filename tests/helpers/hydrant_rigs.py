"""Buildings with hydrants, on pipe that loses next to nothing unless a size is given."""

from helpers.rigs import WIDE, calculated, node, pressure

#: 2 × 2.5 L/s indoors, from DN50/13 at 2.6 L/s and 0.21 MPa; 30 L/s outdoors for 3 h.
FACTORY = {
    "use": "F5",
    "grade": "II",
    "structure": "S0",
    "category": "C",
    "volume": 60_000,
    "storeys": 1,
    "room_height": 8,
    "width": 40,
    "outdoor_supply": "other",
}


def riser(count=3, storey=0, source=None, hydrant=(), building=(), pipe=WIDE, **more):
    """Hydrants H1, H2 and so on in a row from the node S, each a `storey` above the last."""
    ids = [f"H{n}" for n in range(1, count + 1)]
    content = {
        "method": "tcvn7336",
        "units": "tcvn",
        "building": FACTORY | dict(building),
        "nodes": [node("S"), *(node(id, elevation=n * storey) for n, id in enumerate(ids))],
        "pipes": [{"from": a, "to": b, **pipe} for a, b in zip(["S", *ids], ids, strict=False)],
        "sinks": [{"node": id, "type": "hydrant", **dict(hydrant)} for id in ids],
        "sources": [{"node": "S", **(source or {})}],
        "scenarios": [{"open": "auto"}],
    }
    return content | {
        key: content.get(key, []) + value
        if isinstance(value, list) and key != "scenarios"
        else value
        for key, value in more.items()
    }


def tank(volume, level=21, **more):
    """At 21 m, a hydrant gets just its 0.21 MPa."""
    return {"type": "reservoir", "level": level + 1e-3, "volume": volume, **more}


def outdoor(source=None, size="DN100", side=100, ring=True, flow=None, building=(), stub=0):
    """Four outdoor hydrants, `side` metres apart on a main that may return to S, and no others."""
    ids = ["S", "O1", "O2", "O3", "O4"]
    ends = zip(ids, ids[1:] + ["S"] * ring, strict=False)
    own = {"indoor_jets": 0, "outdoor_supply": None, **dict(building)}
    content = riser(0, source=source or pressure(0.6), building=own) | {
        "options": {"local_losses": 0.0},
        "nodes": [node(id) for id in ids],
        "pipes": [{"from": a, "to": b, "size": size, "length": side, "kt": 5000} for a, b in ends],
        "sinks": [{"node": id, "type": "outdoor-hydrant", "flow": flow} for id in ids[1:]],
    }
    if stub:
        content["nodes"].append(node("END"))
        content["pipes"].append({"from": "O2", "to": "END", "size": "DN150", "length": stub})
        content["sinks"].append({"node": "END", "type": "outdoor-hydrant"})
    return content


def found(content):
    """The result as plain values."""
    return calculated(content).to_dict()
