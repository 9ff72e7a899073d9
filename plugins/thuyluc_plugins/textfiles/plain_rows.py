"""A fast path for the lines that make up most of a large file: `- {from: A, to: B}`.

A run is a group of such lines in a row. It is read by a regular expression, several times faster
than by the YAML parser, and is replaced by one tagged item. The YAML parser reads all other lines.
"""

import re
from sys import intern

from thuyluc.api import Row
from thuyluc_plugins.textfiles.reading import CONTAINER_WEIGHT, Reading

TAG = "!plain-rows"
_WORDS = r"(?!null\b|Null\b|NULL\b)-?\w[\w./%+-]*+(?: [\w./%+-]++)*+"
_PAIR = rf"\w{{1,60}}+: (?:{_WORDS}|\[{_WORDS}(?:, {_WORDS})*+\])"
_ROW = rf"- \{{{_PAIR}(?:, {_PAIR})*+\}}"
_LINE = rf"{_ROW} *+(?: ?(?<= )#[^\n]*+)?\n"
_RUN = re.compile(rf"^( *+){_LINE}(?:\1{_LINE})*+", re.M)
_KEY_AND_VALUE = re.compile(r"(\w++): (?:\[([^]]++)\]|([^,]++))")


def lift_runs(text: str) -> tuple[str, list[str]]:
    """Replace each run with a tagged item, keeping line numbers. Returns the text and the runs."""
    runs: list[str] = []

    def put_aside(match: re.Match[str]) -> str:
        runs.append(match[0])
        return f'{match[1]}- {TAG} "{len(runs) - 1}"' + "\n" * match[0].count("\n")

    return (text if TAG in text else _RUN.sub(put_aside, text)), runs


def emptied(text: str) -> str:
    """The text with `{}` for each plain row: the same lines and comments, and quick to parse."""
    return re.sub(rf"(?m)^( *+){_ROW}", r"\1- {}", text)


def weight(run: str) -> int:
    """An upper bound on the number of values in a run, for the size limit."""
    containers = run.count("{") + run.count("[")
    return run.count(",") + containers * (CONTAINER_WEIGHT + 1)


def read_run(run: str, first_line: int, reading: Reading) -> list[Row]:
    """The rows of one run."""
    rows = []
    for line, typed in enumerate(run[:-1].split("\n"), first_line):
        row = Row(reading.origin, line)
        for key, items, value in _KEY_AND_VALUE.findall(typed, 0, typed.index("}")):
            if key in row:
                reading.refuse_twin(key, line)
            else:
                row[intern(key)] = value or items.split(", ")
        rows.append(row)
    return rows
