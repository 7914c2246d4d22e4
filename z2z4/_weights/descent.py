"""The search for a lightest nonzero word of a code or a coset, which can pause after any job."""

from __future__ import annotations

from collections.abc import Generator, Mapping
from functools import partial

import numpy as np
from numpy.typing import NDArray

from z2z4._algebra import Rows
from z2z4._settings import Poll, check_steps, progress
from z2z4._weights.frames import Frame
from z2z4._weights.jobs import Job
from z2z4._weights.plans import Plan


class Descent:
    """Looks for words lighter than `upper`. No nonzero word is lighter than both `lower` and `upper`.

    `word` is the first of the lightest found, in an order that does not depend on the threads.
    """

    def __init__(self, upper: int) -> None:
        self.lower, self.upper = 1, upper
        self.word: Rows | None = None
        self._spent = 0
        self._jobs: Generator[int, None, None] | None = None

    def __enter__(self) -> Descent:
        return self

    def __exit__(self, *exception: object) -> None:
        if self._jobs is not None:
            self._jobs.close()  # which ends its threads

    def follow(self, plan: Plan) -> None:
        """Start on a plan, and keep what is known."""
        self.__exit__()
        self._plan, self._jobs, self._spent = plan, self._run(plan), 0

    @property
    def finished(self) -> bool:
        return self.lower >= self.upper

    def remaining(self) -> int:
        """Estimate the steps that are left if no lighter word turns up."""
        return 0 if self.finished else max(1, self._plan.cost(self.upper) - self._spent)

    def advance(self, poll: Poll, steps: int | None = None, description: str = "light words") -> None:
        """Go on until the bounds meet, or until about this many steps have been spent in all."""
        if self.finished:
            return
        with progress(self.remaining(), description) as bar:
            for work in self._jobs or ():
                self._spent += work
                if self.finished or (steps is not None and self._spent >= steps):
                    break
                poll()
                bar.update(work, f"between {self.lower} and {self.upper}")

    def cheapest_finish(self, own: str, others: Mapping[str, int], poll: Poll, what: str | None) -> str:
        """Probe for a light word; then return the name of this search, or of a cheaper method.

        With `what`, a noun phrase for the work, refuse it if even the cheapest exceeds the limit.
        """
        self.advance(poll, min([self._plan.probe(), *(cost // 8 for cost in others.values())]))
        costs = {own: self.remaining(), **others}
        name = min(costs, key=costs.__getitem__)
        if what:
            check_steps(costs[name], what)
        return name

    def _lightest(self, frame: Frame, job: Job) -> tuple[Rows, NDArray[np.int64]]:
        # Results come in order, so only earlier jobs lower the ceiling of this one.
        return frame.packed.lightest(job, self.upper - 1)

    def _run(self, plan: Plan) -> Generator[int, None, None]:
        for stage in plan.stages():
            for work, (words, weights) in stage.run(partial(self._lightest, stage.frame)):
                if len(words) and weights[0] < self.upper:
                    self.word, self.upper = words[0], int(weights[0])
                yield work
            self.lower = max(self.lower, stage.bound)
            yield 0
