from helpers.rigs import WIDE, node, pressure, tcvn

UNIT = [{"from": "S", "to": "M", "type": "control-valve", "xi": 1e-12}]
#: Twelve heads of K 0.42 give 12 × 4.2 × √0.25 = 25.2 L/s on this, so 45.36 m³ in 30 minutes.
TANK = {"type": "gravity-tank", "height": 25}


def with_hydrant(supply):
    return tcvn(
        source=pressure(supply),
        nodes=[node("HY")],
        pipes=[{"from": "M", "to": "HY", **WIDE}],
        sinks=[{"node": "HY", "type": "hydrant", "preset": "DN50/13"}],
        also=["HY"],
    )


def with_curtain(rate=1, gap=None):
    """Three heads a metre apart, in one line or in two."""
    lines = (0,) if gap is None else (0, gap)
    spots = {f"C{n}-{x}": (x, y - 9) for n, y in enumerate(lines) for x in range(3)}
    head = {"type": "drencher", "k": 0.1, "curtain_length": 1, "flow_per_length": rate}
    return tcvn(
        nodes=[node(id, *spot) for id, spot in spots.items()],
        pipes=[{"from": "M", "to": id, **WIDE} for id in spots],
        sinks=[{"node": id, **head} for id in spots],
        also=list(spots),
    )


def with_ring(size):
    ring = [("S", "R1"), ("R1", "R2"), ("R2", "R3"), ("R3", "R1")]
    content = tcvn(
        devices=[{**UNIT[0], "from": "IN"}],
        nodes=[node(id) for id in ("R1", "R2", "R3", "IN")],
    )
    content["pipes"][-1:] = [
        *({"from": a, "to": b, "size": size, "length": 5} for a, b in ring),
        {"from": "R3", "to": "IN", "size": "DN100", "length": 2},
    ]
    return content


def with_odd_head(k):
    content = tcvn()
    content["sinks"][-1]["k"] = k
    return content


def narrow(bore):
    """12 heads at 1 L/s: 10 m/s takes a bore of 39.09 mm."""
    content = tcvn(head={"min_flow": 1})
    content["pipes"][-1]["diameter"] = bore
    return content


def large_store(tanks):
    """25.2 L/s for 12 hours is 1,089 m³."""
    return tcvn(criteria={"duration": 720}, source=TANK | {"volume": 1100, "tanks": tanks})


EDGES = {
    "tcvn-intensity": (lambda i: tcvn(criteria={"density": i}, head={"k": 0.3}), 0.08, 0.0799),
    "tcvn-flow": (lambda q: tcvn(head={"k": 0.3, "min_flow": q}), 0.834, 0.833),
    "tcvn-area": (lambda n: tcvn(opened=n), 7, 6),
    "tcvn-heads": (lambda n: tcvn(opened=n), 7, 6),
    "tcvn-duration": (lambda t: tcvn(criteria={"duration": t}), 30, 29.9),
    # Four heads cover 36 m², which is three heads' 27 m² rounded up by a whole head.
    "tcvn-protected-area": (lambda a: tcvn(4, 1, criteria={"protected_area": a}), 27.1, 26.9),
    "tcvn-fire-load 4.1": (lambda q: tcvn(criteria={"group": "4.1", "fire_load": q}), 2200, 2201),
    "tcvn-fire-load 1": (lambda q: tcvn(criteria={"fire_load": q}), 1400, 1401),
    "tcvn-head-pressure": (lambda p: tcvn(source=pressure(p)), 1, 1.001),
    "tcvn-head-pressure-churn": (lambda p: tcvn(source=pressure(p)), 1, 1.001),
    "tcvn-pipe-pressure": (lambda p: tcvn(source=pressure(p)), 1, 1.001),
    "tcvn-control-pressure": (lambda p: tcvn(source=pressure(p), devices=UNIT), 1, 1.001),
    "tcvn-control-pressure-churn": (lambda p: tcvn(source=pressure(p), devices=UNIT), 1, 1.001),
    "tcvn-hydrant-pressure": (with_hydrant, 0.4, 0.401),
    "tcvn-hydrant-static": (with_hydrant, 0.6, 0.601),
    "tcvn-head-type": (with_odd_head, "80 metric", "115 metric"),
    "tcvn-ring-size": (with_ring, "DN100", "DN80"),
    "tcvn-two-tanks": (large_store, 2, 1),
    "tcvn-velocity": (narrow, 39.1, 39.0),
    "tcvn-volume": (lambda v: tcvn(source=TANK | {"volume": v}), 45.4, 45.3),
    "tcvn-spacing": (lambda gap: tcvn(pitch=gap), 4, 4.05),
    "tcvn-least-spacing": (lambda gap: tcvn(pitch=gap), 1.5, 1.45),
    "tcvn-section-heads": (lambda n: tcvn(n, 1, opened=12), 800, 801),
    "tcvn-drencher-section": (lambda n: tcvn(head={"type": "drencher"}, opened=n), 12, 11),
    "tcvn-curtain one line": (with_curtain, 1, 0.99),
    "tcvn-curtain two lines": (lambda rate: with_curtain(rate, 0.5), 0.5, 0.49),
    "tcvn-curtain-gap": (lambda gap: with_curtain(0.5, gap), 0.4, 0.38),
}
OWN = {"group": None, "density": 0.08, "area": 60, "duration": 30}
NEVER_FAIL = {
    "tcvn-curtain-wall": (lambda gap: with_curtain(0.5, gap), 0.6, 0.62),
    "tcvn-group": (lambda given: tcvn(criteria=given), {}, OWN),
}
