"""The `thuyluc` process, also as `python -m thuyluc`."""

import gc
import sys

from thuyluc import _exit_on_interrupt


def run() -> int:
    """Run one command. The garbage collector is mostly off, since its objects last to the end."""
    _exit_on_interrupt()
    gc.freeze()
    gc.set_threshold(200_000, 50, 50)
    from thuyluc.cli import run_process

    code = run_process()
    gc.freeze()
    return code


if __name__ == "__main__":
    sys.exit(run())
