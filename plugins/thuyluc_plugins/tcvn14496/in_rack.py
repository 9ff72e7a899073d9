"""Heads at the roof and in the racks: TCVN 14496:2025, section 6."""

from bisect import bisect_left
from itertools import pairwise

from thuyluc.api import (
    DENSITY,
    FLOW,
    LENGTH,
    Check,
    Column,
    Facts,
    Measure,
    Paragraph,
    Refusal,
    Sheet,
    Values,
    Working,
    _,
)
from thuyluc_plugins.tcvn14496.fields import RACK_FIELDS
from thuyluc_plugins.tcvn14496.figures import INTENSITY, RACKS, clause, rounded

#: In m: goods this little above the top barrier are under it.
_ROUNDED = 0.015


def has_racks(values: Values) -> bool:
    """Whether the design has in-rack heads."""
    return any(values[field.name] for field in RACK_FIELDS)


def level_heights(values: Values) -> list[float]:
    """The height of each level, from the floor up, in m."""
    return [rounded(top - low) for low, top in pairwise([0.0, *values["barriers"]])]


def intensities(values: Values) -> tuple[float, ...]:
    """Each level's intensity by Table 6, in m/s."""
    table = RACKS["intensity"]
    row = table[values["goods"]]
    return tuple(row[bisect_left(table["up_to"], h)] * INTENSITY for h in level_heights(values))


def show_racks(values: Values, working: Working) -> None:
    """Add the least flow of the in-rack heads, Qr = A·B·Σi (6.10), or raise `Refusal`."""
    _check_scope(values)
    each, length = intensities(values), Measure(RACKS["length"][values["pallet"]], LENGTH)
    working.blocks.append(Facts([(_("Design length (Table 5)"), length)]))
    if values["pallet"] == "flat":
        said = _("For flat pallets, the copies of Table 5 give 15 m and 9 m. The longer is taken.")
        working.blocks.append(Paragraph(said))
    columns = [
        Column(_("Barrier at"), values["barriers"], LENGTH),
        Column(_("Height of the level"), level_heights(values), LENGTH),
        Column(_("Intensity (Table 6)"), each, DENSITY),
    ]
    working.blocks.append(Sheet(columns))
    terms = {f"i_{n}": Measure(i, DENSITY) for n, i in enumerate(each, 1)}
    equation = f"Q_r = A * B * ({' + '.join(terms)})"
    if len(set(each)) == 1:
        terms, equation = {"i": terms["i_1"]}, "Q_r = A * B * n * i"
    given: dict[str, Measure | float] = {**terms, "n": len(each)} if "i" in terms else {**terms}
    label = _("Least flow of the in-rack heads ({clause})", clause=clause("6.10"))
    width = Measure(values["rack_width"], LENGTH)
    working.step("rack_flow", label, equation, FLOW, A=length, B=width, **given)
    working.results.update(design_length=length, levels=len(each))
    said = _(
        "Our reading: the heads under every barrier flow along the design length, each at its "
        "level's intensity, and are solved with the roof's area as one network."
    )
    working.blocks.append(Paragraph(said))


def roof_intensity(values: Values, working: Working) -> float:
    """The intensity at the roof by 6.6, or by 6.14 for goods over the top barrier, in m/s."""
    height, rule = rounded(values["storage_height"]), RACKS["over_top"]
    least = next(intensity for up_to, intensity in RACKS["roof"] if height <= up_to)
    over = max(height - values["barriers"][-1], 0.0)
    is_barred = values["goods"] == "rubber" or values["carries_roof"]
    sides = Measure(over, LENGTH), Measure(0.0 if is_barred else rule["height"], LENGTH)
    label, advice = _("Goods above the top barrier"), _("Add a barrier above the goods.")
    working.checks.append(
        Check(
            "tcvn14496-top", label, sides[0], "<=", sides[1], clause("6.14"), "", advice, _ROUNDED
        )
    )
    source = "6.6"
    if over > _ROUNDED:
        least, source = max(least, rule["intensity"]), "6.6, 6.14"
        sides = Measure(values["room_height"] - height, LENGTH), Measure(rule["to_roof"], LENGTH)
        label = _("Distance from those goods to the roof")
        working.checks.append(
            Check("tcvn14496-top-roof", label, sides[0], "<=", sides[1], clause("6.14"), "", advice)
        )
    label = _("Intensity at the roof ({clause})", clause=clause(source))
    working.blocks.append(Facts([(label, Measure(least * INTENSITY, DENSITY))]))
    said = _(
        "The reviewer's checklist B15 also holds the roof's heads to the least flow of TCVN 7336's "
        "tables. The standard does not, so that flow counts only where the engineer gives it."
    )
    working.blocks.append(Paragraph(said))
    return float(least * INTENSITY)


def _check_scope(values: Values) -> None:
    for field in RACK_FIELDS:
        if not values[field.name]:
            cause = _("A design with in-rack heads needs {name} too.", name=field.name)
            raise Refusal(cause, _("Add {name}.", name=field.name))
    heights, most = level_heights(values), RACKS["intensity"]["up_to"][-1]
    if min(heights) <= 0 or values["barriers"][-1] > values["room_height"]:
        cause = _("The barriers must rise from the floor, and stay under the roof.")
        raise Refusal(
            cause, _("Give each one's height above the floor, the lowest first."), "barriers"
        )
    if max(heights) > most:
        cause = _(
            "Barriers are at most {limit} apart, the first from the floor ({clause}).",
            limit=Measure(most, LENGTH),
            clause=clause("6.16"),
        )
        raise Refusal(cause, _("Add a barrier."), "barriers")
    if rounded(values["rack_width"]) > RACKS["widest"]:
        cause = _(
            "The standard covers racks up to {limit} wide.", limit=Measure(RACKS["widest"], LENGTH)
        )
        raise Refusal(cause, _("Check the value."), "rack_width")
