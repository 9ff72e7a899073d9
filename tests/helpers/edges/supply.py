from helpers.rigs import WIDE, nfpa, node, pressure

VALVE = [{"from": "S", "to": "M", "type": "check-valve"}]
#: 1 bar lifts water by 10.2 m.
TOWN = {"node": "S", **pressure(1)}


def drawn(gpm):
    """A supply whose curve ends at 500 gpm."""
    return {
        "method": "nfpa13",
        "units": "us",
        "nodes": [node("S"), node("END")],
        "pipes": [{"from": "S", "to": "END", **WIDE}],
        "sinks": [{"node": "END", "type": "fixed-flow", "flow": gpm, "min_pressure": 10}],
        "sources": [{"node": "S", "type": "curve", "curve": [[0, 80], [500, 60]]}],
    }


def siphon(height):
    """A tank's outlet runs over a crest, in metres. Water of 30 °C boils 9.9 m above the level."""
    return drawn(100) | {
        "units": "metric",
        "nodes": [node("S"), node("TOP", elevation=height), node("END", elevation=-30)],
        "pipes": [{"from": a, "to": b, **WIDE} for a, b in (("S", "TOP"), ("TOP", "END"))],
        "sources": [{"node": "S", "type": "reservoir", "level": 0}],
    }


EDGES = {
    # 20 gpm from K5.6 takes 12.755 psi.
    "supply-margin": (lambda psi: nfpa(source=pressure(psi)), 12.76, 12.75),
    "sink-pressure": (lambda psi: nfpa(source=pressure(psi)), 12.76, 12.75),
    "supply-flow": (drawn, 499, 501),
    "sink-flow": (drawn, 499, 501),
    "vapour-pressure": (siphon, 9.8, 10),
    "crest": (lambda height: siphon(height) | {"sources": [TOWN]}, 10.1, 10.3),
    "pipe-rating": (lambda psi: nfpa(source=pressure(psi)), 175, 175.1),
    "pipe-rating PN10": (
        lambda bar: nfpa(
            source=pressure(f"{bar} bar"), pipe={"size": "DN110", "material": "hdpe-sdr17"}
        ),
        10,
        10.01,
    ),
    "sink-rating": (lambda psi: nfpa(source=pressure(psi)), 175, 175.1),
    "device-rating": (lambda psi: nfpa(source=pressure(psi), devices=VALVE), 175, 175.1),
}
