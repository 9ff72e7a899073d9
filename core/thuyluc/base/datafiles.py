"""Read the data files that hold a standard's tables."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any


@cache
def read_data(beside: str, name: str) -> dict[str, Any]:
    """Read a TOML file that lies beside a module: `read_data(__file__, "fittings.toml")`.

    The file is read once, and every caller gets the same dictionary, so do not change it.
    """
    return tomllib.loads(Path(beside).with_name(name).read_text(encoding="utf-8"))
