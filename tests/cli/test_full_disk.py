"""A full disk gives a plain message and exit code 2, and leaves nothing behind."""

import errno
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

import thuyluc
from helpers.paths import CASES

JOB = CASES / "three-rows.yaml"
linux = pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full and a file size limit")


def process(*words, folder, **how):
    # The size limit would cut Python's own cache files short too.
    own = {"LANGUAGE": "en", "TMPDIR": str(folder), "PYTHONDONTWRITEBYTECODE": "1"}
    own["PYTHONUNBUFFERED"] = ""
    command = [sys.executable, "-m", "thuyluc", *map(str, words)]
    how = {"stderr": subprocess.PIPE, **how}
    return subprocess.run(command, cwd=folder, env=os.environ | own, text=True, **how)


@linux
@pytest.mark.parametrize(
    "words",
    [
        *(("report", JOB, "-o", name) for name in ("a.pdf", "a.docx", "old.html")),
        *(("convert", JOB, name) for name in ("a.xlsx", "folder")),
        ("new", "plugin", "-o", "deep/down"),
    ],
    ids=lambda words: words[-1],
)
def test_no_room_for_a_file(words, tmp_path):
    import resource

    # Let matplotlib write its list of fonts before there is a limit.
    import matplotlib.font_manager  # noqa: F401

    (old := tmp_path / "old.html").write_text("old")
    done = process(
        *words,
        folder=tmp_path,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (200, 200)),
    )
    [said] = done.stderr.splitlines()
    assert done.returncode == 2 and said.startswith(words[-1]) and "is full" in said
    assert list(tmp_path.iterdir()) == [old] and old.read_text() == "old"


@linux
@pytest.mark.parametrize("words", [("calc", JOB), ("--help",)])
def test_no_room_for_what_is_printed(words, tmp_path):
    with Path("/dev/full").open("w") as full:
        done = process(*words, folder=tmp_path, stdout=full)
        assert process(*words, folder=tmp_path, stdout=full, stderr=full).returncode == 2
    [said] = done.stderr.splitlines()
    assert done.returncode == 2 and "the disk is full" in said


def test_a_program_gets_an_input_error(tmp_path, monkeypatch):
    def full(*_arguments, **_options):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(tempfile, "mkdtemp", full)
    with pytest.raises(thuyluc.InputError, match="temporary files is full"):
        thuyluc.save(thuyluc.load(JOB), tmp_path / "a.xlsx")
