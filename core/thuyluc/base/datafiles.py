"""Read the data files that hold a standard's tables."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any


@cache
def read_data(beside: str, name: str) -> dict[str, Any]:
    """A TOML file in the folder of a module: `read_data(__file__, "fittings.toml")`."""
    return tomllib.loads(Path(beside).with_name(name).read_text(encoding="utf-8"))
