"""Automorphism groups, canonical forms and equivalence of any code, one direct summand at a time."""

from __future__ import annotations

from collections import Counter
from functools import cached_property
from math import factorial, prod

import numpy as np

from z2z4._algebra import Basis, Permutation, summands
from z2z4._symmetry.columns import indecomposable_symmetry
from z2z4._symmetry.frames import Symmetry, arranged, bits_of, exchanges, image, mapping


def shape(basis: Basis) -> tuple[int, ...]:
    """Return the type, which equivalent codes share."""
    return basis.alpha, basis.beta, basis.gamma, basis.delta, basis.kappa


class CodeSymmetry:
    """The group of a code, a product of wreath products, and an isometry onto its canonical form.

    With ``signs=False`` the isometries only permute.
    """

    def __init__(self, basis: Basis, signs: bool = True) -> None:
        self._basis = basis
        parts = summands(basis)
        self._of: dict[Basis, Symmetry] = {
            part: indecomposable_symmetry(part, [0] * part.length, signs) for part in dict(parts)
        }
        # Canonical forms are needed only to compare distinct summands of one type.
        shapes = Counter(map(shape, self._of))
        self._ambiguous = {part for part in self._of if shapes[shape(part)] > 1}
        forms = {part: image(part, self._of[part].canonical).key() for part in self._ambiguous}
        classes: dict[tuple[object, ...], list[tuple[Basis, Permutation]]] = {}
        for part, positions in parts:
            members = classes.setdefault((*shape(part), *forms.get(part, ())), [])
            members.append((part, bits_of(positions, basis.alpha)))
        self._classes = [classes[key] for key in sorted(classes)]

    def _frame(self, part: Basis, bits: Permutation) -> Permutation:
        return bits[np.argsort(self._of[part].canonical)]

    @cached_property
    def order(self) -> int:
        return prod(self._of[same[0][0]].order ** len(same) * factorial(len(same)) for same in self._classes)

    @cached_property
    def generators(self) -> list[Permutation]:
        size = self._basis.binary_length
        found = []
        for same in self._classes:
            first, bits = same[0]
            found += [mapping(bits, bits[generator], size) for generator in self._of[first].generators]
            aligned = len(same) > 1 and first in self._ambiguous
            found += exchanges([self._frame(*member) if aligned else member[1] for member in same], size)
        return found

    @cached_property
    def canonical(self) -> Permutation:
        return arranged(
            (self._frame(*member) for same in self._classes for member in same), self._basis.alpha
        )

    @cached_property
    def form(self) -> Basis:
        return image(self._basis, self.canonical)

    def map_onto(self, other: CodeSymmetry) -> Permutation | None:
        """Return an isometry from this code onto the other, or ``None``."""
        return np.argsort(other.canonical)[self.canonical] if self.form == other.form else None
