"""The report of the hand calculation: its sheet, each balancing, and the exact answer."""

from collections.abc import Iterator
from dataclasses import replace
from math import nan, sqrt

from thuyluc.api import (
    FLOW,
    K_FACTOR,
    PRESSURE,
    SHARE,
    Block,
    Column,
    Demand,
    Dimension,
    Formula,
    Heading,
    Measure,
    Paragraph,
    Sheet,
    Text,
    Unit,
    _,
)
from thuyluc_plugins.hand.balance import Branch, Junction, Stream
from thuyluc_plugins.hand.layout import Layout
from thuyluc_plugins.hand.route import Ring, Work

#: A row's K is plain Q/√P, without the 10 of TCVN's q = 10·K·√P.
ROW_K = replace(K_FACTOR, shown=("gpm/√psi", "L/min/√bar", "L/s/√MPa"))
ROW_B = Dimension(
    "row_characteristic",
    _("a row's characteristic"),
    "meter**6/second**2/pascal",
    ("gpm²/psi", "(L/min)²/bar", "(L/s)²/MPa"),
    (
        Unit("gpm²/psi", "(gallon/minute)**2/psi", 2),
        Unit("(L/min)²/bar", "(liter/minute)**2/bar", 0),
        Unit("(L/s)²/MPa", "(liter/second)**2/megapascal", 2),
    ),
)
#: A relative difference below this is too small to print, so it gets no warning.
_ROUNDING = 5e-5
#: Warn if the hand result exceeds the exact one by more than this share: a pump or a tank would be
#: oversized.
_TOO_HIGH = 0.05


def working(layout: Layout, work: Work) -> Iterator[Block]:
    """The report blocks of the hand calculation, in the order of its steps."""
    yield Heading(_("Hand calculation"))
    yield Paragraph(
        _(
            "Each branch is worked back from its end head. Where branches meet, the higher "
            "pressure holds and the flow of the others is raised to it; fixed flows stay as they "
            "are. This sheet shows each branch before it is raised, and the node and pipe tables "
            "show it after."
        )
    )
    yield _sheet(layout, work)
    for junction in work.junctions:
        if work.ring and junction.node == layout.ring[0].up:
            yield from _ring(layout, work.ring)
        if len(junction.branches) > 1 or any(factor != 1 for factor in junction.factors):
            yield from _balancing(layout, junction)


def comparison(answer: Demand, exact: Demand) -> Iterator[Block]:
    """A table that compares the hand flow and pressure with the exact ones."""
    yield Heading(_("Hand calculation against the exact answer"), 3)
    rows = [
        (label, Measure(mine, kind), Measure(true, kind), _difference(mine, true))
        for label, kind, mine, true in (
            (_("Flow"), FLOW, answer.flow, exact.flow),
            (_("Pressure"), PRESSURE, answer.pressure, exact.pressure),
        )
    ]
    yield Sheet.of_rows(["", _("By hand"), _("Exact"), _("Difference")], rows)


def shortfall(answer: Demand, exact: Demand) -> Iterator[Text]:
    """A warning for each figure that is below the exact one."""
    if answer.flow < exact.flow * (1 - _ROUNDING):
        yield _(
            "The flow by hand, {hand}, is below the exact {exact}: it errs on the unsafe side.",
            hand=_flow(answer.flow),
            exact=_flow(exact.flow),
        )
    if answer.pressure < exact.pressure - abs(exact.pressure) * _ROUNDING:
        yield _(
            "The pressure by hand, {hand}, is below the exact {exact}: it errs on the unsafe side.",
            hand=_pressure(answer.pressure),
            exact=_pressure(exact.pressure),
        )


def excess(answer: Demand, exact: Demand) -> Iterator[Text]:
    """A warning for each figure that is well above the exact one."""
    for label, kind, mine, true in (
        (_("Flow"), FLOW, answer.flow, exact.flow),
        (_("Pressure"), PRESSURE, answer.pressure, exact.pressure),
    ):
        if true and mine - true > abs(true) * _TOO_HIGH:
            yield _(
                "{label} by hand, {hand}, is {share} above the exact {exact}. Size the supply "
                "with the solver network.",
                label=label,
                hand=Measure(mine, kind),
                share=_difference(mine, true),
                exact=Measure(true, kind),
            )


def _difference(mine: float, true: float) -> Measure:
    return Measure(round((mine - true) / abs(true), 4) if true else nan, SHARE)


def _flow(value: float) -> Measure:
    return Measure(value, FLOW)


def _pressure(value: float) -> Measure:
    return Measure(value, PRESSURE)


def _sheet(layout: Layout, work: Work) -> Sheet:
    """The calculation sheet: one row for each link, in the order of the nodes that they feed."""
    place = {junction.node: at for at, junction in enumerate(work.junctions)}
    passages = [p for j in work.junctions for branch in j.branches for p in branch.passages]
    passages.sort(key=lambda passage: place[passage.link.down])
    fed = [work.junctions[place[passage.link.down]] for passage in passages]
    name = layout.network.node_id
    discharges = [sum(junction.discharges.values()) or nan for junction in fed]
    velocity = [junction.velocity_pressure or nan for junction in fed]
    normal = [j.total.pressure - less for j, less in zip(fed, velocity, strict=True)]
    by_trial = [
        Column(_("Velocity pressure"), velocity, PRESSURE, "P_v"),
        Column(_("Normal pressure"), normal, PRESSURE, "P_n"),
    ]
    columns = [
        Column(_("Node"), [name(junction.node) for junction in fed]),
        Column(_("Total pressure"), [j.total.pressure for j in fed], PRESSURE, "P_t"),
        *(by_trial if layout.network.velocity_pressure else []),
        Column(_("Discharge"), discharges, FLOW, "q"),
        Column(_("Flow"), [passage.stream.flow for passage in passages], FLOW, "Q"),
        Column(_("Pressure loss"), [passage.loss for passage in passages], PRESSURE, "P_f"),
        Column(_("Elevation pressure"), [passage.height for passage in passages], PRESSURE, "P_e"),
        Column(_("Fed from"), [name(passage.link.up) for passage in passages]),
        Column(_("Pressure needed there"), [p.pressure for p in passages], PRESSURE, "P"),
    ]
    return Sheet(columns, compact=True)


def _ring(layout: Layout, ring: Ring) -> Iterator[Block]:
    name = layout.network.node_id
    yield Heading(_("Ring fed at node {node}", node=name(layout.ring[0].up)), 3)
    yield Paragraph(
        _(
            "Each half of the ring takes 50% of its flow, as nearly as the take-offs allow. "
            "The halves meet at node {node}.",
            node=name(ring.junctions[0].node),
        )
    )
    rows = [
        (_names(half), _flow(half.stream.flow), _pressure(half.stream.pressure))
        for half in ring.halves
    ]
    yield Sheet.of_rows([_("Half ring through"), _("Flow"), _("Pressure")], rows)
    if len({half.stream.governing is None for half in ring.halves}) == 1:
        values = {"P_1": rows[0][2], "P_2": rows[1][2]}
        higher = _pressure(ring.branch.stream.pressure)
        yield Formula(_("The higher pressure holds"), "P = max(P_1, P_2)", values, higher)


def _balancing(layout: Layout, junction: Junction) -> Iterator[Block]:
    node = layout.network.node_id(junction.node)
    yield Heading(_("Balancing at node {node}", node=node), 3)
    terms = {}
    steps = zip(junction.branches, junction.given, junction.factors, strict=True)
    for number, (branch, given, factor) in enumerate(steps):
        stream = branch.stream
        subject = _("Branch through {link}", link=_names(branch))
        yield from _characteristics(subject, stream)
        flow = terms[f"Q_{_letter(number)}"] = _flow(stream.varying * factor + stream.fixed)
        if factor != 1:
            values = {
                "Q_1": _flow(stream.varying),
                "P_1": _pressure(stream.pressure),
                "P_2": _pressure(given),
            }
            equation = "Q_2 = Q_1 * sqrt(P_2 / P_1)"
            if stream.fixed:
                equation, values["Q_f"] = f"{equation} + Q_f", _flow(stream.fixed)
            yield Formula(_("{subject}: balanced flow", subject=subject), equation, values, flow)
    if junction.discharges:
        terms["q"] = _flow(sum(junction.discharges.values()))
    if len(terms) > 1:
        label = _("Flow into node {node}", node=node)
        yield Formula(label, "Q = " + " + ".join(terms), terms, _flow(junction.total.flow))
    yield from _characteristics(_("All that node {node} feeds", node=node), junction.total)


def _characteristics(subject: Text, stream: Stream) -> Iterator[Block]:
    """The formulas K = Q/√P and B = Q²/P, for the part of the flow that varies with pressure."""
    flow, pressure = stream.varying, stream.pressure
    if flow > 0 and pressure > 0:
        values = {"Q": _flow(flow), "P": _pressure(pressure)}
        k, b = Measure(flow / sqrt(pressure), ROW_K), Measure(flow**2 / pressure, ROW_B)
        yield Formula(_("{subject}: K-factor", subject=subject), "K = Q / sqrt(P)", values, k)
        yield Formula(_("{subject}: characteristic", subject=subject), "B = Q**2 / P", values, b)


def _names(branch: Branch) -> list[str]:
    return [passage.link.id for passage in branch.passages]


def _letter(number: int) -> str:
    """A branch's subscript. It is a letter, because 1 and 2 mean before and after balancing."""
    return chr(ord("a") + number) if number < 26 else str(number + 1)
