"""One storey under a pitched roof, with sprinklers and indoor and outdoor hydrants.

The ridge runs along x, with a cross main under it and branch lines down both slopes.
"""

import math
from dataclasses import replace
from itertools import pairwise
from typing import Any

from thuyluc.api import FLOW, LENGTH, VOLUME, Field, Values, _
from thuyluc_plugins.starters.buildings.site import GRADE, HEADER, MPA, SUPPLIES, Site, steps

#: In m: the heads under the roof, the indoor ring over the floor, and a hydrant's outlet (H.2.12).
_UNDER_ROOF, _RING_HEIGHT, _OUTLET = 0.3, 3.0, 1.25
#: In m: the most between indoor hydrants and between outdoor ones, and the outdoor ring's offset.
_INDOOR_APART, _OUTDOOR_APART, _OFFSET = 25.0, 120.0, 6.0
_ROOM_X = -12.0
BUILDING_FIELDS = (
    replace(GRADE, default="III"),
    Field(
        "structure",
        "choice",
        _("Structural fire class"),
        default="S0",
        choices=("S0", "S1", "S2", "S3"),
    ),
    Field(
        "category",
        "choice",
        _("Fire and explosion category"),
        default="C",
        choices=tuple("ABCDE"),
    ),
    Field(
        "outdoor",
        "choice",
        _("Outdoor fire water"),
        default="pumps",
        choices=tuple(SUPPLIES),
        labels=SUPPLIES,
    ),
    Field("outdoor_flow", FLOW, _("Engineer's own outdoor flow"), above=0, maximum=0.2),
)


def draw_hall(site: Site, values: Values, ridge: float, most_heads: int) -> dict[str, Any]:
    """Add the hall's rows, with at most so many heads on a riser. Returns its key `building`.

    `values` has `BUILDING_FIELDS`, and the `length`, `width`, `height` at the eaves and `slope`.
    """
    long, wide, setting = values["length"], values["width"], site.setting
    site.pump_room(_ROOM_X, wide / 2, 0.0)
    _sprinklers(site, values, ridge, most_heads)
    corners = [
        (1.0, wide / 2),
        (1.0, 1.0),
        (long - 1, 1.0),
        (long - 1, wide - 1),
        (1.0, wide - 1),
    ]
    _ring(site, ("R", "H"), corners, _INDOOR_APART, (_RING_HEIGHT, _OUTLET), (100, 65), "hydrant")
    if values["outdoor"] == "pumps":
        x, y = (-_OFFSET, long + _OFFSET), (-_OFFSET, wide + _OFFSET)
        corners = [(x[0], wide / 2), (x[0], y[0]), (x[1], y[0]), (x[1], y[1]), (x[0], y[1])]
        size = 150 if long * wide < 6000 else 200
        _ring(
            site,
            ("U", "OUT"),
            corners,
            _OUTDOOR_APART,
            (-1.0, 0.0),
            (size, size),
            "outdoor-hydrant",
        )
    height = site.number(ridge, LENGTH)
    return {
        "use": "F5.1",
        **{name: values[name] for name in ("grade", "structure", "category")},
        "volume": round(
            long * wide * (values["height"] + ridge) / 2 / VOLUME.factor(setting.units)
        ),
        "storeys": 1,
        "room_height": height,
        "width": site.number(wide, LENGTH),
        "outdoor_supply": values["outdoor"],
        "outdoor_flow": values["outdoor_flow"] and site.number(values["outdoor_flow"], FLOW),
    }


def _sprinklers(site: Site, values: Values, ridge: float, most_heads: int) -> None:
    sheet, middle, top = site.sheet, values["width"] / 2, ridge - _UNDER_ROOF
    spacing = site.heads.spacing
    along, down = steps(values["length"], spacing), steps(middle, spacing)
    sections = math.ceil(len(along) / (most_heads // (2 * len(down))))
    each = math.ceil(len(along) / sections)
    for n, first in enumerate(range(0, len(along), each), 1):
        own, y = along[first : first + each], middle + 0.3 * (n - 1)
        sheet.node(f"AV{n}-IN", 0.5, y, 1.0)
        sheet.node(f"AV{n}-OUT", 0.5, y, 1.6)
        sheet.node(f"RISER-{n}", 0.5, y, top)
        sheet.pipe(HEADER, f"AV{n}-IN", 24, ["tee", "elbow"], dn=100)
        site.device(f"AV{n}", f"AV{n}-IN", f"AV{n}-OUT", "control-valve", 0.01 * MPA)
        sheet.pipe(f"AV{n}-OUT", f"RISER-{n}", 24, ["elbow"], dn=100)
        main = [f"M{line}" for line in range(first + 1, first + len(own) + 1)]
        for name, x in zip(main, own, strict=True):
            sheet.node(name, x, middle, top)
        for at, (start, end) in enumerate(pairwise([f"RISER-{n}", *main])):
            sheet.pipe(start, end, (len(own) - at) * 2 * len(down))
        for sign in (-1, 1):
            spots = [[(x, middle + sign * d, top - values["slope"] * d) for d in down] for x in own]
            site.lines(main, spots)


def _ring(
    site: Site,
    letters: tuple[str, str],
    corners: list[tuple[float, float]],
    apart: float,
    levels: tuple[float, float],
    sizes: tuple[int, int],
    kind: str,
) -> None:
    """A ring that is fed at its first corner, with hydrants along each side between the others."""
    sheet, spots = site.sheet, [(*corners[0], False)]
    for at, (one, other) in enumerate(pairwise([*corners, corners[0]])):
        span = math.dist(one, other)
        # The side with the feed is in two halves, and a short half needs no hydrant of its own.
        is_bare = at == 0 and 2 * span <= apart
        for share in (step / span for step in steps(span, apart) if not is_bare):
            x, y = (a + share * (b - a) for a, b in zip(one, other, strict=True))
            spots.append((x, y, True))
        spots.append((*other, False))
    names = [f"{letters[0]}{n}" for n in range(1, len(spots))]
    count = 0
    for name, (x, y, has_hydrant) in zip(names, spots, strict=False):
        sheet.node(name, x, y, levels[0])
        if has_hydrant:
            sheet.node(hydrant := f"{letters[1]}{(count := count + 1)}", x, y, levels[1])
            sheet.pipe(name, hydrant, 1, ["tee"], dn=sizes[1])
            site.sinks.append({"node": hydrant, "type": kind})
    for start, end in pairwise([HEADER, *names, names[0]]):
        sheet.pipe(start, end, 1, ["tee" if start == HEADER else "elbow"], dn=sizes[0])
