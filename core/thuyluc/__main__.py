"""The `thuyluc` process, also as `python -m thuyluc`."""

import gc
import sys


def run() -> int:
    """Run one command. The garbage collector is mostly off, since its objects last to the end."""
    gc.freeze()
    gc.set_threshold(200_000, 50, 50)
    from thuyluc.cli import main

    code = main()
    gc.freeze()
    return code


if __name__ == "__main__":
    sys.exit(run())
