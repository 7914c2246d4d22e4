"""What the steps of the equivalence algorithm share.

An isometry is held as a permutation of the Gray bits. A *frame* is an array of bits in a chosen order:
pairing the frames of two equivalent parts, bit by bit, maps one part on the other.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import Protocol

import numpy as np

from z2z4._algebra import Basis, Permutation, moved, span


class Symmetry(Protocol):
    """The automorphism group of a code, and an isometry onto its canonical form. All are lazy."""

    @property
    def order(self) -> int: ...
    @property
    def generators(self) -> list[Permutation]: ...
    @property
    def canonical(self) -> Permutation: ...


def image(basis: Basis, bits: Permutation) -> Basis:
    return span(moved(basis.rows, basis.alpha, bits), basis.alpha)


def bits_of(positions: Iterable[int], alpha: int) -> Permutation:
    """Return the Gray bits of these coordinates."""
    groups = ((j,) if j < alpha else (2 * j - alpha, 2 * j - alpha + 1) for j in positions)
    return np.array([bit for group in groups for bit in group], np.intp)


def mapping(source: Permutation, target: Permutation, size: int) -> Permutation:
    """Return the permutation that takes one frame to another and fixes all other bits."""
    bits = np.arange(size)
    bits[source] = target
    return bits


def exchanges(frames: Sequence[Permutation], size: int) -> Iterator[Permutation]:
    """Yield generators of all permutations of these frames: a swap and a cycle."""
    for count in sorted({2, len(frames)}) if len(frames) > 1 else ():
        chosen = list(frames[:count])
        yield mapping(np.concatenate(chosen), np.concatenate(chosen[1:] + chosen[:1]), size)


def arranged(frames: Iterable[Permutation], alpha: int) -> Permutation:
    """Return the isometry that lays these frames end to end, but with the binary bits first."""
    bits = np.concatenate([np.arange(0), *frames])
    return np.argsort(np.concatenate([bits[bits < alpha], bits[bits >= alpha]]))
