"""Find the pipe that a typed size means, among those that a material is made in."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from thuyluc.base.errors import Refusal
from thuyluc.base.nominal_sizes import BY_OUTSIDE, Size, size_name
from thuyluc.base.text import Text, _
from thuyluc.base.units import BORE, Measure
from thuyluc.interfaces.kinds import Material, PipeSize

#: In mm: how far a typed outside diameter may be off when it is exact, rounded, or only near.
_EXACT, _ROUNDED, _NEAR = 0.06, 0.51, 1.0
_SAME_WALL = 0.03
#: Schedule 10 has a third or more of the wall of Schedule 40.
_THINNEST = 0.3
#: The trade's name for a steel size holds for any pipe of that DN within this share of it.
_LIKE_STEEL = 0.08


@dataclass
class Match:
    """The pipe that a size means, and what the engineer must be told of that."""

    material: Material
    made: PipeSize
    warnings: list[Text] = field(default_factory=list)
    assumptions: list[Text] = field(default_factory=list)


def match_size(
    materials: Mapping[str, Material], name: str, size: Size, units: str = "metric"
) -> Match:
    """The pipe of that size. Of two readings it takes the smaller. Raises `Refusal` for none."""
    first = material = materials[name]
    tried = {name}
    while not (readings := _readings(material, size)):
        if material.larger not in materials.keys() - tried or not _is_beyond(material, size):
            raise _not_made(first, size, units)
        material = materials[material.larger]
        tried.add(material.name)
    match = Match(material, min(readings, key=lambda made: made.bore))
    _explain(match, size, readings)
    if material is not first:
        said = _(
            "{first} is not made in {size}, so those pipes are taken as {material}.",
            first=first.label,
            size=str(size),
            material=material.label,
        )
        match.assumptions.append(said)
    if size.wall:
        is_outside = size.outside and _by_outside(material, size.outside, None, _NEAR)
        _with_wall(match, size.outside if is_outside else None, size.wall)
    return match


def _readings(material: Material, size: Size) -> list[PipeSize]:
    """The pipe of the typed DN, and the pipe of the typed outside diameter."""
    nominal = size.outside if size.sign else size.nominal
    by_nominal = next((made for made in material.sizes if made.nominal == nominal), None)
    if size.outside is None:
        return [by_nominal] if by_nominal else []
    slack = _ROUNDED if by_nominal and size.sign else _NEAR
    by_outside = _by_outside(material, size.outside, size.wall, slack)
    if size.wall and not (by_nominal or by_outside):
        # 50x3.6 names the pipe by its DN.
        return [made for made in material.sizes if made.nominal == size.outside][:1]
    if by_nominal and by_outside and by_nominal.nominal == by_outside.nominal:
        return [by_outside]
    return [made for made in (by_nominal, by_outside) if made]


def _by_outside(
    material: Material, outside: float, wall: float | None, slack: float
) -> PipeSize | None:
    def miss(made: PipeSize) -> tuple[float, bool]:
        return round(abs(made.outside * 1000 - outside), 1), not (wall and _has_wall(made, wall))

    if miss(close := min(material.sizes, key=miss))[0] <= slack:
        return close
    named = (made for made in material.sizes if made.nominal == BY_OUTSIDE.get(round(outside)))
    return next((made for made in named if miss(made)[0] <= _LIKE_STEEL * outside), None)


def _has_wall(made: PipeSize, wall: float) -> bool:
    return abs((made.outside - made.bore) * 500 - wall) < _SAME_WALL


def _is_beyond(material: Material, size: Size) -> bool:
    largest = max(material.sizes, key=lambda made: made.outside)
    if size.nominal:
        return size.nominal > largest.nominal
    return (size.outside or 0) > largest.outside * 1000


def _explain(match: Match, size: Size, readings: list[PipeSize]) -> None:
    made, label = match.made, match.material.label
    if size.outside is None:
        return
    if len(readings) > 1:
        named = [f"DN{one.nominal} (Ø{one.outside * 1000:.4g})" for one in readings]
        said = _(
            "{size} could be {one} or {other} ({material}). The smaller, DN{taken}, is taken. "
            "Write the DN alone to settle it.",
            size=str(size),
            one=named[0],
            other=named[1],
            material=label,
            taken=made.nominal,
        )
        match.warnings.append(said)
    elif _by_outside(match.material, size.outside, None, _NEAR) is None:
        if size.sign != "D":
            said = _(
                "{size} is read as DN{taken}, since {material} has no such outside diameter.",
                size=str(size),
                taken=made.nominal,
                material=label,
            )
            match.warnings.append(said)
    elif size.sign and made.nominal != size.outside:
        said = _(
            "{size} is the outside diameter of DN{taken} ({material}).",
            size=str(size),
            taken=made.nominal,
            material=label,
        )
        match.assumptions.append(said)


def _with_wall(match: Match, outside: float | None, wall: float) -> None:
    """Give the pipe the typed wall, unless the material lists that very pipe."""
    made = match.made
    if _has_wall(made, wall) and abs((outside or 0) - made.outside * 1000) < _EXACT:
        return
    if wall < _THINNEST * (usual := (made.outside - made.bore) * 500):
        cause = _(
            "A wall of {wall} is far thinner than the usual {usual}.",
            wall=Measure(wall / 1000, BORE, "mm"),
            usual=Measure(usual / 1000, BORE, "mm"),
        )
        raise Refusal(cause, _("Check the value."), "size")
    # A typed diameter is rounded, most often up.
    least = min(made.outside, outside / 1000 if outside else made.outside)
    match.made = replace(made, outside=least, bore=least - wall / 500)
    said = _(
        "DN{taken} with a wall of {wall} is given a bore of {bore}.",
        taken=made.nominal,
        wall=Measure(wall / 1000, BORE, "mm"),
        bore=Measure(match.made.bore, BORE, "mm"),
    )
    match.assumptions.append(said)


def _not_made(material: Material, size: Size, units: str) -> Refusal:
    def is_smaller(made: PipeSize) -> bool:
        if size.outside is None:
            return made.fitting_size <= (size.nominal or 0)
        return made.outside * 1000 <= size.outside

    # A larger pipe would lose less, so it is never suggested in place of a smaller one.
    smaller = [made for made in material.sizes if is_smaller(made)]
    close = max(smaller, key=lambda made: made.nominal, default=material.sizes[0])
    if close.nominal != close.fitting_size and size.outside is None:
        close = next((one for one in smaller if one.fitting_size == close.fitting_size), close)
    typed = str(size) if size.outside or size.wall else size_name(size.nominal or 0, units)
    return Refusal(
        _("{material} is not made in size {size}.", material=material.name, size=typed),
        _(
            "The nearest is {size}; or give the bore as diameter.",
            size=size_name(close.nominal, units if close.nominal == close.fitting_size else ""),
        ),
        "size",
    )
