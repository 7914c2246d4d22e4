"""All the words of a given weight, and the light words weight by weight."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

import numpy as np
from numpy.typing import NDArray

from z2z4._algebra import Basis, Rows, all_ones, is_antipodal, reduced
from z2z4._errors import LimitError
from z2z4._settings import check_steps, never, progress
from z2z4._weights.frames import Frame
from z2z4._weights.jobs import Job
from z2z4._weights.metrics import VALUES, largest_value, weight_divisor
from z2z4._weights.plans import Plan, code_cost, enumeration_plan, is_small, search_plan, typical_distance

LISTING_ALGORITHMS = (None, "enumerate", "brouwer-zimmermann")

_MOST_ENTRIES, _MOST_WORDS = 2**28, 2**22
#: One pass over a small code keeps this many words, which is mostly all that will be asked for.
_WORDS_A_PASS = 512


def _plan(basis: Basis, metric: str, bound: int, algorithm: str | None) -> Plan:
    whole = enumeration_plan(basis, metric)
    if algorithm == "enumerate" or not basis.dimension or (algorithm is None and is_small(basis)):
        return whole
    plan = search_plan(basis, metric, bound, never)
    return whole if algorithm is None and code_cost(basis) < plan.cost(bound) else plan


class _Collector:
    """The words from a floor up to a ceiling, which falls while they are too many and of several weights."""

    def __init__(self, basis: Basis, floor: int, ceiling: int, capacity: int) -> None:
        self.floor, self.ceiling, self._capacity = floor, ceiling, capacity
        self._most = min(_MOST_WORDS, _MOST_ENTRIES // max(1, basis.length))
        self._parts: list[tuple[Rows, NDArray[np.int64]]] = []
        self._counts = np.zeros(ceiling + 1, np.int64)

    def collect(self, plan: Plan) -> dict[int, Rows]:
        """Return the words by weight. With none, and a ceiling that fell, the next weight has too many."""
        probe: int | None = plan.probe()
        with progress(None, "light words") as bar:
            for stage in plan.stages():
                for work, result in stage.run(partial(self._keep, stage.frame)):
                    self._add(*result, copies=len(plan.frames))
                    if self.ceiling < self.floor:
                        return {}
                    if probe is not None and (probe := probe - work) < 0:
                        check_steps(plan.cost(self.ceiling + 1), "listing the light words")
                        probe = None
                    bar.update()
                if stage.bound > self.ceiling:
                    break
        words, weights = (np.concatenate(arrays) for arrays in zip(*self._parts, strict=True))
        found = {int(w): words[weights == w] for w in np.flatnonzero(self._counts[: self.ceiling + 1])}
        # Several frames may each meet a word.
        return found if len(plan.frames) == 1 else {w: _distinct(rows) for w, rows in found.items()}

    def _keep(self, frame: Frame, job: Job) -> tuple[Rows, NDArray[np.int64], int]:
        return frame.packed.keep(job, self.floor, self.ceiling, self._capacity, self._most)

    def _add(self, words: Rows, weights: NDArray[np.int64], ceiling: int, copies: int) -> None:
        self._parts.append((words, weights))
        self.ceiling = min(self.ceiling, ceiling)
        if not len(words):
            return
        self._counts += np.bincount(weights, minlength=len(self._counts))
        totals = np.cumsum(self._counts[: self.ceiling + 1])
        if len(totals) and totals[-1] > self._capacity:
            lightest = int(np.flatnonzero(totals)[0])
            fitting = int(np.searchsorted(totals, self._capacity, side="right")) - 1
            ceiling = max(lightest, fitting) - int(totals[lightest] > self._most * min(copies, 4))
            if ceiling < self.ceiling:
                self.ceiling = ceiling
                self._parts = [(rows[w <= ceiling], w[w <= ceiling]) for rows, w in self._parts]

    def overflow(self) -> LimitError:
        return LimitError(
            f"there are more than {self._most} words of weight {self.ceiling + 1}, too many to list; "
            "weight_distribution() counts them"
        )


def _distinct(rows: Rows) -> Rows:
    """Return the distinct rows, in lexicographic order."""
    items = np.ascontiguousarray(rows).view(np.dtype((np.void, rows.shape[1])))
    distinct: Rows = np.unique(items).view(np.uint8).reshape(-1, rows.shape[1])
    return distinct


def light_words(basis: Basis) -> Iterator[tuple[int, Rows]]:
    """Yield each nonzero Lee weight that occurs, in rising order, with all its words."""
    n, floor = basis.binary_length, 1
    small = is_small(basis)
    while floor <= n:
        plan = _plan(basis, "lee", 0 if small else max(floor, typical_distance(basis)) + 1, None)
        collector = _Collector(basis, floor, n, _WORDS_A_PASS if small else 0)
        found = collector.collect(plan)
        if not found and collector.ceiling < n:
            raise collector.overflow()
        yield from found.items()
        floor = collector.ceiling + 1


def words_of_weight(basis: Basis, weight: int, metric: str = "lee", algorithm: str | None = None) -> Rows:
    """Return the words of this weight, in lexicographic order."""
    largest, none = largest_value(basis, VALUES[metric]), basis.rows[:0]
    if weight == 0:
        return np.zeros((1, basis.length), np.uint8)
    if weight > largest or weight % weight_divisor(basis, metric):
        return none
    if metric == "lee" and 2 * weight > largest and is_antipodal(basis):
        light = words_of_weight(basis, largest - weight, metric, algorithm)
        return _distinct(reduced(light + all_ones(basis.alpha, basis.beta), basis.alpha))
    plan = _plan(basis, metric, weight + 1, algorithm)
    check_steps(plan.cost(weight + 1), f"listing the words of weight {weight}")
    collector = _Collector(basis, weight, weight, 0)
    found = collector.collect(plan)
    if collector.ceiling < weight:
        raise collector.overflow()
    return _distinct(found.get(weight, none))
