"""Seeded random EPANET networks with pressure-sustaining valves among other devices."""

import random


def sustained(seed: int) -> str:
    """An input file in L/s: a looped network with reservoirs, emitters, demands and valves."""
    chance = random.Random(seed)
    count = chance.randint(4, 14)
    rows: dict[str, list[str]] = {
        name: [] for name in ("JUNCTIONS", "RESERVOIRS", "PIPES", "VALVES", "EMITTERS")
    }

    def pipe(start: str, end: str, status: str = "Open") -> None:
        size = f"{chance.randint(50, 600)} {chance.choice([80, 100, 150, 200])} 120 0"
        rows["PIPES"].append(f"P{len(rows['PIPES'])} {start} {end} {size} {status}")

    def valve(start: str, end: str, kind: str) -> None:
        # EPANET lets no two control valves share a node, so each gets two of its own.
        name = f"V{len(rows['VALVES'])}"
        rows["JUNCTIONS"] += [f"{name}{side} {chance.uniform(0, 10):.2f} 0" for side in "ab"]
        setting = chance.uniform(*{"PSV": (25, 75), "PRV": (15, 60), "FCV": (2, 20)}[kind])
        loss = chance.choice([0, 0, 3, 20])
        rows["VALVES"].append(f"{name} {name}a {name}b 100 {kind} {setting:.2f} {loss}")
        pipe(start, f"{name}a")
        pipe(f"{name}b", end)

    for at in range(count):
        demand = chance.choice([0, chance.uniform(0, 4)])
        rows["JUNCTIONS"].append(f"J{at} {chance.uniform(0, 10):.2f} {demand:.2f}")
        if at == count - 1 or chance.random() < 0.4:
            rows["EMITTERS"].append(f"J{at} {chance.uniform(0.3, 3):.2f}")
    rows["RESERVOIRS"].append(f"R {chance.uniform(70, 95):.2f}")
    pipe("R", "J0")
    for at in range(chance.randint(0, 2)):
        rows["RESERVOIRS"].append(f"R{at} {chance.uniform(20, 60):.2f}")
        pipe(f"R{at}", f"J{chance.randrange(count // 2, count)}")
    joins = [(chance.randrange(max(at - 3, 0), at), at) for at in range(1, count)]
    joins += [(a, b) for a, b in (chance.sample(range(count), 2) for _ in range(count // 3))]
    kinds = ["PSV", *chance.choices(["PSV", "PSV", "PRV", "FCV", "CV"], k=chance.randint(0, 3))]
    chosen = dict(zip(chance.sample(range(len(joins)), len(kinds)), kinds, strict=True))
    for number, (start, end) in enumerate(joins):
        kind = chosen.get(number, "Open")
        (pipe if kind in ("Open", "CV") else valve)(f"J{start}", f"J{end}", kind)
    sections = (f"[{name}]\n" + "\n".join(lines) for name, lines in rows.items())
    return "\n".join([*sections, "[OPTIONS]\nUnits LPS\nTrials 500\nAccuracy 0.00001\n"])
