"""Say what a YAML syntax error means to someone who has never read the YAML specification."""

import re

import yaml

from thuyluc.api import Text, _
from thuyluc_plugins.textfiles.reading import TOO_DEEP


def explain(error: yaml.MarkedYAMLError, text: str) -> tuple[Text, Text, int]:
    """The cause, the advice and the line number for a YAML syntax error."""
    lines = text.rstrip().split("\n")
    found = min(error.problem_mark.line + 1, len(lines)) if error.problem_mark else 1
    began = min(error.context_mark.line + 1, len(lines)) if error.context_mark else found
    context, problem = error.context or "", error.problem or ""
    quote = _("A quote is not closed."), _("Close it on the same line.")
    if "nesting" in problem:
        return *TOO_DEEP, found
    if "escape" in problem or "hexdecimal" in problem:
        return _("A backslash starts no known escape."), _("Write it twice."), found
    if "quoted scalar" in context:
        return *quote, began
    if re.match(r"[ -]*\t", lines[found - 1]) or "tab" in problem or "\\t" in problem:
        return _("The line has a tab, which YAML does not allow here."), _("Use spaces."), found
    # An unclosed quote runs on to the next quote, where the error is reported. So search backwards.
    for line in range(found, max(began - 1, found - 200), -1):
        if _opens_quote(lines[line - 1][:1000].partition("#")[0]):
            return *quote, line
    if "flow" in context:
        mend = _("Close it, part its items with commas, and put a space after each colon.")
        return _("A bracket is not closed, or a comma is missing in it."), mend, began
    if "simple key" in context:
        return _("The line has no key."), _("Write it as key: value, with the space."), began
    if "mapping values" in problem:
        mend = _("Line the key up with the others, or put a text that has a colon in quotes.")
        return _("A colon is not expected here."), mend, found
    if "block" in context and "scalar" not in context:
        mend = _("Line it up with the others, and put nothing after a closing bracket or quote.")
        return _("The line does not fit with those above it."), mend, found
    column = error.problem_mark.column if error.problem_mark else 0
    cause = _('"{found}" is not expected here.', found=lines[found - 1][max(column - 1, 0) :][:20])
    return cause, _("If it is text, put it in quotes."), found


def _opens_quote(line: str) -> bool:
    match = re.search(r"""(?:^|[:,\[{-]) *(["'])(?:(?!\1).)*$""", line)
    return match is not None and line.count(match[1]) % 2 == 1
