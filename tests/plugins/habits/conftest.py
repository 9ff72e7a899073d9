import pytest

import thuyluc
from helpers import sheets


@pytest.fixture
def book(tmp_path):
    """Load some sheets from a file of one kind."""
    count = iter(range(1000))

    def book(tables, suffix=".xlsx"):
        return thuyluc.load(sheets.write(tmp_path / f"{next(count)}{suffix}", tables))

    return book
