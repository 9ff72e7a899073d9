"""Darcy's friction factor f at any Reynolds number above zero.

Each function also gives d(ln f)/d(ln Re), from which the slope of the loss follows.
"""

import numpy as np

from thuyluc.api import Floats

LAMINAR_UP_TO, TURBULENT_FROM = 2000.0, 4000.0
_TWO_LOG10 = 2 / np.log(10)


def colebrook(reynolds: Floats, roughness: Floats) -> tuple[Floats, Floats]:
    """Darcy's f in turbulent flow, by the Colebrook equation. Returns f and d(ln f)/d(ln Re).

        1/√f = -2·log10(ε/(3.7·d) + 2.51/(Re·√f))

    `reynolds` is Re, from 4,000 up. `roughness` is the relative roughness ε/d. Neither has a unit.

    >>> colebrook(np.array([1e5]), np.array([1e-4]))[0].round(7).tolist()
    [0.0185139]
    """
    wall, viscous = roughness / 3.7, 2.51 / reynolds
    # Solve for x = 1/√f. The Swamee-Jain formula gives a first guess within a few percent, and
    # three Newton steps then reach full precision.
    x = -_TWO_LOG10 * np.log(wall + 5.74 / reynolds**0.9)
    for _step in range(3):
        inside = wall + viscous * x
        x = x - (x + _TWO_LOG10 * np.log(inside)) / (1 + _TWO_LOG10 * viscous / inside)
    pull = _TWO_LOG10 * viscous / (wall + viscous * x)
    return 1 / x**2, -2 * pull / (1 + pull)


def friction_factor(reynolds: Floats, roughness: Floats) -> tuple[Floats, Floats]:
    """Darcy's f at any Re above zero. Returns f and d(ln f)/d(ln Re).

    f is 64/Re up to Re = 2,000, and follows `colebrook` from Re = 4,000. A smooth curve joins the
    two. `roughness` is the relative roughness ε/d.

    >>> friction_factor(np.array([1000.0]), np.array([0.001]))[0].tolist()
    [0.064]
    """
    turbulent, trend = colebrook(np.maximum(reynolds, TURBULENT_FROM), roughness)
    laminar = reynolds <= LAMINAR_UP_TO
    f, trend = np.where(laminar, 64 / reynolds, turbulent), np.where(laminar, -1.0, trend)
    between = ~laminar & (reynolds < TURBULENT_FROM)
    f[between], trend[between] = _bridge(reynolds[between], f[between], trend[between])
    return f, trend


def _bridge(reynolds: Floats, last: Floats, last_trend: Floats) -> tuple[Floats, Floats]:
    """f and d(ln f)/d(ln Re) in transitional flow, between Re = 2,000 and 4,000.

    ln f is a cubic in ln Re that matches the value and the slope at both ends. `last` and
    `last_trend` are Colebrook's at 4,000. The slope is never below the laminar -1, so the loss
    always rises with the flow.
    """
    first, span = 64 / LAMINAR_UP_TO, np.log(TURBULENT_FROM / LAMINAR_UP_TO)
    t = np.log(reynolds / LAMINAR_UP_TO) / span
    mean = np.log(last / first) / span
    square, cube = 3 * mean + 2 - last_trend, last_trend - 1 - 2 * mean
    f = first * np.exp(span * t * (-1 + t * (square + t * cube)))
    return f, -1 + t * (2 * square + 3 * t * cube)
