"""The order in which the levels of some frames are visited, what that costs, and what it proves."""

from __future__ import annotations

import heapq
import itertools
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, TypeVar

from z2z4._algebra import Basis, Rows
from z2z4._settings import Poll, config
from z2z4._weights.frames import Frame, disjoint_frames, whole_code
from z2z4._weights.jobs import Job, jobs_of, run_jobs, words_in
from z2z4._weights.metrics import VALUES, ball_radius, weight_divisor
from z2z4._weights.tally import FEW_STEPS, enumeration_cost

R = TypeVar("R")

#: The bound once every word has been seen.
EVERYTHING = 2**30

#: What Python spends on a level, and on a frame, in steps of the kernel.
_LEVEL_OVERHEAD, _FRAME_OVERHEAD = 2**16, 2**20
_MOST_ATTEMPTS = 32
_PROBE_STEPS = 2**30


class Stage(NamedTuple):
    frame: Frame
    level: int
    #: After this stage and those before it, every word not seen weighs at least this much.
    bound: int

    def run(self, function: Callable[[Job], R]) -> Iterator[tuple[int, R]]:
        """Yield the steps and the result of each job."""
        frame, steps = self.frame, self.frame.costs[self.level]
        jobs = jobs_of(frame.packed, self.level, frame.limbs, steps) if steps else ()
        return ((words_in(job) * frame.limbs, result) for job, result in run_jobs(function, jobs, steps))


class Plan:
    """Frames on disjoint positions. Each level of each raises the bound by one; the cheapest goes first."""

    def __init__(self, frames: Sequence[Frame], divisor: int = 1) -> None:
        self.frames, self._divisor = frames, divisor

    def stages(self) -> Iterator[Stage]:
        waiting = sorted((frame.costs[0], i, 0) for i, frame in enumerate(self.frames))
        for done in itertools.count(1):
            _, i, level = heapq.heappop(waiting)
            frame = self.frames[i]
            if level + 1 == len(frame.costs):
                yield Stage(frame, level, EVERYTHING)
                return
            yield Stage(frame, level, done + -done % self._divisor)
            heapq.heappush(waiting, (frame.costs[level + 1], i, level + 1))

    def until(self, bound: int) -> Iterator[Stage]:
        """Yield the stages that see every word lighter than a bound."""
        for stage in self.stages():
            yield stage
            if stage.bound >= bound:
                return

    def cost(self, bound: int) -> int:
        return sum(stage.frame.costs[stage.level] + _LEVEL_OVERHEAD for stage in self.until(bound))

    def probe(self) -> int:
        """Return the steps that a search runs before it is estimated: its cost depends on what it finds."""
        # The first levels of a long code are mostly walking, which is slower than the steps say.
        return min(_PROBE_STEPS // self.frames[0].limbs, config.max_steps)

    def coset(self, word: Rows) -> Plan:
        return Plan([frame.coset(word) for frame in self.frames])


def enumeration_plan(basis: Basis, metric: str) -> Plan:
    return Plan([whole_code(basis, VALUES[metric])])


def code_cost(basis: Basis) -> int:
    """Estimate the steps of `enumeration_plan`."""
    return enumeration_cost(basis.binary_length, basis.dimension, basis.delta)


def is_small(basis: Basis) -> bool:
    """Tell whether visiting all words takes less than finding frames would."""
    return code_cost(basis) <= max(FEW_STEPS, 4 * _FRAME_OVERHEAD)


def search_plan(basis: Basis, metric: str, bound: int, poll: Poll) -> Plan:
    """Return Brouwer and Zimmermann's plan for a nonzero code, made cheap for reaching about this bound.

    Chance decides whether the later frames get all their pivots, so a costly search tries several orders
    of the positions.
    """
    divisor = weight_divisor(basis, metric)

    def attempt(number: int) -> tuple[int, Plan]:
        frames = disjoint_frames(basis, VALUES[metric], number, poll)
        plan = Plan(list(itertools.islice(frames, max(2, bound))), divisor)
        return plan.cost(bound), plan

    cost, plan = attempt(0)
    effort = len(plan.frames) * (_FRAME_OVERHEAD + len(basis.rows) * basis.rows.size)
    for number in range(1, _MOST_ATTEMPTS):
        # The second test keeps the refusal of a hopeless search quick.
        if cost < 16 * number * effort or number * effort > 2**28:
            break
        cost, plan = min((cost, plan), attempt(number), key=lambda found: found[0])
    return plan


def typical_distance(basis: Basis) -> int:
    """Return the Lee distance of a random code of this size: Gilbert and Varshamov's bound."""
    n = basis.binary_length
    return ball_radius(n, 1 << n - basis.dimension) + 1
