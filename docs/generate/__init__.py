"""The pages that are written from the program itself: the reference, checks and validation.

Their prose is in `text/`: a template for each page and language, and the shorter phrases as pairs
of English and Vietnamese. Labels and notes come from the program's own catalogues.
"""

from . import api, clauses, commands, project_file, validation
from .page import LANGUAGES, Writer

__all__ = ["LANGUAGES", "PAGES", "generated_pages"]

PAGES = {
    "reference/project-file.md": project_file.parts,
    "reference/commands.md": commands.parts,
    "reference/api.md": api.parts,
    "checked.md": clauses.parts,
    "validation.md": validation.parts,
}


def generated_pages(language: str) -> dict[str, str]:
    """The Markdown of each generated page, by its path in the manual."""
    writer = Writer(language)
    return {name: writer.fill(name, parts(writer)) for name, parts in PAGES.items()}
