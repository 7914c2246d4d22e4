"""Generators in systematic form on a set of positions, whose words come level by level.

The level of a word is at most its weight on the pivots. The manual's page on Brouwer and Zimmermann's
method defines the terms and proves that.
"""

from __future__ import annotations

import random
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from z2z4._algebra import Basis, Rows, reduced, span
from z2z4._kernels.enumeration import Packed, level_sizes
from z2z4._kernels.generators import systematic
from z2z4._settings import Poll
from z2z4._weights.jobs import limbs_of
from z2z4._weights.metrics import Values
from z2z4._weights.tally import free_kinds, table_split

#: Each level of a frame visits every word that vanishes on its pivots, so there must not be too many.
_MOST_FREE_BITS = 48


@dataclass(frozen=True, eq=False)
class Frame:
    """Rows with the kinds that the kernel describes; the free ones come first, and have the pivot -1."""

    rows: Rows
    alpha: int
    kinds: bytes
    pivots: tuple[int, ...]
    split: int
    values: Values
    offset: Rows | None = None

    @cached_property
    def packed(self) -> Packed:
        offset = None if self.offset is None else self.offset[None]
        return Packed(self.rows, self.alpha, self.kinds, self.pivots, self.split, self.values, offset)

    @cached_property
    def limbs(self) -> int:
        """The limbs that the inner loop reads: the weight on the pivots is known, unless one is a 2."""
        known = [] if b"t" in self.kinds else [pivot for pivot in self.pivots if pivot >= 0]
        bits = 2 * self.rows.shape[1] - self.alpha - sum(1 + (pivot >= self.alpha) for pivot in known)
        return limbs_of(bits)

    @cached_property
    def costs(self) -> list[int]:
        """The estimated steps of each level."""
        halved = self.offset is None and any(kind in self.kinds[self.split :] for kind in b"q4")
        sizes = level_sizes(self.kinds, self.values).tolist()
        return [(int(size) * self.limbs + halved) >> halved for size in sizes]

    def positions(self) -> Rows:
        """Return the word of largest Lee weight whose support is the pivots."""
        word = np.zeros(self.rows.shape[1], np.uint8)
        word[[pivot for pivot in self.pivots if pivot >= 0]] = 1
        word[self.alpha :] <<= 1
        return word

    def coset(self, word: Rows) -> Frame:
        """Return the frame of the words in the coset of this one."""
        kinds = bytearray(self.kinds)
        # The pivots 1 come last in the frame, and are cleared first.
        for i in reversed(range(len(kinds))):
            if self.pivots[i] >= 0:
                entry = word[self.pivots[i]]
                word = reduced(word - (entry >> (kinds[i] in b"te")) * self.rows[i], self.alpha)
                if kinds[i] == ord("e") and entry & 1:
                    kinds[i] = ord("t")
        return replace(self, kinds=bytes(kinds), offset=word)


def whole_code(basis: Basis, values: Values) -> Frame:
    """Return the frame with no pivots, whose only level is the whole code."""
    kinds = free_kinds(basis)
    return Frame(basis.rows, basis.alpha, kinds, (-1,) * len(kinds), table_split(kinds), values)


def disjoint_frames(basis: Basis, values: Values, attempt: int, poll: Poll) -> Iterator[Frame]:
    """Yield frames on disjoint positions, each with as many pivots as the positions left allow."""
    alpha, taken = basis.alpha, set(basis.pivots)
    # At the first attempt, the first frame needs next to no elimination.
    columns = [*basis.pivots[::-1], *(j for j in range(basis.length) if j not in taken)]
    if attempt:
        random.Random(attempt).shuffle(columns)
    while sum(1 + (j >= alpha) for j in columns) >= basis.dimension - _MOST_FREE_BITS:
        poll()
        rows, kinds, pivots = systematic(basis.rows, alpha, np.array(columns, np.intp), poll)
        free = span(rows[len(kinds) :], alpha)
        if not pivots or free.dimension > _MOST_FREE_BITS:
            return
        # Side 1 takes half of the pivots, the order-four ones first, since it alone saves the negatives.
        bits = np.cumsum([1 + (kind == ord("q")) for kind in kinds])
        second_side = int(np.searchsorted(bits, (bits[-1] + free.dimension) // 2, side="right"))
        yield Frame(
            np.vstack([free.rows, rows[: len(kinds)][::-1]]),
            alpha,
            free_kinds(free) + kinds[::-1],
            (-1,) * len(free.rows) + tuple(pivots[::-1]),
            len(free.rows) + len(kinds) - second_side,
            values,
        )
        taken = set(pivots)
        columns = [j for j in columns if j not in taken]
