"""The methods of a code about equivalence and automorphisms."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Self

import numpy as np

from z2z4 import _host
from z2z4._algebra import Isometry, Permutation, make_isometry
from z2z4._codes.base import CodeBase
from z2z4._symmetry import CodeSymmetry, shape

if TYPE_CHECKING:
    from z2z4._codes.additive import AdditiveCode


class SymmetryMethods(CodeBase):
    def _symmetry(self, signs: bool = True) -> CodeSymmetry:
        return self._cached(("symmetry", signs), lambda: CodeSymmetry(self._basis, signs))

    def _map_onto(self, other: AdditiveCode, signs: bool) -> Permutation | None:
        if shape(self._basis) != shape(self._basis_of(other)):
            return None
        if self == other:
            return np.arange(self.binary_length())
        return self._symmetry(signs).map_onto(other._symmetry(signs))

    def is_equivalent(self, other: AdditiveCode, /) -> bool:
        """Tell whether permuting coordinates and negating some gives the other code.

        Binary coordinates stay binary and quaternary ones quaternary.

        Examples
        --------
        >>> AdditiveCode("10|11").is_equivalent(AdditiveCode("01|13"))
        True
        """
        return self._map_onto(other, signs=True) is not None

    def is_permutation_equivalent(self, other: AdditiveCode, /) -> bool:
        """Tell whether permuting coordinates, with no negation, gives the other code.

        Examples
        --------
        >>> AdditiveCode("10|11").is_permutation_equivalent(AdditiveCode("01|13"))
        False
        """
        return self._map_onto(other, signs=False) is not None

    def equivalence_map(self, other: AdditiveCode, /) -> Isometry | None:
        """Return an isometry that takes this code to the other, or ``None`` if there is none.

        Examples
        --------
        >>> C, D = AdditiveCode("10|11"), AdditiveCode("01|13")
        >>> C.equivalence_map(D)(C) == D
        True
        """
        bits = self._map_onto(other, signs=True)
        return None if bits is None else make_isometry(bits, self.alpha())

    def canonical_representative(self) -> tuple[Self, Isometry]:
        """Return ``(D, f)``, where ``D == f(C)`` is the same code for all codes equivalent to ``C``.

        Which code of the class it is may change with the versions of igraph and z2z4, so compare
        representatives within a session and do not store them as keys.

        Examples
        --------
        >>> C, D = AdditiveCode("10|11"), AdditiveCode("01|13")
        >>> C.canonical_representative()[0] == D.canonical_representative()[0]
        True
        """
        symmetry = self._symmetry()
        return self._from_basis(symmetry.form), make_isometry(symmetry.canonical, self.alpha())

    def automorphism_group_gens(self) -> tuple[list[Isometry], int]:
        """Return generators of the group of isometries that fix the code, and its order.

        Examples
        --------
        >>> C = AdditiveCode("11|20, 01|11")
        >>> generators, order = C.automorphism_group_gens()
        >>> all(f(C) == C for f in generators), order
        (True, 8)
        """
        generators = [make_isometry(bits, self.alpha()) for bits in self._symmetry().generators]
        return generators, self.automorphism_group_order()

    def automorphism_group(self) -> Any:
        """Return the automorphism group as a permutation group on the bits of the Gray image.

        In Sage it is a ``PermutationGroup`` on 1 ... n, and elsewhere sympy's, on 0 ... n - 1. Negating
        a quaternary coordinate swaps its two bits.

        Examples
        --------
        >>> G = AdditiveCode("11|20, 01|11").automorphism_group()
        >>> G.order(), sorted(map(sorted, G.orbits()))
        (8, [[0, 1], [2, 3, 4, 5]])
        """
        return _host.permutation_group(
            [bits.tolist() for bits in self._symmetry().generators], self.binary_length()
        )

    def automorphism_group_order(self) -> int:
        """Return the number of isometries that fix the code.

        Examples
        --------
        >>> catalog.golay_code().automorphism_group_order()
        244823040
        """
        return self._cached("group order", lambda: self._symmetry().order)
