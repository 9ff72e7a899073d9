"""Check what a plugin returns, and find the plugin behind a failure so that it can be named."""

import traceback
from collections.abc import Iterable
from typing import TypeVar, get_args

import numpy as np

from thuyluc.base.errors import Refusal
from thuyluc.base.text import Text, _
from thuyluc.document.blocks import Block
from thuyluc.document.check import Check
from thuyluc.document.working import Working
from thuyluc.interfaces.kinds import Kind
from thuyluc.interfaces.registry import Registry
from thuyluc.model.network import Network

_T = TypeVar("_T")
_BLOCKS = get_args(Block)


def unusable(kind: Kind, registry: Registry) -> Refusal:
    """The refusal for a kind that gave NaN."""
    cause = _(
        '"{name}" of the plugin "{plugin}" returns NaN.',
        name=kind.name,
        plugin=registry.owner(kind),
    )
    return Refusal(cause, _("Tell the plugin's author."))


def wrong_return(kind: Kind, registry: Registry, found: str, wanted: str) -> Refusal:
    """The refusal for a kind that returned the wrong sort of thing. Both are names from code."""
    cause = _(
        '"{name}" of the plugin "{plugin}" returns {found} in place of {wanted}.',
        name=kind.name,
        plugin=registry.owner(kind),
        found=found,
        wanted=wanted,
    )
    return Refusal(cause, _("Tell the plugin's author."))


def checked(value: object, wanted: type[_T], kind: Kind, registry: Registry) -> _T:
    """What a kind returned, if it has the wanted type. Raises `Refusal`, naming the plugin."""
    if not isinstance(value, wanted):
        raise wrong_return(kind, registry, type(value).__name__, wanted.__name__)
    if isinstance(value, Working):
        for items, types in (
            (value.checks, (Check,)),
            (value.warnings, (Text, str)),
            (value.blocks, _BLOCKS),
        ):
            _check_items(items, types, kind, registry)
        _refuse_stray_checks(value, kind, registry)
    return value


def exit_code(returned: object, kind: Kind, registry: Registry) -> int:
    """What `Command.run` returned, as an exit code. `True` would be 1, so it is refused."""
    if isinstance(returned, bool) or not isinstance(returned, int | None):
        raise wrong_return(kind, registry, type(returned).__name__, "int | None")
    return returned or 0


def checked_blocks(blocks: Iterable[Block], kind: Kind, registry: Registry) -> list[Block]:
    """The blocks that a kind returned. A writer would pass over anything else without a word."""
    return checked(Working(blocks=list(blocks)), Working, kind, registry).blocks


def _check_items(
    items: Iterable[object], types: tuple[type, ...], kind: Kind, registry: Registry
) -> None:
    for item in items:
        if not isinstance(item, types):
            wanted = " | ".join(one.__name__ for one in types)
            raise wrong_return(kind, registry, type(item).__name__, wanted)


def _refuse_stray_checks(working: Working, kind: Kind, registry: Registry) -> None:
    """A check counts only in `checks`. As a result, or under a misspelt name, it would be lost."""
    for form, values in (("Working.{}", vars(working)), ("Working.results[{!r}]", working.results)):
        for name, item in values.items():
            first = item[0] if isinstance(item, list | tuple) and item else item
            if isinstance(first, Check) and item is not working.checks:
                found = f"{form.format(name)} = Check"
                raise wrong_return(kind, registry, found, "Working.checks")


def gives_nan(network: Network) -> Kind | None:
    """The method or the element type that gives NaN at some likely flow, if one does."""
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
    """The name of the plugin whose code was running last when an exception was raised."""
    frames = [frame for frame, _line in traceback.walk_tb(error.__traceback__)]
    running = (frame.f_locals.get("self") for frame in reversed(frames))
    return next((registry.owner(kind) for kind in running if isinstance(kind, Kind)), None)
