"""Record what a release promises: `python tests/promises/freeze.py`, with that release installed.

It rewrites `released.json`. It saves `format-1/workshop.yaml` and `parts.yaml` in each other
format, but never replaces a saved project.
"""

import json
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent))
import thuyluc
from promises import interface

#: The end of each saved name, and the language that it is saved in.
FORMS = {".json": "en", "-en.xlsx": "en", "-vi.xlsx": "vi", "-csv": "vi"}


def as_lines(part):
    """JSON with one entry on each line, so that a change shows plainly in a diff."""
    entries = sorted(part.items()) if isinstance(part, dict) else [(one,) for one in part]
    lines = (": ".join(json.dumps(item, ensure_ascii=False) for item in one) for one in entries)
    start, end = "{}" if isinstance(part, dict) else "[]"
    return start + "\n" + ",\n".join(lines) + "\n" + end


if __name__ == "__main__":
    for name in ("workshop", "parts"):
        for end, language in FORMS.items():
            if not (target := interface.SAVED / f"{name}{end}").exists():
                project = thuyluc.load(interface.SAVED / f"{name}.yaml")
                thuyluc.save(project, target, language=language)
    parts = [f'"{key}": {as_lines(part)}' for key, part in interface.describe().items()]
    text = "{\n" + ",\n".join(parts) + "\n}\n"
    Path(__file__).with_name("released.json").write_text(text, "utf-8")
