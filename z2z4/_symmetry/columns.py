"""The symmetry of an indecomposable code: repeated columns are merged before any word is listed.

A code and its dual have the same automorphisms, and an isometry that makes one canonical does so for
the other. So the columns of both are looked at, and the words come from the smaller.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from math import factorial, prod

import numpy as np

from z2z4._algebra import Basis, Permutation, dual, restricted
from z2z4._symmetry.frames import Symmetry, arranged, bits_of, exchanges, mapping
from z2z4._symmetry.words import WordSymmetry

#: Merging may uncover more repeated columns; this bounds the recursion, and the graph handles the rest.
_MOST_MERGES = 30

#: Coordinates with the same column, each with the sign that makes it equal to the first.
Twins = list[tuple[int, int]]


def _twins(basis: Basis, colours: Sequence[int], signs: bool) -> list[Twins]:
    classes: dict[tuple[bool, int, bytes], Twins] = {}
    columns = basis.rows.T
    for j, (column, negative) in enumerate(zip(columns, -columns & 3, strict=True)):
        kind = j < basis.alpha, colours[j]
        key, opposite = (*kind, column.tobytes()), (*kind, negative.tobytes())
        if signs and key not in classes and opposite in classes:
            classes[opposite].append((j, -1))
        else:
            classes.setdefault(key, []).append((j, 1))
    return list(classes.values())


class _MergedSymmetry:
    """Keep one column of each class, coloured by the size of the class."""

    def __init__(
        self, basis: Basis, colours: Sequence[int], signs: bool, twins: list[Twins], depth: int
    ) -> None:
        self._alpha, self._size = basis.alpha, basis.binary_length
        self._frames = [[bits_of([j], basis.alpha)[::sign] for j, sign in members] for members in twins]
        kept = [members[0][0] for members in twins]
        # A column of zeros and twos equals its negative, so each of its copies is negated freely.
        self._even = [signs and j >= basis.alpha and not (basis.rows[:, j] & 1).any() for j in kept]
        # Row b holds the bits that the bit b of the merged code stands for.
        self._copies = [bits for frames in self._frames for bits in np.transpose(frames)]
        marks = [(colours[j], len(members)) for j, members in zip(kept, twins, strict=True)]
        ranks = {mark: rank for rank, mark in enumerate(sorted(set(marks)))}
        merged = restricted(basis, kept)
        self._merged = indecomposable_symmetry(merged, [ranks[mark] for mark in marks], signs, depth + 1)
        self._merged_alpha = merged.alpha

    @property
    def order(self) -> int:
        sizes = map(len, self._frames)
        inside = (factorial(m) << (m - 1) * even for m, even in zip(sizes, self._even, strict=True))
        return self._merged.order * prod(inside)

    @cached_property
    def generators(self) -> list[Permutation]:
        source = np.concatenate(self._copies)
        found = [
            mapping(source, np.concatenate([self._copies[b] for b in generator]), self._size)
            for generator in self._merged.generators
        ]
        for frames, even in zip(self._frames, self._even, strict=True):
            found += exchanges(frames, self._size)
            if even and len(frames) > 1:
                found.append(mapping(frames[0], frames[0][::-1], self._size))
        return found

    @cached_property
    def canonical(self) -> Permutation:
        frame, alpha = np.argsort(self._merged.canonical), self._merged_alpha
        coordinates = [*frame[:alpha, None], *frame[alpha:].reshape(-1, 2)]
        return arranged(
            (np.transpose([self._copies[b] for b in bits]).ravel() for bits in coordinates), self._alpha
        )


def indecomposable_symmetry(basis: Basis, colours: Sequence[int], signs: bool, depth: int = 0) -> Symmetry:
    both = [basis, dual(basis)]
    for code in both if depth < _MOST_MERGES else ():
        twins = _twins(code, colours, signs)
        if len(twins) < code.length:
            return _MergedSymmetry(code, colours, signs, twins, depth)
    return WordSymmetry(min(both, key=lambda code: code.dimension), colours, signs)
