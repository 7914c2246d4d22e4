"""Cutting an enumeration into short jobs, and running them on threads.

A job takes some milliseconds without the GIL. Between jobs Python sees Ctrl-C and time limits.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

from z2z4._kernels.enumeration import Packed
from z2z4._settings import config

R = TypeVar("R")

#: The level, start and stop of the messages of side 0, then of side 1.
Job = tuple[int, int, int, int, int, int]

_STEPS_A_JOB = 2**26
#: Walking to a message costs as much as some tens of steps, so a job bounds each side too.
_WALK_A_JOB = 2**21
_SHORT_SIDE = 2**13
#: Work below this takes a few milliseconds, which threads would not repay.
_STEPS_ALONE = 2**24


def limbs_of(bits: int) -> int:
    return max(1, -(-bits // 64))


def words_in(job: Job) -> int:
    return (job[2] - job[1]) * (job[5] - job[4])


def jobs_of(packed: Packed, level: int, limbs: int, steps: int) -> Iterator[Job]:
    """Yield jobs that visit each word of a level once. `steps` is the estimate for them all."""
    # Several jobs for each thread even out the load.
    most = min(_STEPS_A_JOB, max(_STEPS_ALONE >> 2, steps // (8 * config.workers))) // limbs
    sizes = zip(packed.sizes(0, level), reversed(packed.sizes(1, level)), strict=True)
    for part, (left, right) in enumerate(sizes):
        if not left or not right:
            continue
        short = min(left, right, _SHORT_SIDE)
        long = max(1, min(most // short, _WALK_A_JOB // limbs))
        width, height = (short, long) if left <= right else (long, short)
        for i in range(0, left, width):
            for j in range(0, right, height):
                yield part, i, min(i + width, left), level - part, j, min(j + height, right)


def run_jobs(function: Callable[[Job], R], jobs: Iterable[Job], steps: int) -> Iterator[tuple[Job, R]]:
    """Yield each job and its result, in order, whatever the number of threads."""
    workers = config.workers
    if workers == 1 or steps < _STEPS_ALONE:
        for job in jobs:
            yield job, function(job)
        return
    from concurrent.futures import Future, ThreadPoolExecutor

    pool = ThreadPoolExecutor(workers)
    pending: deque[tuple[Job, Future[R]]] = deque()
    try:
        for job in jobs:
            pending.append((job, pool.submit(function, job)))
            if len(pending) > 4 * workers:
                done, future = pending.popleft()
                yield done, future.result()
        for done, future in pending:
            yield done, future.result()
    finally:
        pool.shutdown(cancel_futures=True)
