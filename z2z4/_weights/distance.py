"""The minimum distance, by whichever method is estimated to be cheapest."""

from __future__ import annotations

from contextlib import suppress

import numpy as np

from z2z4._algebra import Basis, Rows, reduced, summands, weights
from z2z4._errors import InputError, LimitError
from z2z4._settings import OutOfTime, Poll, check_steps, config, deadline, never
from z2z4._weights.descent import Descent
from z2z4._weights.distribution import dual_cost, weight_distribution
from z2z4._weights.metrics import VALUES
from z2z4._weights.plans import code_cost, enumeration_plan, is_small, search_plan, typical_distance

DISTANCE_ALGORITHMS = (None, "enumerate", "dual", "gleason", "brouwer-zimmermann")

_STEPS_A_SECOND = 2**30


class _Distance:
    """Bounds on the distance of a code, and a word of the weight `upper` unless `word` is ``None``."""

    def __init__(self, basis: Basis, metric: str, poll: Poll = never) -> None:
        if not basis.dimension:
            raise InputError("the zero code has no nonzero word, and so no minimum distance")
        self._basis, self._metric, self._poll = basis, metric, poll
        rows = np.vstack([basis.rows, reduced(2 * basis.rows[basis.gamma :], basis.alpha)])
        found = weights(rows, basis.alpha, metric)
        self.lower, self.upper = 1, int(found.min())
        self.word: Rows | None = rows[found.argmin()]

    def settle(
        self, algorithm: str | None, *, with_word: bool = False, affordable: int | None = None
    ) -> None:
        """Make the bounds meet. With `affordable`, no work is refused, and none above it is taken whole."""
        basis = self._basis
        whole = algorithm is not None or is_small(basis)
        parts = {basis: tuple(range(basis.length))} if whole else dict(reversed(summands(basis)))
        ordered = sorted((part for part in parts if part.dimension), key=lambda part: part.dimension)
        for part in ordered:
            with Descent(self.upper) as descent:
                try:
                    self._search(part, descent, algorithm, with_word, affordable)
                finally:
                    if descent.upper < self.upper:
                        self.upper, self.word = descent.upper, self._placed(descent.word, parts[part])
                    if part is ordered[-1]:
                        self.lower = min(descent.lower, self.upper)

    def _placed(self, word: Rows | None, positions: tuple[int, ...]) -> Rows | None:
        if word is None:
            return None
        placed = np.zeros(self._basis.length, np.uint8)
        placed[list(positions)] = word
        return placed

    def _search(
        self, part: Basis, descent: Descent, algorithm: str | None, with_word: bool, affordable: int | None
    ) -> None:
        metric, poll = self._metric, self._poll
        if algorithm is None and is_small(part):
            algorithm = "enumerate"
        if algorithm in (None, "brouwer-zimmermann") or (with_word and algorithm != "enumerate"):
            descent.follow(search_plan(part, metric, min(descent.upper, typical_distance(part)), poll))
        if algorithm in (None, "brouwer-zimmermann"):
            algorithm = self._cheapest(part, descent, algorithm is None, affordable)
        if algorithm == "enumerate":
            if affordable is None:
                check_steps(code_cost(part), "the minimum distance by enumeration")
            descent.follow(enumeration_plan(part, metric))
        elif algorithm != "brouwer-zimmermann":
            counts = weight_distribution(part, metric, algorithm, poll)
            descent.lower = next(weight for weight, count in enumerate(counts) if weight and count)
            if with_word:
                # A word of that weight is near or far by chance, so the limit applies as the search goes.
                descent.advance(poll, config.max_steps)
                check_steps(config.max_steps + descent.remaining(), "finding a word of minimum weight")
            elif descent.lower < descent.upper:
                descent.upper, descent.word = descent.lower, None
        descent.advance(poll, description="minimum distance")

    def _cheapest(self, part: Basis, descent: Descent, free: bool, affordable: int | None) -> str:
        costs = {"enumerate": code_cost(part), "dual": dual_cost(part, VALUES[self._metric])} if free else {}
        costs = {name: cost for name, cost in costs.items() if affordable is None or cost <= affordable}
        what = "the minimum distance" if affordable is None else None
        try:
            return descent.cheapest_finish("brouwer-zimmermann", costs, self._poll, what)
        except LimitError as error:
            raise LimitError(f"{error}, or call minimum_distance_bounds()") from None


def minimum_distance(basis: Basis, metric: str = "lee", algorithm: str | None = None) -> int:
    distance = _Distance(basis, metric)
    distance.settle(algorithm)
    return distance.upper


def minimum_weight_word(basis: Basis, metric: str = "lee", algorithm: str | None = None) -> Rows:
    distance = _Distance(basis, metric)
    distance.settle(algorithm, with_word=True)
    assert distance.word is not None
    return distance.word


def distance_bounds(basis: Basis, metric: str, time_limit: float) -> tuple[int, int]:
    """Return what can be proved in this many seconds."""
    distance = _Distance(basis, metric, deadline(time_limit))
    affordable = min(config.max_steps, int(min(time_limit, 2.0**60) * _STEPS_A_SECOND))
    with suppress(OutOfTime):
        distance.settle(None, affordable=affordable)
    return distance.lower, distance.upper
