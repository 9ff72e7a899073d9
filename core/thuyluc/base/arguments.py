"""Check the arguments that a plugin's code passes to the public classes.

A failure here is a programming mistake, so the messages are for the plugin's author, in English.
"""

from collections.abc import Sequence

import numpy as np

from thuyluc.base.errors import nearest

#: How alike an unknown role and a known one must be, from 0 to 1, to count as a misspelling.
_MISSPELT = 0.85


def require(condition: object, message: str) -> None:
    """Raise `ValueError` unless the condition holds."""
    if not condition:
        raise ValueError(message)


def require_choice(name: str, value: object, choices: Sequence[object]) -> None:
    """Raise `ValueError` unless the value is one of the choices."""
    if value not in choices:
        raise ValueError(f"{name} must be one of {', '.join(map(repr, choices))}, not {value!r}")


def require_number(name: str, value: object) -> None:
    """Raise `TypeError` unless the value is a plain number, or an array of them."""
    if np.asarray(value).dtype.kind not in "iuf":
        raise TypeError(f"{name} must be a plain number in SI units, not {_named(value)}")


def require_one_number(name: str, value: object) -> None:
    """Raise `TypeError` unless the value is one plain number."""
    if isinstance(value, float):
        return
    require_number(name, value)
    if np.asarray(value).size != 1:
        raise TypeError(f"{name} must be one number, not an array")


def require_role(name: str, role: object, known: Sequence[str]) -> None:
    """Raise `ValueError` for a misspelling of a known role. A quite new role is allowed."""
    if role not in known and (not isinstance(role, str) or nearest(role, known, _MISSPELT)):
        require_choice(name, role, known)


def _named(value: object) -> str:
    """A short value as it is, and any other by its type."""
    return repr(value) if len(repr(value)) <= 40 else f"a {type(value).__name__}"
