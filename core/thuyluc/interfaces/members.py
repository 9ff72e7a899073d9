"""Find the members of a plugin's class that were meant for the core, but that it never reads."""

from collections.abc import Iterator
from functools import cache
from types import CodeType

from thuyluc.base.errors import nearest

#: How alike a member's name and a known one must be, from 0 to 1, to count as a misspelling.
_MISSPELT = 0.8
#: A method with one of these words in its name was written to judge a design.
_JUDGING = {"review", "check", "checks", "chapter"}


@cache
def misnamed_members(of: type) -> tuple[tuple[str, str | None], ...]:
    """Each such member of a kind's class, with the name that it may be meant to have.

    A member that the class's own code uses is a helper, and is not listed.
    """
    ours = [one for one in of.__mro__ if not one.__module__.startswith("thuyluc.")]
    own = {name for one in ours for name in vars(one) if not name.startswith("_")}
    known = {name for one in of.__mro__ if one not in ours for name in vars(one)}
    unwritten = {name for name in known - own if not name.startswith("_")}
    used = {name for one in ours for member in vars(one).values() for name in _names_in(member)}
    found: list[tuple[str, str | None]] = []
    for name in sorted(own - known - used):
        if meant := _meant(name, unwritten):
            found.append((name, meant))
        elif callable(getattr(of, name)) and _JUDGING & set(name.split("_")):
            found.append((name, None))
    return tuple(found)


def _meant(name: str, unwritten: set[str]) -> str | None:
    """The member that has the same words in another order, or nearly the same letters."""
    for other in unwritten:
        if sorted(other.split("_")) == sorted(name.split("_")):
            return other
    close = nearest(name, unwritten, _MISSPELT)
    return close if close and abs(len(close) - len(name)) < 2 else None


def _names_in(member: object) -> Iterator[str]:
    """The attributes and globals that a method or a property refers to."""
    function = getattr(member, "fget", getattr(member, "__func__", member))
    code = getattr(function, "__code__", function)
    if isinstance(code, CodeType):
        yield from code.co_names
        for inner in code.co_consts:
            yield from _names_in(inner)
