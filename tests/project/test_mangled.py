"""Whatever is done to a file, loading gives a project or an `InputError` that can be printed."""

import json
import random
import re

import pytest
import yaml

import thuyluc
from thuyluc.api import Wording

TRIES = 250
SCRAPS = [
    *"{}[],:-#&*!|>'\"%@\t\n\\\x00é",
    *("", "[]", "{}", "[[1]]", "{a: 1}", "null", "true", "0", "-1", "1e308", "1e-320", "1,500"),
    *("&a ", "*a", "<<: ", "? ", "---\n", "1/0", "½", "²", "{0}", '"\\ud800"', "9" * 5000),
    *("S", "A1", "hydrant", "drencher", "fixed-flow", "tcvn7336", "darcy", "us", "tcvn", "DN600"),
    *("flow", "pressure", "diameter", "density", "c", "kt", "id", "type", "options", "devices"),
]


def mangle(text, chance):
    for _ in range(chance.randint(1, 3)):
        lines = text.split("\n")
        at, line = chance.randrange(len(text) + 1), chance.randrange(len(lines))
        words = list(re.finditer(r"[\w.]+", text))
        way = chance.random()
        if way < 0.6 and words:
            word = chance.choice(words)
            text = text[: word.start()] + chance.choice(SCRAPS) + text[word.end() :]
        elif way < 0.8:
            text = text[:at] + chance.choice(SCRAPS) + text[at + chance.randint(0, 5) :]
        elif way < 0.97:
            lines[line : line + 1] = chance.choice([[], [lines[line], chance.choice(lines)]])
            text = "\n".join(lines)
        else:
            text = text[:at]
    return text


@pytest.mark.parametrize("suffix", [".yaml", ".json"])
def test_mangled_files(tmp_path, sample, suffix):
    chance, path, refused = random.Random(2), tmp_path / f"p{suffix}", 0
    text = sample if suffix == ".yaml" else json.dumps(yaml.safe_load(sample), indent=1)
    for _ in range(TRIES):
        path.write_text(mangle(text, chance), encoding="utf-8")
        try:
            thuyluc.load(path)
        except thuyluc.InputError as error:
            refused += 1
            for problem in error.problems:
                assert problem.mend and problem.place.file == str(path)
                assert Wording("vi+en").line(problem.text()).encode()
    assert TRIES / 2 < refused < TRIES
