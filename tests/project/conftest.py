import pytest

import thuyluc

SAMPLE = """\
format: 1
title: Nhà kho
method: nfpa13
units: metric
defaults:
  sinks: {type: sprinkler, k: 80, min_pressure: 0.5}
nodes:
  - {id: S, elevation: 0}
  - {id: A1, elevation: 3}
  - {id: A2, elevation: 3}
pipes:
  - {from: S, to: A1, size: DN32, length: 4, fittings: [elbow, tee]}
  - {from: A1, to: A2, size: DN25, length: 3}
sinks:
  - {node: A1}
  - {node: A2}
sources:
  - {node: S}
scenarios:
  - {name: Both, open: [A1, A2]}
"""


@pytest.fixture
def sample():
    return SAMPLE


@pytest.fixture
def load(tmp_path):
    """Load the sample, with each of the given pairs of old and new text replaced."""

    def load(*changes):
        text = SAMPLE
        for old, new in zip(changes[::2], changes[1::2], strict=True):
            assert old in text
            text = text.replace(old, new)
        path = tmp_path / "p.yaml"
        path.write_text(text, encoding="utf-8")
        return thuyluc.load(path)

    return load


@pytest.fixture
def mistakes(load):
    """The line and the words of each mistake. Every one must have a file and a mend."""

    def mistakes(*changes):
        with pytest.raises(thuyluc.InputError) as caught:
            load(*changes)
        problems = caught.value.problems
        assert all(p.mend and p.place.file.endswith("p.yaml") for p in problems)
        return [(p.place.line, f"{p.cause} {p.mend}") for p in problems]

    return mistakes
