"""Check what the solver assumes of a method, a sink, a source or a device."""

from collections.abc import Iterator

import numpy as np

from thuyluc.base.table import Table
from thuyluc.calculation.calculate import calculate
from thuyluc.interfaces import components, kinds
from thuyluc.interfaces.search import known_roles
from thuyluc.model.network import Characteristic, Network
from thuyluc.testing.sample_project import Trial

#: From a creep to far past any design, in m/s.
_SPEEDS = np.geomspace(1e-4, 50, 240)
#: How many times more or less than Darcy's, at f = 0.02, a loss at 3 m/s may be.
_PLAUSIBLE = 30
#: The pressure of a metre of any liquid that fights fire, in pascals.
_WEIGHTS = (5e3, 20e3)


def law_faults(trial: Trial) -> Iterator[str]:
    """Each assumption that the kind breaks, in words for the plugin's author."""
    kind = trial.kind
    if isinstance(kind, kinds.Material):
        if not all(0 < size.bore < size.outside < 10 for size in kind.sizes) or not kind.sizes:
            yield "each size needs 0 < bore < outside, in metres"
    elif isinstance(kind, kinds.Fitting):
        yield from _fitting_faults(kind)
    elif isinstance(kind, kinds.Method) and (faults := list(_own_fitting_faults(kind, trial))):
        yield from faults
    elif isinstance(kind, kinds.Method | components.SinkType | components.ElementType):
        network = trial.project().network
        assert network is not None
        with np.errstate(all="ignore"):
            if isinstance(kind, kinds.Method):
                yield from _method_faults(kind, network.pipes) or _sign_faults(trial)
                yield from _scale_faults(kind, network)
            elif isinstance(kind, components.SinkType):
                if not 0 <= network.sinks["exponent"][-1] <= 1:
                    yield "the exponent of its discharge must lie from 0 to 1"
                if (role := str(network.sinks["role"][-1])) not in known_roles(trial.registry):
                    yield f"no plugin knows its role {role!r}, so no criteria would apply to it"
            elif isinstance(kind, components.SourceType):
                yield from _curve_faults(network.sources[-1].curve, falling=True)
            else:
                yield from _curve_faults(network.devices[0].curve, falling=False)


def _method_faults(method: kinds.Method, pipes: Table) -> list[str]:
    still = np.zeros(pipes.size)
    if method.loss(still, pipes).any() or not np.isfinite(method.slope(still, pipes)).all():
        return ["zero flow must give no loss, and a finite slope"]
    many = pipes.take(np.tile(np.arange(pipes.size), len(_SPEEDS)))
    flow = np.repeat(_SPEEDS, pipes.size) * np.pi / 4 * many["bore"] ** 2
    loss, slope = method.loss(flow, many), method.slope(flow, many)
    if not (np.isfinite(loss).all() and np.isfinite(slope).all()):
        return ["the loss or its slope is NaN or infinite at some flow"]
    faults, by_speed = [], loss.reshape(len(_SPEEDS), -1)
    if not (np.diff(by_speed, axis=0) > 0).all() or (loss <= 0).any():
        faults.append("the loss must rise with flow")
    found = (method.loss(flow * (1 + 1e-5), many) - method.loss(flow * (1 - 1e-5), many)) / 2e-5
    if not np.allclose(slope * flow, found, rtol=0.02, atol=0):
        faults.append("the slope does not match the loss: mend it, or leave slope out")
    if method.exponent:
        scaled = by_speed / _SPEEDS[:, None] ** method.exponent
        if not np.allclose(scaled, scaled[0], rtol=1e-9, atol=0):
            faults.append(
                f"the loss is not proportional to flow**{method.exponent}: unset exponent"
            )
    return faults


def _scale_faults(method: kinds.Method, network: Network) -> Iterator[str]:
    """Catch a wrong unit: a loss in bar or in metres is far from that of any real law."""
    pipes, speed = network.pipes, 3.0
    darcy = 0.02 * pipes["total_length"] / pipes["bore"] * 1000 * speed**2 / 2
    ratio = method.loss(speed * np.pi / 4 * pipes["bore"] ** 2, pipes) / darcy
    if len(odd := ratio[(ratio > _PLAUSIBLE) | (ratio < 1 / _PLAUSIBLE)]):
        yield f"the loss is {odd[0]:.2g} times Darcy's at f = 0.02: give pascals, from m and m³/s"
    if not _WEIGHTS[0] <= network.weight <= _WEIGHTS[1]:
        yield f"the weight is {network.weight:g}: give pascals for a metre, about 9800 for water"


def _fitting_faults(fitting: kinds.Fitting) -> Iterator[str]:
    if not all(fitting.lengths[dn] >= 0 and fitting.bores.get(dn, 0) > 0 for dn in fitting.lengths):
        yield "each length needs a bore for the same DN"


def _own_fitting_faults(method: kinds.Method, trial: Trial) -> Iterator[str]:
    for fitting in method.fittings:
        yield from _fitting_faults(fitting)
        if fitting.name not in trial.registry.fittings:
            yield f"its fitting {fitting.name!r} stands in for no registered one"


def _sign_faults(trial: Trial) -> Iterator[str]:
    one, other = (calculate(trial.project(backwards=b)).scenarios[0].state for b in (False, True))
    if not ((one.loss > 0).all() and np.allclose(one.loss, -other.loss, rtol=1e-6)):
        yield "the loss must change sign with the flow, and nothing else"


def _curve_faults(curve: Characteristic, falling: bool) -> Iterator[str]:
    flow = np.append(0.0, np.geomspace(1e-9, 10, 2000))
    gain = curve.gain(flow)
    if gain.shape != flow.shape or not np.isfinite(gain).all():
        yield "the gain must be an array of finite numbers, at no flow and past max_flow too"
        return
    if falling and (np.diff(gain) > 1e-6).any():
        yield "a source's pressure must not rise with flow"
    # Across a step, halving the interval never halves the change.
    middle = curve.gain((flow[:-1] + flow[1:]) / 2)
    change = np.abs(np.diff(gain))
    lopsided = np.minimum(np.abs(middle - gain[:-1]), np.abs(middle - gain[1:])) < 0.01 * change
    if (lopsided & (change > 1e3 + 0.05 * np.abs(gain[1:]))).any():
        yield "the gain must be continuous"
