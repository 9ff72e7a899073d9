"""1,000 m³ at a breakdown of 2.7 and an expansion of 600 takes 4,500 L of solution."""

from helpers.rigs import WIDE, node, pressure, tcvn

ROOM = {
    "type": "high-expansion-foam",
    "room_height": 5,
    "floor_area": 200,
    "fuel": "hydrocarbon",
    "generator_flow": "150 L/min",
    "expansion": 600,
    "concentration": "6%",
}


def room(**more):
    return {"units": "tcvn", "calculations": [ROOM | more]}


def generators(source, **options):
    ids = ["G1", "G2", "G3"]
    rated = {"type": "foam-generator", "flow": "150 L/min", "pressure": 0.5}
    return room() | {
        "method": "tcvn7336",
        "options": options,
        "nodes": [node(id) for id in ("S", *ids)],
        "pipes": [{"from": "S", "to": id, **WIDE} for id in ids],
        "sinks": [{"node": id, **rated} for id in ids],
        "sources": [{"node": "S", **source}],
    }


def heads(**options):
    """Group 2 takes foam for 15 minutes."""
    return tcvn(criteria={"group": "2", "agent": "foam", "fire_category": "A"}, options=options)


def held(litres):
    """2 × 1.2 × 6% of 4,500 L, and 6% of three pipes of 282.7 L: 648 + 50.9 L."""
    return generators({}, foam_concentrate_tank=f"{litres} L")


def stored(volume):
    return generators({"type": "gravity-tank", "height": 50, "volume": volume})


EDGES = {
    "foam-generators": (lambda area: room(generators=3, floor_area=area), 200, 201),
    "foam-fill-time": (lambda area: room(generators=3, floor_area=area), 200, 201),
    "foam-generator-flow": (lambda p: generators(pressure(p)), 0.501, 0.499),
    "foam-pressure": (lambda p: generators(pressure(p)), 1, 1.001),
    "foam-cover": (lambda height: room(foam_height=4, equipment_height=height), 3, 3.05),
    "foam-concentrate-tank": (held, 699, 698),
    "foam-concentrate-tank alone": (
        lambda v: room(pipe_volume=1, concentrate_tank=v),
        0.708,
        0.707,
    ),
    "foam-water": (stored, 4.51, 4.49),
    "foam-duration": (lambda t: heads(foam_concentration="3%", foam_duration=t), 15, 14.9),
}
NEVER_FAIL = {"foam-concentrate": (lambda c: heads(foam_concentration=c), "3%", None)}
