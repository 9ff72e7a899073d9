from helpers.rigs import WIDE, nfpa, node, pressure

HIGH = {"ceiling_height": 31}
EXTRA = {"hazard": "EH1"}


def on_the_supply(psi, **more):
    """The water passes the demand node by, so the heads are judged at the source's pressure."""
    return nfpa(
        source=pressure(psi),
        nodes=[node("X")],
        pipes=[{"from": "S", "to": "X", **WIDE}],
        options={"demand_at": "X"},
        **more,
    )


def dry_grid(lines):
    """A second cross main joins the far ends of the lines."""
    far = [{"from": f"H{j}-5", "to": f"H{j + 1}-5", **WIDE} for j in range(1, lines)]
    return nfpa(lines=lines, criteria={"system": "dry"}, pipes=far)


def sloped(rise):
    content = nfpa()
    for one in content["nodes"]:
        one["elevation"] = one["x"] * rise / 12
    return content


def block(*rows):
    """So many heads open on each of a floor's lines."""
    opened = [f"H{j}-{i}" for j, count in enumerate(rows, 1) for i in range(1, count + 1)]
    return nfpa(8, 6, opened=opened)


def stored(volume):
    """300 gpm and 250 gpm of hose, for 90 minutes: 49,500 gal."""
    return nfpa(source={"type": "gravity-tank", "height": 100, "volume": volume})


EDGES = {
    # 20 gpm from K5.6 takes 12.755 psi.
    "density": (on_the_supply, 12.76, 12.75),
    "total-flow": (on_the_supply, 12.76, 12.75),
    "head-pressure": (lambda psi: on_the_supply(psi, head={"k": 8}), 7.01, 6.99),
    "area": (lambda last: block(5, 5, last), 5, 4),
    "head-count": (lambda n: nfpa(criteria={"heads": 15, "min_pressure": 7}, opened=n), 15, 14),
    # 1.2 × √1,500 is 46.5 ft.
    "area-shape": (lambda rows: block(*rows), (5, 5, 5), (4, 4, 4, 4)),
    "area-in-one-piece": (lambda rows: block(*rows), (5, 5, 5), (5, 5, 0, 0, 5)),
    "own-density": (lambda density: nfpa(criteria={"density": density}), 0.2, 0.199),
    "own-area": (lambda area: nfpa(criteria={"area": area}), 1500, 1499),
    "duration": (lambda minutes: nfpa(criteria={"duration": minutes}), 90, 89),
    "water-volume": (stored, 49_510, 49_490),
    "head-area": (lambda area: nfpa(head={"coverage": area}), 130, 131),
    "coverage": (lambda area: nfpa(head={"coverage": area}), 100, 85),
    "spacing": (lambda gap: nfpa(pitch=gap), 15, 15.1),
    "least-spacing": (lambda gap: nfpa(pitch=gap), 6, 5.9),
    # Ordinary hazard allows 52,000 ft²: 520 heads of 100 ft².
    "system-area": (lambda count: nfpa(count, 20, opened=15), 26, 27),
    "high-ceiling-k": (lambda k: nfpa(head={"k": k}, criteria=HIGH), 11.2, 8),
    "high-ceiling-sidewall": (
        lambda way: nfpa(head={"orientation": way}, criteria=HIGH),
        "pendent",
        "sidewall",
    ),
    "large-k": (lambda k: nfpa(head={"k": k}, criteria=EXTRA | {"large_k": True}), 11.2, 8),
    "quick-response": (
        lambda hazard: nfpa(criteria={"hazard": hazard, "quick_response": True}),
        "OH2",
        "EH1",
    ),
    "pipe-size": (lambda size: nfpa(2, 1, pipe={"size": size}), "DN25", "DN20"),
    "dry-grid": (dry_grid, 2, 3),
    "dry-c": (lambda c: nfpa(criteria={"system": "dry"}, pipe={"c": c}), 100, 101),
}
NEVER_FAIL = {
    "hose": (lambda gpm: nfpa(criteria={"hose_allowance": gpm}), 250, 249),
    "ceiling-height": (lambda feet: nfpa(criteria={"ceiling_height": feet}), 30, None),
    "ceiling-slope": (sloped, 2, 2.1),
}
