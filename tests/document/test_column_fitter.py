"""The one column fitter, which the PDF and Word writers share."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from thuyluc.api import ColumnFitter

#: Each letter is half an em, or a whole one in face 1. A cell's margins take 4 points.
FITTER = ColumnFitter(lambda text, face: len(text) * (1 + face) / 2, lambda size: 4.0)
SPANS = st.lists(st.tuples(st.floats(1, 24), st.floats(0, 30)), min_size=1, max_size=12)


@pytest.mark.parametrize(
    ("titles", "lines", "numeric", "span"),
    [
        (["Pressure"], ["1.5"], True, (8, 8)),
        (["Q"], ["1234.5 L/min and more"], True, (10.5, 10.5)),
        (["Q"], ["1234.5 L/min and more"], False, (7, 10.5)),
        (["Id"], ["f" * 64], False, (12, 32)),
        (["a b c d e f g h i j k"], ["1"], False, (1, 12.6)),
        ([], [], False, (1, 1)),
    ],
)
def test_a_column_needs_its_words_and_could_use_its_lines(titles, lines, numeric, span):
    found = FITTER.measure([(t, 1) for t in titles], [(t, 0) for t in lines], numeric)
    assert found == pytest.approx(span)


@given(SPANS, st.floats(100, 800))
def test_the_widths_fill_the_room_and_each_column_gets_its_need_if_all_can(pairs, room):
    spans = [(least, least + more) for least, more in pairs]
    size, widths = FITTER.fit(spans, room, [10, 7, 8])
    assert sum(widths) == pytest.approx(room)
    if FITTER.fits(spans, room, 7):
        assert all(
            w >= size * least + 4 - 1e-6 for w, (least, _) in zip(widths, spans, strict=True)
        )
    else:
        assert size == 7
