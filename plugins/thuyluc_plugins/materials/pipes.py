"""The materials of `pipes.toml`."""

from collections.abc import Mapping
from functools import cache

from thuyluc.api import BORE, PRESSURE, Material, PipeSize, _, read_data

_LABELS = {
    "steel-sch10": _("Steel, Schedule {number}", number=10),
    "steel-sch30": _("Steel, Schedule {number}", number=30),
    "steel-sch40": _("Steel, Schedule {number}", number=40),
    "steel-water-gas": _("Steel water and gas pipe"),
    "steel-welded": _("Electric-welded steel pipe"),
    "bs1387-light": _("Steel, BS 1387 light"),
    "bs1387-medium": _("Steel, BS 1387 medium"),
    "bs1387-heavy": _("Steel, BS 1387 heavy"),
    "copper-k": _("Copper, type {letter}", letter="K"),
    "copper-l": _("Copper, type {letter}", letter="L"),
    "copper-m": _("Copper, type {letter}", letter="M"),
    "cpvc": _("CPVC sprinkler pipe"),
    "ductile-iron": _("Ductile iron, unlined"),
    "cast-iron-150": _("Cast iron, unlined, class {number}", number=150),
    "cast-iron-250": _("Cast iron, unlined, class {number}", number=250),
    "cast-iron-enamel-150": _("Cast iron, enamel-lined, class {number}", number=150),
    "cast-iron-enamel-250": _("Cast iron, enamel-lined, class {number}", number=250),
    "cast-iron-cement-150": _("Cast iron, cement-lined, class {number}", number=150),
    "cast-iron-cement-250": _("Cast iron, cement-lined, class {number}", number=250),
    "hdpe-sdr11": _("HDPE, SDR {number}, by outside diameter", number=11),
    "hdpe-sdr17": _("HDPE, SDR {number}, by outside diameter", number=17),
}


@cache
def materials() -> Mapping[str, Material]:
    """Every material, by name."""
    return {
        name: Material(
            name=name,
            label=_LABELS[name],
            family=entry["family"],
            density=float(entry["density"]),
            sizes=tuple(map(_size, entry["sizes"])),
            rating=_pressure(entry["rating"]) if "rating" in entry else None,
            aliases=tuple(entry.get("aliases", ())),
            larger=entry.get("larger", ""),
        )
        for name, entry in read_data(__file__, "pipes.toml").items()
    }


def _pressure(text: str) -> float:
    number, unit = text.split()
    return float(number) * PRESSURE.factor(unit)


def _size(row: Mapping[str, float]) -> PipeSize:
    mm, inch = BORE.factor("mm"), BORE.factor("in")
    outside = row["outside"] * mm if "outside" in row else row["outside_in"] * inch
    bore = row["bore_in"] * inch if "bore_in" in row else outside - 2 * row["wall"] * mm
    return PipeSize(int(row["dn"]), bore, outside, int(row.get("fitting_dn", row["dn"])))
