"""Every message has its Vietnamese, with the same gaps."""

from string import Formatter

import pytest

from helpers import catalogue


def gaps(message):
    return {name for _text, name, _form, _conversion in Formatter().parse(message) if name}


@pytest.mark.parametrize("name", catalogue.sources())
def test_every_message_is_translated(name):
    wanted = catalogue.wanted(name)
    path = catalogue.FOLDER / f"{name}.po"
    kept = catalogue.read(path) if path.exists() else {}
    assert set(wanted) == set(kept), "run: python tests/helpers/catalogue.py"
    assert [text for text in wanted if gaps(text) != gaps(kept[text])] == []


def test_the_catalogues_agree_with_each_other():
    first, differing = {}, []
    for path in catalogue.FOLDER.glob("*.po"):
        for text, translation in catalogue.read(path).items():
            if first.setdefault(text, translation) != translation:
                differing.append((text, first[text], translation))
    assert differing == []
