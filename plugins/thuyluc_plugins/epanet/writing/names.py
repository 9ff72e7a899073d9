"""Convert ids to names that EPANET accepts."""

import re
import unicodedata
from collections.abc import Iterable

_LONGEST = 31
_UNFIT = re.compile(r'[^!-~]|[;"\[\]]')


class Names:
    """The names of EPANET's nodes, or of its links. A project id that is valid is kept."""

    def __init__(self, ids: Iterable[str]) -> None:
        self._kept = {id for id in ids if 0 < len(id) <= _LONGEST and not _UNFIT.search(id)}
        self._taken = {id.upper() for id in self._kept}
        self._counts: dict[str, int] = {}
        #: The original id for each name that had to be changed.
        self.changed: dict[str, str] = {}

    def own(self, id: str) -> str:
        """The EPANET name for a project id. Call it only once for each node or link."""
        if id in self._kept:
            self._kept.remove(id)
            return id
        name = self.new(id)
        self.changed[name] = id
        return name

    def new(self, wish: str, ending: str = "") -> str:
        """An unused name that resembles `wish`.

        >>> names = Names(["Dau_1"])
        >>> names.new("Đầu 1"), names.new("Đầu;1")
        ('Dau_1~2', 'Dau_1~3')
        """
        letters = unicodedata.normalize("NFD", wish.replace("đ", "d").replace("Đ", "D"))
        bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
        name = first = (_UNFIT.sub("_", bare) or "_")[: _LONGEST - len(ending)] + ending
        while name.upper() in self._taken:
            self._counts[first] = self._counts.get(first, 1) + 1
            number = f"~{self._counts[first]}"
            name = first[: _LONGEST - len(number)] + number
        self._taken.add(name.upper())
        return name
