"""A file gives the same text however it was saved."""

import unicodedata

import pytest

from thuyluc import InputError
from thuyluc.base import read_text as reading

TEXT = "title: Nhà kho Việt\nformat: 1\n"


@pytest.mark.parametrize("form", ["NFC", "NFD"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
)
def test_unicode(tmp_path, encoding, line_end, form):
    typed = unicodedata.normalize(form, TEXT).replace("\n", line_end)
    (tmp_path / "f").write_bytes(typed.encode(encoding))
    assert reading.read_text(tmp_path / "f") == (TEXT, [])


def test_windows_1258_is_read_with_a_warning(tmp_path):
    (tmp_path / "f").write_bytes(b"title: Nh\xe0 kho Vi\xea\xf2t\nformat: 1\n")
    text, [warning] = reading.read_text(tmp_path / "f")
    assert text == TEXT and "1258" in str(warning.cause)


@pytest.mark.parametrize("data", [b"PK\x03\x04\x14\x00 workbook", b"\xff\xfea", b"\x81\x8d"])
def test_what_is_not_text_is_refused(tmp_path, data):
    (tmp_path / "f").write_bytes(data)
    with pytest.raises(InputError, match="not text"):
        reading.read_text(tmp_path / "f")


def test_a_file_past_the_limit_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(reading, "MOST_MEGABYTES", 1)
    (tmp_path / "f").write_bytes(b"#" * 1_000_001)
    with pytest.raises(InputError, match="larger than 1 MB"):
        reading.read_text(tmp_path / "f")


def test_one_bad_byte_does_not_turn_utf_8_into_windows_1258(tmp_path):
    (tmp_path / "f").write_bytes(TEXT.encode() + b"notes: \xe9\n")
    with pytest.raises(InputError, match=r"line 3: .*damaged"):
        reading.read_text(tmp_path / "f")
