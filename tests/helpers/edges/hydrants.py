"""The building of `riser` needs two jets of 2.6 L/s at 0.21 MPa, and 30 L/s outdoors."""

from helpers.hydrant_rigs import outdoor, riser, tank
from helpers.rigs import WIDE, node, pressure, pump, station, tcvn


def behind_a_pump(head, **own):
    """The pump's churn is 1.05 times its head, and its jockey pump stops at 1.15 times."""
    rated = {"rated_flow": 10, "rated_pressure": head}
    curve = [[0, 1.05 * head], [10, head], [15, 0.7 * head]]
    return tcvn(source={"type": "pump", "curve": curve, **rated}, **own)


def with_hydrant(head):
    return behind_a_pump(
        head,
        nodes=[node("HYD")],
        pipes=[{"from": "M", "to": "HYD", **WIDE}],
        sinks=[{"node": "HYD", "type": "hydrant", "preset": "DN50/13"}],
    )


def large(tanks):
    return outdoor(tank(400, 40, tanks=tanks), building={"stand_alone": False})


def unsearched(height):
    """The third hydrant is so high, and no scenario opens it. The supply gives 0.3 MPa."""
    content = riser(
        source=pressure(0.3), scenarios=[{"open": "auto" if height is None else ["H1", "H2"]}]
    )
    content["nodes"][-1]["elevation"] = height or 0
    return content


EDGES = {
    "qcvn10-searched": (unsearched, None, 9.1),
    "qcvn10-jets": (riser, 2, 1),
    # Two hydrants give 5 L/s at 0.21 × (2.5 / 2.6)² = 0.1942 MPa.
    "qcvn10-indoor-flow": (lambda mpa: riser(source=pressure(mpa)), 0.195, 0.194),
    # A 13 mm tip gives at most 4 L/s, and a large car park asks for 5.
    "qcvn10-jet-flow": (
        lambda volume: riser(
            hydrant={"preset": "DN50/13"}, building={"kind": "car-park", "volume": volume}
        ),
        5000,
        5001,
    ),
    # Its least flow is then not raised, so its jet stays at 12 m.
    "qcvn10-jet-height": (
        lambda volume: riser(
            hydrant={"preset": "DN50/13"},
            building={"kind": "car-park", "volume": volume, "room_height": 14},
        ),
        5000,
        5001,
    ),
    "qcvn10-flowing-pressure": (lambda mpa: riser(source=pressure(mpa)), 0.45, 0.451),
    "qcvn10-static-pressure": (lambda mpa: riser(source=pressure(mpa)), 0.6, 0.601),
    "qcvn10-static-pressure shared": (
        lambda mpa: riser(source=pressure(mpa), building={"shared_system": True}),
        0.45,
        0.451,
    ),
    "qcvn10-outdoor-flow": (lambda each: outdoor(flow=each), 7.5, 7.4),
    # 10 m of water is 0.0981 MPa.
    "qcvn10-outdoor-pressure": (lambda mpa: outdoor(pressure(mpa), side=0.01), 0.0982, 0.098),
    "qcvn10-shared-main": (
        lambda mpa: outdoor(pressure(mpa), building={"shared_system": True}),
        0.588,
        0.589,
    ),
    "qcvn10-dead-end": (lambda metres: outdoor(stub=metres), 200, 201),
    "qcvn10-dead-end no ring": (lambda side: outdoor(ring=False, side=side), 50, 50.1),
    "qcvn10-main-size": (lambda size: outdoor(size=size), "DN100", "DN80"),
    # With S-O1 shut, 30 L/s runs 300 m and 15 L/s 100 m more. They lose Q²·L / (100·KT):
    # 0.54 + 0.045 MPa, and 0.0981 MPa must be left.
    "qcvn10-ring": (lambda mpa: outdoor(pressure(mpa)), 0.6832, 0.683),
    # 5.2 L/s for an hour.
    "qcvn10-volume": (lambda volume: riser(source=tank(volume)), 18.73, 18.71),
    # And 30 L/s for three hours.
    "fire-reserve": (
        lambda volume: riser(source=tank(volume), building={"outdoor_supply": "tank"}),
        342.73,
        342.71,
    ),
    "fire-reserve-tanks": (large, 2, 1),
    # 1.15 × 0.8696 = 1 MPa, and 1.15 × 0.5217 = 0.6 MPa.
    "tcvn-head-pressure-jockey": (behind_a_pump, 0.869, 0.87),
    "tcvn-hydrant-static-jockey": (with_hydrant, 0.521, 0.522),
    # The pump of `station` is rated 30 L/s at 0.5 MPa.
    "pump-jockey-flow": (lambda flow: station(pumps=[pump(jockey_flow=flow)]), 0.3, 0.29),
    "pump-jockey-pressure": (lambda mpa: station(pumps=[pump(jockey_pressure=mpa)]), 0.575, 0.574),
    # On a flat curve, 45 L/s at 0.5 MPa and 75% take 30 kW; a diesel needs 33.
    "pump-driver": (
        lambda kw: station(pumps=[pump(shares=(1, 1, 1), efficiency="75%", motor_power=kw)]),
        30,
        29.9,
    ),
    "pump-driver diesel": (
        lambda kw: station(
            pumps=[pump(shares=(1, 1, 1), efficiency="75%", motor_power=kw, driver="diesel")]
        ),
        33,
        32.9,
    ),
}
NEVER_FAIL = {"fire-reserve-filling": (lambda flow: riser(source=tank(99, filling=flow)), 1, None)}
