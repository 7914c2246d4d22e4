"""The MacWilliams identities, in exact integers."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from typing import SupportsIndex

import numpy as np

from z2z4._arguments import has_items, integer, shown
from z2z4._errors import InputError
from z2z4._settings import Poll, never, within_length
from z2z4._weights.metrics import Composition


def krawtchouk_sums(counts: Sequence[int], poll: Poll = never) -> list[int]:
    """Return the coefficients of the sum of counts[i] (1 - z)^i (1 + z)^(n - i)."""
    n = len(counts) - 1
    # Each term obeys the Krawtchouk recurrence, so the work grows with the nonzero counts alone.
    places = sorted((i for i, count in enumerate(counts) if count), key=lambda i: i % 2)
    even = sum(1 - i % 2 for i in places)
    slopes = np.array([n - 2 * i for i in places], object)
    terms = np.array([counts[i] for i in places], object)
    before, sums = terms * 0, [0] * (n + 1)
    for j in range(n // 2 + 1):
        poll()
        plus, minus = sum(terms[:even]), sum(terms[even:])
        sums[j], sums[n - j] = plus + minus, plus - minus
        before, terms = terms, (slopes * terms - (n - j + 1) * before) // (j + 1)
    return sums


def macwilliams_transform(distribution: Iterable[SupportsIndex]) -> list[int]:
    """Return the weight distribution of the dual of a code with this distribution.

    Parameters
    ----------
    distribution : sequence of int
        The numbers of words of Lee weight 0, 1, ..., alpha + 2 beta.

    Raises
    ------
    InputError
        If the result is not a list of counts, so that no additive code has this distribution.

    Examples
    --------
    >>> macwilliams_transform([1, 0, 0, 1])
    [1, 0, 3, 0]
    """
    if not has_items(distribution) or isinstance(distribution, str | bytes | Mapping | Set):
        raise InputError(f"the distribution must be a list of counts, not {shown(distribution)}")
    given = enumerate(within_length(distribution, spare=1))
    counts = [integer(count, f"the count of weight {weight}", 0) for weight, count in given]
    if counts[:1] != [1]:
        raise InputError("the distribution must start with 1, for the zero word")
    size, sums = sum(counts), krawtchouk_sums(counts)
    for weight, total in enumerate(sums):
        if total < 0 or total % size:
            raise InputError(
                "no additive code has this distribution: its dual would have "
                f"{shown(total)}/{shown(size)} words of weight {weight}"
            )
    return [total // size for total in sums]


def dual_compositions(
    counts: Mapping[Composition, int], alpha: int, beta: int, poll: Poll
) -> dict[Composition, int]:
    """Return the number of words of each composition in the dual.

    The substitution (a, b, c) -> (a + 2b + c, a - c, a - 2b + c) is two binary transforms in turn.
    """
    size = sum(counts.values())
    terms = _along(counts, 0, lambda key: alpha, poll)
    terms = _along(terms, 2, lambda key: beta - key[1], poll)
    terms = _along(terms, 1, lambda key: beta - key[2], poll)
    return {(ones, odd, twos): (total << odd) // size for (ones, twos, odd), total in terms.items()}


def _along(
    terms: Mapping[Composition, int], axis: int, length: Callable[[Composition], int], poll: Poll
) -> dict[Composition, int]:
    """Apply the binary transform to one entry of the keys, whose range depends on the others."""

    def moved(key: Composition, entry: int) -> Composition:
        first, second, third = (entry if i == axis else old for i, old in enumerate(key))
        return first, second, third

    lines: defaultdict[Composition, dict[int, int]] = defaultdict(dict)
    for key, count in terms.items():
        lines[moved(key, 0)][key[axis]] = count
    return {
        moved(key, j): total
        for key, line in lines.items()
        for j, total in enumerate(krawtchouk_sums([line.get(i, 0) for i in range(length(key) + 1)], poll))
        if total
    }
