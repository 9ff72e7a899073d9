"""Run tasks in other processes, which end with this one.

The standard pools cannot be stopped in the middle of a task without noise or the risk of a hang.
"""

from collections.abc import Callable, Generator, Mapping
from contextlib import suppress
from typing import Any, TypeVar

from thuyluc.cli import interrupt

_Result = TypeVar("_Result")


def results(
    work: Callable[[str], _Result], tasks: Mapping[int, str], count: int
) -> Generator[tuple[int, _Result | None], None, None]:
    """Each task's number and result as it ends, from `count` processes; `None` if one died."""
    from multiprocessing import get_context
    from multiprocessing.connection import wait

    context, waiting = get_context("spawn"), list(tasks)[::-1]
    started: list[tuple[Any, Any]] = []
    idle: list[Any] = []
    busy: dict[Any, int] = {}
    try:
        while waiting or busy:
            while waiting and len(busy) < count:
                if not idle:
                    ours, theirs = context.Pipe()
                    process = context.Process(target=_serve, args=(work, theirs))
                    with interrupt.shielded(), theirs:
                        process.start()
                        started.append((process, ours))
                    idle.append(ours)
                busy[pipe := idle.pop()] = waiting.pop()
                # If the process is dead, reading its answer will show that.
                with suppress(OSError):
                    pipe.send(tasks[busy[pipe]])
            ready: list[Any] = wait(list(busy))
            for pipe in ready:
                try:
                    result = pipe.recv()
                    idle.append(pipe)
                except (EOFError, OSError):
                    result = None
                yield busy.pop(pipe), result
    finally:
        with interrupt.shielded():
            for process, pipe in started:
                if pipe not in idle:
                    process.kill()
                pipe.close()
        for process, _pipe in started:
            process.join()


def _serve(work: Callable[[str], object], pipe: Any) -> None:
    # Ctrl-C reaches every process of a console. The first one stops the others.
    interrupt.ignore()
    with suppress(EOFError, OSError):
        while True:
            pipe.send(work(pipe.recv()))
