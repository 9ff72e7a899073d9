"""Where the repository keeps the files that tests read."""

from pathlib import Path

ROOT = Path(__file__).parents[2]
CASES = ROOT / "tests/cases"
DOCS = ROOT / "docs"
EXAMPLES = DOCS / "examples"
