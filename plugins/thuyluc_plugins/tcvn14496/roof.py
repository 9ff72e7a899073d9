"""Heads at the roof alone: TCVN 14496:2025, section 5."""

from collections.abc import Iterator

from thuyluc.api import (
    FLOW,
    LENGTH,
    NUMBER,
    Check,
    Facts,
    Measure,
    Paragraph,
    Refusal,
    Text,
    Values,
    Working,
    _,
)
from thuyluc_plugins.tcvn14496.figures import LITRE, ROOF, clause, rounded

_IN_RACKS = _(
    "Fit in-rack heads under barriers, and give barriers, rack_width, pallet and goods (section 6)."
)


def head_flow(values: Values, working: Working) -> Measure:
    """Add and return the least flow of the governing head, by clause 5.6.

        q = (q₅.₅ + 0.19·(h − 5.5)) · (1 + ψ·(H − 10))

    q is in L/s. The storage height h is 5.5 to 12.5 m, and the room's height H 6.4 to 14 m.
    """
    _check_scope(values)
    h, high = (Measure(values[name], LENGTH, "m") for name in ("storage_height", "room_height"))
    psi = ROOF["psi"] if rounded(high.value) > ROOF["psi_over"] else 0.0
    base = Measure(ROOF["flow"][values["group"]] * LITRE, FLOW, "L/s")
    rows = [(_("Flow of a head over 5.5 m of goods"), base), (_("Factor ψ (Table 2)"), psi)]
    working.blocks.append(Facts(rows))
    flow = working.step(
        "head_flow",
        _("Least flow of the governing head ({clause})", clause=clause("5.6")),
        f"q = (q_0 + {ROOF['rise']} * (h - {ROOF['storage_height'][0]}))"
        f" * (1 + psi * (H - {ROOF['usual_height']}))",
        FLOW,
        "L/s",
        q_0=base,
        h=h,
        psi=psi,
        H=high,
    )
    working.results["psi"] = psi
    if psi and rounded(high.value) < ROOF["usual_height"]:
        said = _(
            "In a room under 10 m high, the formula's second factor is under 1, and lowers the "
            "flow of a head. It is applied as printed ({clause}).",
            clause=clause("5.6"),
        )
        working.blocks.append(Paragraph(said, "warn"))
        working.warnings.append(said)
    working.checks += _conditions(values, working)
    return flow


def _check_scope(values: Values) -> None:
    if values["group"] is None:
        raise Refusal(_("Heads at the roof alone need the hazard group."), _("Give group: 5 or 6."))
    for name, words in (
        ("storage_height", _("Heads at the roof alone cover storage from {low} to {high} high.")),
        ("room_height", _("Heads at the roof alone cover rooms from {low} to {high} high.")),
    ):
        low, high = ROOF[name]
        if not low <= rounded(values[name]) <= high:
            ends = {"low": Measure(low, LENGTH), "high": Measure(high, LENGTH)}
            cause = Text(words.message, dict(ends))
            mend = _IN_RACKS if values[name] > high else _("Check storage_height and room_height.")
            raise Refusal(cause, mend, name)


def _conditions(values: Values, working: Working) -> Iterator[Check]:
    shelves, none = Measure(int(values["solid_shelves"]), NUMBER), Measure(0, NUMBER)
    if values["solid_shelves"]:
        label = _("Solid shelves")
        yield Check("tcvn14496-shelves", label, shelves, "<=", none, clause("5.12"), "", _IN_RACKS)
    if values["rti"]:
        label, limit = _("Response time index"), Measure(ROOF["most_rti"], NUMBER)
        advice = _("Take fast-response heads.")
        rti = Measure(values["rti"], NUMBER)
        yield Check("tcvn14496-rti", label, rti, "<=", limit, clause("5.5"), "", advice)
    limit, material = Measure(ROOF["combustible_pallets"], LENGTH), values["pallet_material"]
    height: Measure | None = Measure(values["storage_height"], LENGTH)
    advice = _IN_RACKS
    if material is None and rounded(values["storage_height"]) > limit.value:
        height, advice = (
            None,
            _(
                "On wooden or plastic pallets, heads at the roof alone cover only {limit} of "
                "goods. Give pallet_material.",
                limit=limit,
            ),
        )
        working.warnings.append(advice)
    if material != "metal":
        label = _("Storage height on wooden or plastic pallets")
        yield Check("tcvn14496-pallets", label, height, "<=", limit, clause("5.13"), "", advice)
