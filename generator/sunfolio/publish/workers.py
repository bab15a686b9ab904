"""Run tasks on this machine's cores."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from itertools import islice
from typing import TypeVar

from sunfolio import words
from sunfolio.problems import failure

Task = TypeVar("Task")
Result = TypeVar("Result")


def cores() -> int:
    """Those that this process may use, which in a container can be fewer than the machine's."""
    usable = getattr(os, "sched_getaffinity", None)
    # Windows cannot wait on more than 61 processes.
    return len(usable(0)) if usable else min(os.cpu_count() or 1, 61)


def run_here(
    work: Callable[[Task], Result], tasks: Sequence[Task], workers: int, name: Callable[[Task], str]
) -> Iterator[tuple[Task, Result]]:
    """Each task with its result, as they finish. One worker means this process."""
    workers = min(workers, len(tasks))
    if workers <= 1:
        yield from ((task, work(task)) for task in tasks)
        return
    others = set(multiprocessing.active_children())
    # Spawning is the one start method that every system has, and it inherits no threads.
    pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), _start_worker)
    waiting = iter(tasks)
    running: dict[Future[Result], Task] = {}
    try:
        while True:
            # Few tasks are out at a time, so that finished results do not pile up in memory.
            for task in islice(waiting, 2 * workers - len(running)):
                running[pool.submit(work, task)] = task
            if not running:
                break
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                result = future.result()
                yield running.pop(future), result
    except BrokenProcessPool:
        suspects = words.listing([name(task) for task in running.values()] or ["a site"], "or")
        raise failure(
            f"A worker process died while on {suspects}. It may have run out of memory or been "
            "killed. Run the command again, with fewer --jobs if it recurs."
        ) from None
    finally:
        if running:
            for worker in set(multiprocessing.active_children()) - others:
                worker.terminate()
        pool.shutdown(cancel_futures=True)


def _start_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to report
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
