"""The edges of NFPA 14 and NFPA 11. An angle valve loses 6.7 psi, and 10 ft of height 4.33."""

from helpers.edges.foam import generators
from helpers.rigs import WIDE, node, pressure
from helpers.stores import standpipes

#: 1,000 m³ in 5 minutes, times 1.15 and 1.2, is 276 m³/min. A generator gives 90.
ROOM = {
    "type": "nfpa11-foam",
    "volume": 1000,
    "fill_time": 5,
    "generator_flow": "150 L/min",
    "expansion": 600,
}


def room(**more):
    return {"units": "tcvn", "calculations": [ROOM | more]}


def flooded(source, **more):
    return generators(source) | room(**more)


def reduced(setting):
    """The top valve is 20 ft up, behind a reducing valve."""
    content = standpipes(2, source=pressure(170))
    valve = {"from": "S", "to": "A0", "type": "prv", "setting": setting}
    return content | {"pipes": content["pipes"][1:], "devices": [valve]}


def partly(**criteria):
    head = {"node": "H", "type": "sprinkler", "k": 5.6, "min_pressure": 7}
    pipe = {"from": "A1", "to": "H", **WIDE}
    more = {"nodes": [node("H", elevation=10)], "pipes": [pipe], "sinks": [head]}
    return standpipes(2, criteria={"sprinklered": False, **criteria}, **more)


EDGES = {
    "standpipe-most": (
        lambda psi: standpipes(2, source=pressure(psi), valve={"rating": 400}),
        300,
        355,
    ),
    "standpipe-regulator": (lambda psi: standpipes(2, source=pressure(psi)), 179.3, 179.4),
    # At 100 gpm, a 1½ in angle valve loses 6.3 psi.
    "standpipe-regulator of a station": (
        lambda psi: standpipes(2, source=pressure(psi), criteria={"class": "II"}),
        110.5,
        110.8,
    ),
    "standpipe-size": (lambda size: standpipes(2, riser={"size": size}), 4, 3),
    "standpipe-connection": (
        lambda psi: standpipes(2, criteria={"connections": ["S"], "pumper_pressure": psi}),
        115.5,
        115.2,
    ),
    "standpipe-pressure": (reduced, 115.5, 115.2),
    "standpipe-flow": (lambda ids: standpipes(2, 2, open=ids), ["B1", "B2", "A2"], ["B1", "B2"]),
    "standpipe-sprinklers": (
        lambda given: partly(**given),
        {"sprinkler_hazard": "light", "sprinklers_at": "A1"},
        {},
    ),
    "nfpa11-generators": (lambda count: room(generators=count), 4, 3),
    "nfpa11-time": (lambda minutes: room(commodity="IV", fill_time=minutes), 4, 4.1),
    "nfpa11-generator-flow": (lambda p: flooded(pressure(p)), 0.501, 0.499),
    # Three generators of 150 L/min, for 15 minutes.
    "nfpa11-water": (
        lambda volume: flooded(
            {"type": "gravity-tank", "height": 50, "volume": volume}, duration=15
        ),
        6.76,
        6.74,
    ),
}
NEVER_FAIL = {
    "standpipe-floor": (lambda area: standpipes(2, 2, criteria={"floor_area": area}), 9000, None),
    "standpipe-searched": (lambda ids: standpipes(3, open=ids), "auto", ["A2", "A3"]),
}
