"""Find the plugin behind a failure, so that the message can name it."""

import traceback

import numpy as np

from thuyluc.base.errors import Refusal
from thuyluc.base.text import _
from thuyluc.interfaces.kinds import Kind
from thuyluc.interfaces.registry import Registry
from thuyluc.model.network import Network


def unusable(kind: Kind, registry: Registry) -> Refusal:
    """Why a kind that gave NaN is not used."""
    cause = _(
        '"{name}" of the plugin "{plugin}" returns NaN.',
        name=kind.name,
        plugin=registry.owner(kind),
    )
    return Refusal(cause, _("Tell the plugin's author."))


def gives_nan(network: Network) -> Kind | None:
    """The method or element type that has no number at some likely flow."""
    method, pipes = network.method, network.pipes
    with np.errstate(all="ignore"):
        for speed in (0.0, *np.geomspace(1e-6, 100, 33)):
            flow = speed * pipes["bore"] ** 2
            if not np.isfinite(method.loss(flow, pipes) + method.slope(flow, pipes)).all():
                return method
        for element in network.elements:
            if not np.isfinite(element.curve.gain(np.geomspace(1e-9, 10, 200))).all():
                return element.kind
    return None


def failing_plugin(error: BaseException, registry: Registry) -> str | None:
    """The plugin whose code was running last when an error arose."""
    frames = [frame for frame, _line in traceback.walk_tb(error.__traceback__)]
    running = (frame.f_locals.get("self") for frame in reversed(frames))
    return next((registry.owner(kind) for kind in running if isinstance(kind, Kind)), None)
