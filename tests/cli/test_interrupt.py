"""Ctrl-C gives exit code 130 and no traceback, and leaves no file or process behind."""

import itertools
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from helpers.paths import CASES
from thuyluc.base.atomic_write import write_whole

JOB = CASES / "three-rows.yaml"
posix = pytest.mark.skipif(os.name != "posix", reason="signals a group of processes")

# Runs as each process starts, and presses Ctrl-C for the whole group at a chosen moment.
PRESS = """
import os, signal, sys, time

IS_WORKER = "--multiprocessing-fork" in sys.orig_argv

def press():
    os.killpg(0, signal.SIGINT)
    time.sleep(600 if IS_WORKER else 0.01)

def on(event, ending, do=press):
    def hook(name, arguments):
        if name == event and str(arguments[0]).endswith(ending):
            do()
    sys.addaudithook(hook)

def as_another_error():
    try:
        press()
    except KeyboardInterrupt:
        pass
    raise ImportError("a library failed to start")

class InDestructor:
    def __del__(self):
        press()
"""
REPORT, BATCH = ("report", JOB, "-o", "a.docx"), ("calc", JOB, JOB, JOB)
MOMENTS = {
    "imports": ("on('import', 'numpy')", REPORT),
    "plugins": ("on('import', 'thuyluc_plugins.darcy.method')", REPORT),
    "search": (
        "on('import', 'remote_area.search')",
        ("calc", CASES / "grid-remote-area.yaml"),
    ),
    "late import": ("on('import', 'docx', as_another_error)", REPORT),
    "destructor": ("on('import', 'docx', InDestructor)", REPORT),
    "write": ("on('os.rename', '.tmp')", REPORT),
    "twice": ("on('os.rename', '.tmp'); on('os.remove', '.tmp')", REPORT),
    "temporary folder": ("on('shutil.rmtree', '')", ("convert", JOB, "a.xlsx")),
    "worker starts": ("IS_WORKER and press()", BATCH),
    "worker calculates": ("IS_WORKER and on('open', '.yaml')", BATCH),
}


def process(script, words, tmp_path, command=(sys.executable, "-m", "thuyluc")):
    """The exit code, what was printed, and the files left. Waits for the workers too."""
    (hooks := tmp_path / "hooks").mkdir()
    (hooks / "sitecustomize.py").write_text(PRESS + script)
    (folder := tmp_path / "work").mkdir()
    path = os.pathsep.join([str(hooks), os.environ.get("PYTHONPATH", "")])
    started = subprocess.Popen(
        [*command, *map(str, words)],
        cwd=folder,
        env=os.environ | {"PYTHONPATH": path, "TMPDIR": str(folder), "LANGUAGE": "en"},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    try:
        # A worker that lived on would keep the pipe open.
        printed = started.communicate(timeout=300)[0]
    except subprocess.TimeoutExpired:
        os.killpg(started.pid, signal.SIGKILL)
        raise
    return started.returncode, printed.strip(), [path.name for path in folder.iterdir()]


@posix
@pytest.mark.parametrize("moment", MOMENTS)
def test_at_any_moment(moment, tmp_path):
    code, printed, left = process(*MOMENTS[moment], tmp_path)
    assert code == 130
    if moment == "temporary folder":
        # The press is put off for a moment, so the file may be written by then.
        assert "Traceback" not in printed and set(left) <= {"a.xlsx"}
    else:
        assert (printed, left) == ("", [])


@posix
def test_as_the_installed_command_starts(tmp_path):
    (launcher := tmp_path / "thuyluc").write_text("from thuyluc.__main__ import run\nrun()")
    assert process(*MOMENTS["imports"], tmp_path, (sys.executable, launcher)) == (130, "", [])


@posix
def test_a_program_that_imports_it_keeps_its_own_ctrl_c(tmp_path):
    _code, printed, _left = process(
        MOMENTS["imports"][0], ("-c", "import thuyluc"), tmp_path, [sys.executable]
    )
    assert printed.endswith("KeyboardInterrupt")


@posix
def test_a_worker_that_dies_fails_only_its_own_project(tmp_path):
    script = "on('open', 'city-short.yaml', lambda: os._exit(9))"
    code, printed, _left = process(script, ("calc", CASES / "city-short.yaml", JOB, JOB), tmp_path)
    assert code == 2 and "city-short.yaml: The calculation stopped" in printed
    assert "2 hold, 0 fail a check, and 1 could not be calculated." in printed


@pytest.mark.parametrize("before", [True, False])
def test_a_folder_is_all_old_or_all_new_wherever_it_is_stopped(before, tmp_path, monkeypatch):
    old, new = {"a": b"old", "b": b"old"}, {"a": b"new", "b": b"new", "c": b"new"}
    left = 0

    def stopping(function):
        def call(*arguments, **options):
            nonlocal left
            left -= 1
            if left or not before:
                function(*arguments, **options)
            if left == 0:
                raise KeyboardInterrupt

        return call

    for owner, name in ((Path, "replace"), (Path, "mkdir"), (shutil, "rmtree"), (os, "fsync")):
        monkeypatch.setattr(owner, name, stopping(getattr(owner, name)))
    for step in itertools.count(1):
        write_whole(folder := tmp_path / str(step), old)
        left = step
        try:
            write_whole(folder, new)
            break
        except KeyboardInterrupt:
            assert {file.name: file.read_bytes() for file in folder.iterdir()} in (old, new)
    assert step > 10
