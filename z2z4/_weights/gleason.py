"""The rings of Theorem 10, and the distribution of a self-dual code from its light words.

A ring is named by the divisor of the weights: 1, 2 or 4 for Types 0, I and II. A polynomial is the list
of its coefficients at x = 1, in powers of y^divisor.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from math import comb
from typing import NamedTuple

import numpy as np

from z2z4._algebra import Basis
from z2z4._settings import Poll, config, progress
from z2z4._weights.metrics import weight_divisor
from z2z4._weights.plans import EVERYTHING, Plan, search_plan


class Generator(NamedTuple):
    degree: int
    coefficients: tuple[int, ...]


#: In each ring the first generator starts with 1, and the second with y^divisor.
RINGS = {
    1: (Generator(2, (1, 0, 1)), Generator(2, (0, 1, -1))),
    2: (Generator(2, (1, 1)), Generator(8, (0, 1, -2, 1))),
    4: (Generator(8, (1, 14, 1)), Generator(24, (0, 1, -4, 6, -4, 1))),
}


def _times(polynomial: list[int], factor: Sequence[int]) -> list[int]:
    product: list[int] = np.convolve(np.array(polynomial, object), np.array(factor, object)).tolist()
    return product[: len(polynomial)]


def _over(polynomial: list[int], divisor: Sequence[int]) -> list[int]:
    quotient = polynomial.copy()
    for i in range(1, len(quotient)):
        quotient[i] -= sum(c * quotient[i - k] for k, c in enumerate(divisor[1 : i + 1], 1))
    return quotient


def ring_basis(n: int, divisor: int) -> Iterator[tuple[tuple[int, int], list[int]]]:
    """Yield (i, j) and f^i g^j for each product of degree n, by rising j. Its first term is y^(j divisor)."""
    f, g = RINGS[divisor]
    product = [1] + [0] * (n // divisor)
    for _ in range(n // f.degree):
        product = _times(product, f.coefficients)
    for j in range(n // g.degree + 1):
        yield ((n - j * g.degree) // f.degree, j), product
        product = _times(product, g.coefficients)
        for _ in range(g.degree // f.degree):
            product = _over(product, f.coefficients)


def heaviest_free_weight(n: int, divisor: int) -> int:
    """Return the weight up to which the counts determine all the others."""
    return n // RINGS[divisor][1].degree * divisor


def fitted(light: Sequence[int], n: int, divisor: int) -> tuple[dict[tuple[int, int], int], list[int]]:
    """Return the member of the ring that starts with these counts: its coordinates, and all its counts."""
    coordinates, total = {}, [0] * (n // divisor + 1)
    for (i, j), product in ring_basis(n, divisor):
        if c := light[j * divisor] - total[j]:
            coordinates[i, j] = c
            total = [old + c * new for old, new in zip(total, product, strict=True)]
    counts = [0] * (n + 1)
    counts[::divisor] = total
    return coordinates, counts


class GleasonMethod:
    """Counts the light words of a nonzero self-dual code, and takes the rest from the ring."""

    def __init__(self, basis: Basis, poll: Poll) -> None:
        self._n, self._divisor, self._poll = basis.binary_length, weight_divisor(basis), poll
        self._ceiling = heaviest_free_weight(self._n, self._divisor)
        self._plan: Plan | None = None
        # A hopeless case is refused on a rough figure, without the work of finding frames.
        self.cost = comb(basis.dimension, self._ceiling // 2)
        if self.cost <= config.max_steps << 20:
            self._plan = search_plan(basis, "lee", self._ceiling + 1, poll)
            self.cost = self._plan.cost(self._ceiling + 1)

    def distribution(self) -> list[int]:
        assert self._plan is not None
        return fitted(light_counts(self._plan, self._ceiling, self._poll), self._n, self._divisor)[1]


def light_counts(plan: Plan, ceiling: int, poll: Poll) -> list[int]:
    """Count the words of each Lee weight up to a ceiling.

    A word belongs to the first frame on whose pivots it weighs no more than the last level visited there.
    """
    stages = list(plan.until(ceiling + 1))
    limits = {stage.frame: EVERYTHING if stage.bound == EVERYTHING else stage.level for stage in stages}
    frames, counts = list(limits), [0] * (ceiling + 1)
    sets, levels = np.array([frame.positions() for frame in frames]), np.array([*limits.values()], np.intc)
    with progress(plan.cost(ceiling + 1), "counting light words") as bar:
        for stage in stages:
            end = frames.index(stage.frame) + 1
            count = partial(stage.frame.packed.count, ceiling=ceiling, sets=sets[:end], limits=levels[:end])
            for work, found in stage.run(count):
                counts = [old + new for old, new in zip(counts, found, strict=True)]
                poll()
                bar.update(work)
    return counts
