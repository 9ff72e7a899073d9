"""Small projects on pipe that loses next to nothing, so that each figure follows by arithmetic."""

import thuyluc

WIDE = {"diameter": "600 mm", "length": "1 m"}


def verdict(content, id):
    """The worst outcome of a check in a project: False, None, True, or "absent"."""
    found = [check.ok for check in calculated(content).checks() if check.id == id]
    return next((ok for ok in (False, None, True) if ok in found), "absent")


def calculated(content):
    return thuyluc.calculate(thuyluc.build(**content))


def rows(method, units, count, lines, pitch, head, opened=None, source=None, pipe=(), **more):
    """`lines` rows of `count` heads, named like H2-1, fed from the node M. `more` adds to a key."""
    spots = {f"H{j}-{i}": (i, j) for j in range(1, lines + 1) for i in range(1, count + 1)}
    feeds = {id: f"H{j}-{i - 1}" if i > 1 else f"M{j}" for id, (i, j) in spots.items()}
    spots |= {f"M{j}": (0, j) for j in range(1, lines + 1)} | {"M": (0, 0), "S": (0, -1)}
    feeds |= {f"M{j}": f"M{j - 1}" if j > 1 else "M" for j in range(1, lines + 1)}
    heads = [id for id in spots if id[0] == "H"]
    pipe = {"length": "1 m", **pipe} if "size" in pipe else WIDE | dict(pipe)
    content = {
        "method": method,
        "units": units,
        "nodes": [
            {"id": id, "elevation": 0, "x": i * pitch, "y": j * pitch}
            for id, (i, j) in spots.items()
        ],
        "pipes": [{"from": start, "to": end, **pipe} for end, start in feeds.items()],
        "sinks": [{"node": id, "type": "sprinkler", **head} for id in heads],
        "sources": [{"node": "S", **(source or {})}],
        "scenarios": [{"open": heads[:opened] if not isinstance(opened, list) else opened}],
    }
    if not any(device["from"] == "S" for device in more.get("devices", ())):
        content["pipes"].append({"from": "S", "to": "M", **pipe})
    content["scenarios"][0]["open"] = content["scenarios"][0]["open"] + more.pop("also", [])
    return content | {
        key: content.get(key, []) + value if isinstance(value, list) else value
        for key, value in more.items()
    }


def tcvn(count=4, lines=3, pitch=3, head=(), criteria=(), **more):
    """Group 1: 0.08 L/(s·m²) over 60 m², and 10 L/s for 30 minutes. A head gives 10·K·√P."""
    criteria = {"standard": "tcvn7336", "group": "1", "room_height": 4, **dict(criteria)}
    head = {"k": 0.42, "coverage": pitch**2, **dict(head)}
    return rows("tcvn7336", "tcvn", count, lines, pitch, head, criteria=criteria, **more)


def nfpa(count=5, lines=3, pitch=10, head=(), criteria=(), **more):
    """OH2: 0.2 gpm/ft² over 1,500 ft², and 250 gpm of hose for 90 minutes."""
    criteria = {"standard": "nfpa13", "hazard": "OH2", "ceiling_height": 20, **dict(criteria)}
    head = {"k": 5.6, "coverage": pitch**2, **dict(head)}
    return rows("nfpa13", "us", count, lines, pitch, head, criteria=criteria, **more)


def pressure(value):
    return {"type": "fixed-pressure", "pressure": value}


def node(id, x=None, y=None, elevation=0):
    return {"id": id, "elevation": elevation} | ({} if x is None else {"x": x, "y": y})


def pump(id="P", start="IN", end="OUT", flow=30, head=0.5, shares=(1.2, 1, 0.7), **more):
    """A pump whose curve has these shares of its head at 0, 100 and 150% of its flow."""
    curve = [[q * flow, p * head] for q, p in zip((0, 1, 1.5), shares, strict=True)]
    rated = {"rated_flow": flow, "rated_pressure": head, "curve": curve}
    return {"id": id, "from": start, "to": end, "type": "pump", **rated, **more}


def station(draw=30, pumps=None, suction=(WIDE,), discharge=WIDE, tank=(), nodes=(), **more):
    """A tank, its suction lines, pumps from IN to OUT, and a fixed flow in L/s at END."""
    return {
        "method": "tcvn7336",
        "units": "tcvn",
        "options": {"demand_at": "OUT"},
        "nodes": [node(id) for id in ("T", "IN", "OUT", "END", *nodes)],
        "pipes": [
            *({"id": f"S{n}", "from": "T", "to": "IN", **one} for n, one in enumerate(suction)),
            {"from": "OUT", "to": "END", **discharge},
        ],
        "devices": pumps or [pump()],
        "sinks": [{"node": "END", "type": "fixed-flow", "flow": draw, "min_pressure": 0.1}],
        "sources": [{"node": "T", "type": "reservoir", "level": 2, **dict(tank)}],
        **more,
    }
