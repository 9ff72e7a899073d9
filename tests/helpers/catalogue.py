"""Update the Vietnamese catalogues: `python tests/helpers/catalogue.py [core | PLUGIN]...`

The core has one catalogue. Each plugin has one for the messages that the core lacks.
"""

import sys
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.extract import extract_from_dir
from babel.messages.pofile import read_po, write_po

ROOT = Path(__file__).parents[2]
FOLDER = ROOT / "locales/thuyluc_locales/vi/LC_MESSAGES"
HEADER = """# Vietnamese for thuyluc. The translations are model-written.
msgid ""
msgstr ""
"Language: vi\\n"
"Content-Type: text/plain; charset=utf-8\\n"

"""


def sources():
    plugins = sorted((ROOT / "plugins/thuyluc_plugins").glob("*/__init__.py"))
    return {"core": ROOT / "core/thuyluc"} | {path.parent.name: path.parent for path in plugins}


def messages(folder):
    found = extract_from_dir(folder, keywords={"_": None}, directory_filter=lambda name: True)
    return list(dict.fromkeys(entry[2] for entry in found))


def read(path):
    with path.open("rb") as file:
        return {entry.id: entry.string for entry in read_po(file) if entry.id and entry.string}


def wanted(name):
    """The catalogue that a folder needs, filled in from all those there are."""
    known = {}
    for path in sorted(FOLDER.glob("*.po"), key=lambda path: path.stem == name):
        known |= read(path)
    in_core = set() if name == "core" else set(messages(sources()["core"]))
    return {text: known.get(text, "") for text in messages(sources()[name]) if text not in in_core}


def write(name, entries):
    catalogue = Catalog("vi")
    for text, translation in entries.items():
        catalogue.add(text, translation).flags.clear()
    with (FOLDER / f"{name}.po").open("wb") as file:
        file.write(HEADER.encode())
        write_po(file, catalogue, width=100, omit_header=True)


if __name__ == "__main__":
    # All are worked out before any is written, so that a message which moves keeps its Vietnamese.
    for name, entries in {name: wanted(name) for name in sys.argv[1:] or sources()}.items():
        write(name, entries)
        print(f"{name}.po: {sum(not text for text in entries.values())} to translate")
