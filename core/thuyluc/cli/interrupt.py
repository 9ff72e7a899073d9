"""Ctrl-C: stop at any moment, but never in the middle of tidying up."""

import _thread
import signal
import sys
import time
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType

from thuyluc.base.atomic_write import causes, is_disk_full

INTERRUPTED = 130
_SECONDS_TO_RETRY = 0.02


class _State:
    pressed = False
    held = False


def was_pressed() -> bool:
    """Whether Ctrl-C was pressed. A library may have turned it into another error, or hidden it."""
    return _State.pressed


def watch() -> None:
    """Handle Ctrl-C for the rest of this process, unless it was started to ignore it."""
    if signal.getsignal(signal.SIGINT) != signal.SIG_IGN:
        signal.signal(signal.SIGINT, _on_press)
    sys.unraisablehook = _on_lost_error


def ignore() -> None:
    """Let Ctrl-C do nothing from now on."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)


@contextmanager
def shielded() -> Iterator[None]:
    """Put Ctrl-C off until the block ends. Processes that are started in it never get it."""
    _State.held = True
    try:
        if sys.platform == "win32":
            import ctypes

            ctypes.windll.kernel32.SetConsoleCtrlHandler(None, True)
            try:
                yield
            finally:
                ctypes.windll.kernel32.SetConsoleCtrlHandler(None, False)
        else:
            from multiprocessing import resource_tracker

            # It would start with the first process, and unblock the signal as it did so.
            resource_tracker.ensure_running()
            before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
            try:
                yield
            finally:
                signal.pthread_sigmask(signal.SIG_SETMASK, before)
    finally:
        _State.held = False


def _on_press(_number: int, frame: FrameType | None) -> None:
    _State.pressed = True
    if any(isinstance(error, KeyboardInterrupt) for error in causes(sys.exception())):
        # An earlier press is still being tidied up after.
        return
    modules = {own.f_globals.get("__name__") for own, _line in traceback.walk_stack(frame)}
    # `tempfile` leaves its files behind if it is stopped while it makes or removes them.
    if _State.held or not modules.isdisjoint(("tempfile", __name__)):
        _press_again()
        return
    raise KeyboardInterrupt


def _press_again() -> None:
    def later() -> None:
        time.sleep(_SECONDS_TO_RETRY)
        _thread.interrupt_main()

    # Not `threading`, whose locks the interrupted code may hold.
    _thread.start_new_thread(later, ())


def _on_lost_error(lost: "sys.UnraisableHookArgs") -> None:
    """An error in a destructor, which Python prints with a traceback and then forgets."""
    if isinstance(lost.exc_value, KeyboardInterrupt):
        _press_again()
    elif not (_State.pressed or is_disk_full(lost.exc_value)):
        sys.__unraisablehook__(lost)
