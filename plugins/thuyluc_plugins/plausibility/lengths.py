"""Lengths against the plan, the heights and what is usual in a building."""

import numpy as np

from thuyluc.api import LENGTH, Draft, Flags, Floats, Measure, Network, Problem, Text, _, some

#: Two lengths that should agree are 1,000 times apart if their ratio is beyond this.
_THOUSANDFOLD = 200.0
#: In m: the least median length, the shortest real pipe, and the least and most span of heights.
_LEAST_MEDIAN, _SHORTEST, _FLATTEST, _TALLEST = 0.1, 0.03, 0.1, 700.0
#: In m: the greatest median of the pipes that heads stand on.
_MOST_MEDIAN = 250.0
#: Lengths that people give a pipe which only joins two nodes.
_DUMMIES = (1e-4, 1e-3, 1e-2)
#: A pipe of more bores than this is too long: 270 m of DN25, or 1,000 m of DN100.
_MOST_BORES = 10_000
#: A pipe agrees with the plan if it has this share of the distance, or lacks only so many metres.
_NEARLY, _SLACK = 0.9, 0.3
#: A pipe with less than this share of the distance is a slip: one at a head, and any other.
_FAR_SHORT, _FEED_SHORT = 0.6, 0.15


def review_lengths(network: Network, draft: Draft, is_to_scale: bool) -> None:
    """Name a slip of a whole column, or else those of single pipes."""
    pipes, nodes = network.pipes, network.nodes
    length, start, end = pipes["length"], pipes["from"], pipes["to"]
    real = (length > 0) & ~np.isin(length, _DUMMIES)
    before = len(draft.slips)
    if not _whole_column(network, draft, real):
        _single_pipes(network, draft, real)
    rise = np.abs(nodes["elevation"][start] - nodes["elevation"][end])
    # One slip of the lengths would show again against the heights and the plan.
    if len(draft.slips) == before or (length >= rise).all():
        _heights(network, draft, real & (rise > _THOUSANDFOLD * length))
    if is_to_scale and len(draft.slips) == before:
        run = np.hypot(nodes["x"][start] - nodes["x"][end], nodes["y"][start] - nodes["y"][end])
        _against_plan(network, draft, real & (run > 0), np.hypot(run, rise), run)


def _whole_column(network: Network, draft: Draft, real: Flags) -> bool:
    pipes = network.pipes
    at_heads = np.isin(pipes["to"], network.sinks["node"][network.heads]) & real
    if real.any() and (median := float(np.median(pipes["length"][real]))) < _LEAST_MEDIAN:
        cause = _("Most pipes are about {length} long, which is 1000 times too short.")
    elif at_heads.any() and (median := float(np.median(pipes["length"][at_heads]))) > _MOST_MEDIAN:
        cause = _("The heads are about {length} apart, which is 1000 times too far.")
    else:
        return False
    cause = Text(cause.message, {"length": Measure(median, LENGTH)})
    mend = _("Check the unit of the lengths: m or mm.")
    draft.slips.append(
        Problem(cause, mend, draft.root["pipes"][int(real.argmax())].place("length"))
    )
    return True


def _single_pipes(network: Network, draft: Draft, real: Flags) -> None:
    length = network.pipes["length"]
    mend = _("Check the unit of the lengths: m or mm.")
    for odd, cause in (
        (real & (length < _SHORTEST), _("These pipes may be 1000 times too short: {ids}.")),
        (
            length > _MOST_BORES * network.pipes["bore"],
            _("These pipes may be 1000 times too long: {ids}."),
        ),
    ):
        draft.slips += _of_pipes(network, draft, odd, cause, mend)


def _heights(network: Network, draft: Draft, steep: Flags) -> None:
    height = network.nodes["elevation"]
    span, place = (
        float(np.ptp(height)),
        draft.root["nodes"][int(height.argmax())].place("elevation"),
    )
    mend = _("Check the unit of the elevations: m or mm.")
    if span > _TALLEST:
        cause = _("The elevations span {length}, which is 1000 times too much.")
    elif 1e-3 < span < _FLATTEST and network.heads.any():
        cause = _("The elevations span {length}, which is 1000 times too little.")
    else:
        cause = _("These pipes rise about 1000 times their length: {ids}.")
        draft.slips += _of_pipes(network, draft, steep, cause, mend)
        return
    draft.slips.append(Problem(Text(cause.message, {"length": Measure(span, LENGTH)}), mend, place))


def _against_plan(
    network: Network, draft: Draft, placed: Flags, distance: Floats, run: Floats
) -> None:
    """A pipe may wind, so only one that is shorter than the straight line is in doubt."""
    if not placed.any():
        return
    length = np.where(placed, network.pipes["length"], 1.0)
    scale = float(np.median((run / length)[placed]))
    if not 1 / _THOUSANDFOLD < scale < _THOUSANDFOLD:
        cause = _("The positions x and y are about 1000 times out of scale with the lengths.")
        mend = _("Check their unit, m or mm; or set the option schematic.")
        problem = Problem(cause, mend, draft.root["nodes"][0].place("x"))
        # Only the floor of heads is measured on the plan.
        (draft.slips if network.heads.any() else draft.warnings).append(problem)
        return
    # A rise alone that is too much for a pipe has a warning of its own.
    short = placed & (length < _NEARLY * run) & (length < run - _SLACK)
    # The heads stand where they are drawn, but a feed's far end is often put anywhere near.
    heads = network.sinks["node"][network.heads]
    at_head = np.isin(network.pipes["from"], heads) | np.isin(network.pipes["to"], heads)
    far = (
        short & (length < np.where(at_head, _FAR_SHORT, _FEED_SHORT) * distance) & bool(len(heads))
    )
    cause = _("These pipes are shorter than the distance between their nodes: {ids}.")
    mend = _(
        "Check the lengths, and x and y. If the plan is not to scale, set the option schematic."
    )
    draft.slips += _of_pipes(network, draft, far, cause, mend)
    draft.warnings += _of_pipes(network, draft, short & ~far, cause, mend)
    long = placed & (length > _THOUSANDFOLD * distance) & (length > _MOST_MEDIAN)
    cause = _("These pipes may be 1000 times too long: {ids}.")
    draft.slips += _of_pipes(network, draft, long, cause, mend)


def _of_pipes(network: Network, draft: Draft, odd: Flags, cause: Text, mend: Text) -> list[Problem]:
    """One problem for all the marked pipes, at the length of the first; or none."""
    if not odd.any():
        return []
    said = Text(cause.message, {"ids": some(network.pipes["id"][odd])})
    return [Problem(said, mend, draft.root["pipes"][int(odd.argmax())].place("length"))]
