"""The pump of `station` is rated 30 L/s at 0.5 MPa, which is 476 gpm: Annex A asks for DN125."""

from helpers.rigs import WIDE, node, pump, station


def curved(*shares):
    return station(pumps=[pump(shares=shares)])


def with_standby(duty=1, count=1, **rated):
    spares = [pump(f"B{n}", standby=True, **rated) for n in range(count)]
    return station(30 * duty, [*(pump(f"P{n}") for n in range(duty)), *spares])


def in_series(count, valve=False):
    stops = ["IN", *(f"N{n}" for n in range(1, count + valve)), "OUT"]
    links = [pump(f"P{n}", *stops[n : n + 2], head=0.2) for n in range(count + valve)]
    if valve:
        links[1] = {"from": stops[1], "to": stops[2], "type": "prv", "setting": 0.15}
    return station(pumps=links, nodes=stops[1:-1])


def bore(mm):
    return {"diameter": mm, "length": 1}


def lifting(metres):
    """The tank's level is so far below the pump. Only a tank at its level may leave a vacuum."""
    content = station(tank={"level": 0})
    content["nodes"][0]["elevation"] = -metres
    return content


def standby_behind(loss):
    """The standby has a valve of its own. 0.02 + 0.5 MPa, less the 0.1 needed, leaves 0.42."""
    valve = {"from": "B2", "to": "OUT", "type": "loss-curve", "points": [[0, loss], [50, loss]]}
    return station(pumps=[pump(), pump("B", end="B2", standby=True), valve], nodes=["B2"])


def standby_above(metres):
    """The standby stands so far above the duty pump. The tank's level is at 2 m."""
    content = station(pumps=[pump(), pump("B", start="B1", standby=True)])
    content["nodes"].append(node("B1", elevation=metres))
    content["pipes"].append({"from": "IN", "to": "B1", **WIDE, "length": 3})
    return content


def second_line(resistance):
    """At 45 L/s the line may lose the tank's 2 m, and 2 m of vacuum: A·45² = 4 m."""
    options = {"demand_at": "OUT", "local_losses": "0%"}
    return station(suction=[WIDE, {**WIDE, "a": resistance}], options=options)


def break_tank(volume):
    """15 minutes at 45 L/s is 40.5 m³."""
    return station(pumps=[pump(rules="nfpa20")], tank={"volume": volume, "refill": 50})


def calculator(type, **values):
    return {"units": "us", "calculations": [{"type": type, **values}]}


def acceptance(psi):
    points = ((0, 120), (500, psi), (750, 70))
    readings = [{"flow": flow, "discharge": net, "suction": 0} for flow, net in points]
    rated = {"rated_flow": 500, "rated_pressure": 100, "curve": [[0, 120], [500, 100], [750, 70]]}
    return calculator("pump-test", readings=readings, **rated)


def motor(kw):
    """45 L/s at 0.4 MPa and 60% takes 30 kW. Of a factor of 1.5, only 1.15 counts: 26.09 kW."""
    duty = {"flow": "30 L/s", "pressure": "0.5 MPa", "overload_pressure": "0.4 MPa"}
    return calculator(
        "pump-power", efficiency="60%", service_factor=1.5, motor_power=f"{kw} kW", **duty
    )


def two_scenarios(draw):
    content = station(draw, scenarios=[{"open": ["OUT"]}, {"open": ["END"]}])
    content["sinks"].append(content["sinks"][0] | {"node": "OUT", "flow": 5})
    return content


EDGES = {
    "pump-duty-least": (station, 27, 26.9),
    "pump-duty-least of the largest duty": (two_scenarios, 27, 26.9),
    "pump-duty-most": (station, 42, 42.1),
    "pump-capacity": (station, 44.9, 45.1),
    "pump-runout": (station, 44.9, 45.1),
    "pump-churn": (lambda share: curved(share, 1, 0.7), 1.4, 1.41),
    "pump-churn-least": (lambda share: curved(share, 1, 0.7), 1.01, 1.005),
    "pump-overload": (lambda share: curved(1.2, 1, share), 0.65, 0.64),
    "pump-standby": (lambda duty: with_standby(duty), 3, 4),
    "pump-standby two": (lambda count: with_standby(4, count), 2, 1),
    # Ratings are rounded, so 1% is allowed.
    "pump-standby-flow": (lambda flow: with_standby(flow=flow), 29.8, 29.6),
    "pump-standby-pressure": (lambda head: with_standby(head=head), 0.496, 0.494),
    "pump-standby-supply": (standby_behind, 0.419, 0.421),
    "pump-suction-pressure of the standby": (standby_above, 1.99, 2.01),
    "pump-suction-line-pressure": (second_line, 0.00197, 0.00198),
    # 30 L/s at 2.8 m/s takes a bore of 116.8 mm.
    "pump-suction-velocity": (lambda mm: station(suction=[bore(mm)]), 117, 116.5),
    "pump-suction-line-velocity": (lambda mm: station(suction=[WIDE, bore(mm)]), 117, 116.5),
    "pump-suction-size": (
        lambda dn: station(suction=[{"size": dn, "length": 2}]),
        "DN125",
        "DN100",
    ),
    "pump-suction-pressure": (lifting, 0, 0.05),
    "pump-series": (in_series, 3, 4),
    "pump-series-valve": (lambda valve: in_series(2, valve), False, True),
    "pump-break-tank": (break_tank, 40.5, 40.4),
    "pump-motor": (motor, 26.1, 26),
    "pump-shop-curve": (acceptance, 99, 98.9),
    "pump-rated": (acceptance, 99, 98.9),
}
NEVER_FAIL = {
    "pump-suction-lines": (lambda count: station(suction=[WIDE] * count), 2, 1),
    "pump-discharge-size": (
        lambda dn: station(discharge={"size": dn, "length": 2}),
        "DN125",
        "DN100",
    ),
}
