"""The indoor jets: QCVN 10:2025/BCA, H.2.2, H.2.3, H.2.7, H.2.9, Tables H.5 to H.7."""

from dataclasses import dataclass
from math import ceil
from typing import TypeAlias

from thuyluc.api import (
    FLOW,
    LENGTH,
    NUMBER,
    PRESSURE,
    TIME,
    VOLUME,
    Measure,
    Refusal,
    Text,
    Values,
    _,
)
from thuyluc_plugins.qcvn10.nozzles import Cell, cell_for_flow, first_cell, usual_cell
from thuyluc_plugins.qcvn10.tables import (
    DATA,
    HOUR,
    LITRE,
    ROUNDING,
    Figures,
    band,
    needed,
    no_row,
    production_row,
    table,
)

#: The number of jets, the flow of each in L/s, and where that is found.
_Asked: TypeAlias = tuple[int, float, Text | str]

_H5, _TALL, _OWN = DATA["h5"], DATA["tall"], "indoor_jets"
#: With no fire height, a storey is taken to be this high, in m.
_HIGH_STOREY = 4.5
HOUSING = ("F1.3", "F1.4")


@dataclass(frozen=True)
class Jets:
    """What the indoor hydrants of one part of the building must give, in SI units."""

    count: int
    #: The flow of one jet that Table H.5 or H.6 asks for, or the engineer's.
    least_flow: float
    #: The compact jet; zero where the engineer's own figures leave it unproven.
    height: float
    #: The flow of one jet and the pressure at its valve, from Table H.7 or the engineer.
    flow: float
    pressure: float
    #: The flow of all the jets, with the additions of H.2.3.
    total: float


def look_up(figures: Figures) -> Jets | None:
    """The jets of the building; `None` if the engineer states that it needs none."""
    values = figures.values
    if values[_OWN] == 0:
        figures.take(_OWN, _("Indoor jets"), None, "", NUMBER)
        return None
    is_tall = _is_tall(figures)
    try:
        count, each, source = _tabled(figures, is_tall)
        tabled: int | None = count
    except Refusal:
        if values[_OWN] is None:
            raise
        tabled, each, source = None, _H5["flats"]["cells"][0][0][1], _("Common practice")
    count = int(figures.take(_OWN, _("Indoor jets"), tabled, source, NUMBER))
    figures.rows.append((_("Least flow of one jet"), Measure(each * LITRE, FLOW), source))
    if count > 2:
        figures.note(_("Our reading of H.2.4: all the jets count for the pumps and the tank."))
    return _jets(figures, count, each * LITRE, is_tall, _additions(figures))


def car_park_values(values: Values) -> Values:
    """The building's values as those of the car park in it, with its own figures."""
    own = {"indoor_jets": values["car_park_jets"], "indoor_flow": values["car_park_flow"]}
    # Its ceiling is lower than the least jet, and the building's nozzle may be too small for it.
    others = ("indoor_pressure", "jet_height", "nozzle", "frame", "combustible_envelope")
    return {**values, **dict.fromkeys(others), **own, "kind": "car-park", "room_height": 1.0}


def duration(figures: Figures) -> float:
    """How long the hydrants run when they are alone, in seconds."""
    label, hours = _("Duration of hydrants alone"), DATA["indoor"]["hours"]
    return figures.take("indoor_duration", label, hours * HOUR, "H.2.9", TIME, "h")


def _is_tall(figures: Figures) -> bool:
    height, storeys = figures.values["fire_height"], figures.values["storeys"]
    over = Measure(_TALL["over"], LENGTH)
    if height is not None:
        return bool(height > over.value * (1 + ROUNDING))
    storey = max(_HIGH_STOREY, figures.values["room_height"] or 0.0)
    if storeys is None:
        figures.assume(
            _(
                "The height of the highest storey is not given. It is taken to be at most {most}.",
                most=over,
            )
        )
    elif (storeys - 1) * storey > over.value:
        figures.assume(
            _(
                "The height of the highest storey is not given. It is taken to be over {least}.",
                least=over,
            )
        )
        return True
    return False


def _asked(cell: list[float], source: Text | str) -> _Asked:
    return int(cell[0]), cell[1], source


def _tabled(figures: Figures, is_tall: bool) -> _Asked:
    values, h5 = figures.values, table("H.5")
    kind = values["kind"]
    if kind == "tunnel":
        return _asked(_H5[kind], h5)
    if kind == "car-park":
        name = "car_park_volume" if values["car_park_volume"] else "volume"
        return _car_park(needed(values, name, "H.5", _OWN), name)
    use = "F4" if kind == "plant-service" else needed(values, "use", "H.5", _OWN)
    if use in HOUSING:
        return _flats(figures)
    if use.startswith("F5"):
        return _production(values, is_tall)
    if kind == "stage" or use == "F2.1":
        row, size = _H5["stage"], needed(values, "seats", "H.5", _OWN)
    else:
        row, size = _H5.get(kind, _H5["public"]), needed(values, "volume", "H.5", _OWN)
    cells = row["cells"]
    if "storeys" in row:
        cells = cells[band(row["storeys"], needed(values, "storeys", "H.5", _OWN))]
    count, each = cells[band([row["limit"]], size)]
    if not is_tall:
        return count, each, h5
    figures.note(_("The jets for the part above 50 m (H.2.2) are taken for the whole building."))
    return max(count, _TALL["public"][0]), max(each, _TALL["public"][1]), "H.2.2"


def _flats(figures: Figures) -> _Asked:
    values, row = figures.values, _H5["flats"]
    storeys, corridor = needed(values, "storeys", "H.5", _OWN), values["corridor"]
    if storeys > row["storeys"][-1]:
        raise no_row("H.5", _("flats of {storeys} storeys", storeys=storeys), _OWN, "storeys")
    if corridor is None:
        limit = Measure(row["limit"], LENGTH)
        figures.assume(_("No corridor is given. It is taken to be over {least}.", least=limit))
    if values["use"] != HOUSING[0]:
        figures.note(_("Our reading: a house takes the row for flats in Table H.5."))
    is_long = corridor is None or band([row["limit"]], corridor)
    return _asked(row["cells"][band(row["storeys"], storeys)][is_long], table("H.5"))


def _car_park(volume: float, field: str) -> _Asked:
    row = _H5["car-park"]
    if volume < row["least"] * (1 - ROUNDING):
        case = _("a car park of {volume}", volume=Measure(volume, VOLUME))
        raise no_row("H.5", case, "car_park_jets" if field != "volume" else _OWN, field)
    return _asked(row["cells"][band([row["limit"]], volume)], table("H.5"))


def _production(values: Values, is_tall: bool) -> _Asked:
    if is_tall:
        category = needed(values, "category", "H.6", _OWN)
        if category not in _TALL["production"]["categories"]:
            case = _("category {category} over 50 m", category=category)
            raise no_row("H.6", case, _OWN, "fire_height")
        return _asked(_TALL["production"]["cell"], "H.2.2")
    cells, case = production_row(values, "H.6", _OWN)
    if cells is None:
        raise no_row("H.6", case, _OWN, "grade")
    volume = needed(values, "volume", "H.6", _OWN)
    return _asked(cells[band([DATA["h6"]["limit"]], volume)], table("H.6"))


def _additions(figures: Figures) -> float:
    """What H.2.3 adds to the total flow, in m³/s."""
    values, added, rule = figures.values, 0.0, DATA["additions"]
    grade, frame = values["grade"], values["frame"]
    if frame == "timber" or (frame and grade not in ("I", "II", "V")):
        added += rule["frame"]
        if frame != "timber" and values["structure"] not in ("S2", "S3"):
            figures.note(_("Our reading: H.2.3 holds for unprotected steel of any class."))
    if values["combustible_envelope"] and grade == "IV" and values["structure"] not in ("S0", "S1"):
        steps, volume = rule["envelope"], needed(values, "volume", "H.6", _OWN)
        further = ceil(max(volume - steps["first"], 0) / steps["further"] - ROUNDING)
        added += steps["step"] * (1 + further)
        figures.note(_("Our reading of H.2.3: each part of 100,000 m³ counts as a whole one."))
    if added:
        figures.rows.append((_("Added to the total"), Measure(added * LITRE, FLOW), "H.2.3"))
    return added * LITRE


def _height(figures: Figures, is_tall: bool) -> float:
    values, jet = figures.values, DATA["jet"]
    least = jet["tall_housing" if values["use"] in HOUSING else "tall"] if is_tall else jet["low"]
    if values["room_height"] is None and values["jet_height"] is None:
        said = _(
            "No room height is given. The compact jet must reach the highest ceiling, and only "
            "the least, {least}, is taken.",
            least=Measure(least, LENGTH),
        )
        figures.assume(said)
    asked = max(least, values["room_height"] or 0.0)
    return figures.take("jet_height", _("Compact jet"), asked, "H.2.7", LENGTH)


def _jets(figures: Figures, count: int, each: float, is_tall: bool, added: float) -> Jets:
    values, height = figures.values, _height(figures, is_tall)
    own_flow, own_pressure = values["indoor_flow"], values["indoor_pressure"]
    cell = _cell(values, height, each)
    if cell is None and not (own_flow and own_pressure):
        case = _(
            "a jet of {height} and {flow} from {nozzle}",
            height=Measure(height, LENGTH),
            flow=Measure(each, FLOW),
            nozzle=values["nozzle"] or _("any nozzle"),
        )
        field = "nozzle" if values["nozzle"] else "room_height"
        raise no_row("H.7", case, "indoor_flow, indoor_pressure", field)
    source: Text | str = ""
    if cell:
        source = _(
            "{table}: {nozzle}, jet of {jet}, hose of {hose}",
            table=table("H.7"),
            nozzle=cell.nozzle,
            jet=Measure(cell.jet, LENGTH),
            hose=Measure(values["hose_length"], LENGTH),
        )
        _note_cell(figures, cell)
    flow = figures.take("indoor_flow", _("Flow of one jet"), cell and cell.flow, source, FLOW)
    tabled, vouched = cell.pressure if cell else None, height
    if cell and own_flow and not own_pressure:
        hose, is_named = values["hose_length"], values["nozzle"]
        same = cell if is_named else cell_for_flow(cell, hose, height, flow)
        tabled, source = (flow / same.k) ** 2, _("{nozzle} at that flow", nozzle=same.nozzle)
    if own_flow and (own_pressure or not cell or own_flow < cell.flow):
        # The table then vouches for no jet. A warning has said that the figure is below it.
        vouched = 0.0
    label = _("Pressure at the hydrant's valve")
    pressure = figures.take("indoor_pressure", label, tabled, source, PRESSURE)
    least = own_flow or each
    total = count * flow + added if added else count * least
    return Jets(count, least, vouched, flow, pressure, total)


def _cell(values: Values, height: float, flow: float) -> Cell | None:
    if values["nozzle"]:
        return first_cell(values["nozzle"], values["hose_length"], height, flow)
    return usual_cell(values["hose_length"], height, flow)


def _note_cell(figures: Figures, cell: Cell) -> None:
    figures.note(
        _(
            "Our reading: the first row of Table H.7 that has the jet and the flow is taken, and "
            "its flow goes to the pumps and the tank."
        )
    )
    hose = figures.values["hose_length"]
    if hose > DATA["hose"]["lengths"][-1]:
        figures.note(
            _("Hose past 20 m loses as in TCVN 4513:1988, 6.19, of which one copy was seen.")
        )
    if (cell.nozzle, cell.jet) == ("DN65/16", 20) and hose > 15:
        figures.note(
            _("Table H.7 misprints this cell as 0.418 MPa. That for 15 m of hose is taken.")
        )
    if cell.nozzle.startswith("DN50") and cell.flow > DATA["jet"]["dn50_up_to"] * LITRE:
        figures.assume(_("Over 4 L/s, H.2.7 asks for a DN65 valve, or for a justification."))
