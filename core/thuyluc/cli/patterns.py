"""Find the files that patterns such as `*.xlsx` match. Windows leaves that to the program."""

import glob
import os
from collections.abc import Sequence
from pathlib import Path


def expanded(names: Sequence[str]) -> list[str]:
    """The files for each name in turn. A name that matches none stays, to be reported."""
    found = []
    for name in names:
        matches = [] if os.path.lexists(name) else _matches(name) or glob.glob(name)  # noqa: PTH207
        found += sorted(m for m in matches if not Path(m).name.startswith("~$")) or [name]
    return found


def _matches(pattern: str) -> list[str]:
    """Match part by part, since brackets may be plain letters in one part and a set in another.

    A part that is the name of something stands for that alone. Any other is read in both ways.
    """
    if os.path.lexists(pattern):
        return [pattern]
    parent, name = os.path.split(pattern)
    if parent == pattern:
        return []
    found = []
    for folder in _matches(parent) if parent else [""]:
        # Not `Path`, which would respell what was typed.
        start = os.path.join(folder, "")  # noqa: PTH118
        if os.path.lexists(start + name):
            found.append(start + name)
            continue
        for reading in (name, name.replace("[", "[[]")):
            found += glob.glob(glob.escape(start) + reading)  # noqa: PTH207
    return list(dict.fromkeys(found))
