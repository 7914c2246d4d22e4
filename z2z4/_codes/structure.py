"""The methods of a code that are linear algebra: duality, subcodes, sums and summands."""

from __future__ import annotations

from typing import TYPE_CHECKING, Self

import numpy as np

from z2z4 import _algebra
from z2z4._algebra import Isometry, MixedMatrix
from z2z4._codes.base import CodeBase

if TYPE_CHECKING:
    from z2z4._codes.additive import AdditiveCode


class StructureMethods(CodeBase):
    def standard_form(self) -> tuple[Self, Isometry]:
        """Return ``(S, f)``: ``S == f(C)`` has the generator matrix of Theorem 1, and ``f`` only permutes.

        Examples
        --------
        >>> S, f = AdditiveCode("01|12").standard_form()
        >>> S.generator_matrix()
        [0 1|2 1]
        >>> f.permutation
        (0, 1, 3, 2)
        """
        f = Isometry(np.argsort(_algebra.standard_order(self._basis)).tolist(), alpha=self.alpha())
        return self._image_under(f), f

    def parity_check_matrix(self) -> MixedMatrix:
        """Return a generator matrix of the dual: for a code in standard form, that of Theorem 2.

        Examples
        --------
        >>> AdditiveCode("11|20, 01|11").parity_check_matrix()
        [1 1|0 2]
        [1 0|1 3]
        """
        return _algebra.make_matrix(_algebra.parity_checks(self._basis), self.alpha())

    def dual_code(self) -> AdditiveCode:
        """Return the code of all words orthogonal to this one.

        Examples
        --------
        >>> AdditiveCode("11|20").dual_code().cardinality()
        32
        """
        return self._cached("dual", lambda: self._code(_algebra.dual(self._basis)))

    def is_self_orthogonal(self) -> bool:
        """Tell whether the code lies in its dual.

        Examples
        --------
        >>> AdditiveCode("11|20").is_self_orthogonal()
        True
        """
        return _algebra.is_self_orthogonal(self._basis)

    def is_self_dual(self) -> bool:
        """Tell whether the code equals its dual.

        Examples
        --------
        >>> AdditiveCode("11|20").is_self_dual(), AdditiveCode("11|20, 01|11").is_self_dual()
        (False, True)
        """
        return _algebra.is_self_dual(self._basis)

    def hull(self) -> AdditiveCode:
        """Return the intersection of the code with its dual.

        Examples
        --------
        >>> AdditiveCode("11|0, 00|1").hull().gens()
        [(11|0)]
        """
        return self._code(_algebra.orthogonal_subcode(self._basis, self._basis.rows))

    def is_complementary_dual(self) -> bool:
        """Tell whether the code meets its dual in the zero word alone.

        Examples
        --------
        >>> AdditiveCode("10|0, 00|1").is_complementary_dual()
        True
        """
        return self.hull().dimension() == 0

    def is_separable(self) -> bool:
        """Tell whether the code is the product of its binary and quaternary parts.

        Examples
        --------
        >>> AdditiveCode("11|0, 00|2").is_separable(), AdditiveCode("11|2").is_separable()
        (True, False)
        """
        return _algebra.is_separable(self._basis)

    def is_antipodal(self) -> bool:
        """Tell whether the code holds (1...1 | 2...2), so that its Gray image is closed under complement.

        Examples
        --------
        >>> AdditiveCode("11|0, 00|2").is_antipodal()
        True
        """
        return _algebra.is_antipodal(self._basis)

    def is_subcode(self, other: AdditiveCode, /) -> bool:
        """Tell whether every word of this code lies in the other.

        Examples
        --------
        >>> AdditiveCode("00|22").is_subcode(AdditiveCode("01|11"))
        True
        """
        basis = self._basis_of(other)
        same_space = self.ambient_space() == other.ambient_space()
        return same_space and bool(_algebra.contains(basis, self._basis.rows).all())

    def binary_part(self) -> AdditiveCode:
        """Return the projection C_X on the binary coordinates.

        Examples
        --------
        >>> AdditiveCode("11|20, 01|11").binary_part().gens()
        [(10|), (01|)]
        """
        return self._code(_algebra.binary_part(self._basis))

    def quaternary_part(self) -> AdditiveCode:
        """Return the projection C_Y on the quaternary coordinates.

        Examples
        --------
        >>> AdditiveCode("11|20, 01|11").quaternary_part().gens()
        [(|20), (|11)]
        """
        return self._code(_algebra.quaternary_part(self._basis))

    def order_two_subcode(self) -> AdditiveCode:
        """Return the subcode C_b of the words of order at most two.

        Examples
        --------
        >>> sorted(AdditiveCode("11|20, 01|11").order_two_subcode())
        [(00|00), (00|22), (11|02), (11|20)]
        """
        return self._code(_algebra.order_two_subcode(self._basis))

    def even_subcode(self) -> AdditiveCode:
        """Return the subcode of the words of even weight (Lemma 9).

        Examples
        --------
        >>> AdditiveCode("11|20, 01|11").even_subcode().cardinality()
        4
        """
        return self._code(_algebra.even_subcode(self._basis))

    def doubly_even_subcode(self) -> AdditiveCode:
        """Return the words of weight divisible by 4, for a binary self-orthogonal code (Lemma 7).

        Other codes are refused: there these words need not form a subcode.

        Examples
        --------
        >>> AdditiveCode("1100|, 0011|").doubly_even_subcode().gens()
        [(1111|)]
        """
        return self._code(_algebra.doubly_even_subcode(self._basis))

    def decomposition(self) -> list[tuple[Self, tuple[int, ...]]]:
        """Return the indecomposable direct summands, each with the positions that it occupies.

        A coordinate at which every word is zero is a summand of its own.

        Examples
        --------
        >>> [(D.gens(), positions) for D, positions in AdditiveCode("11|02, 00|20").decomposition()]
        [([(11|2)], (0, 1, 3)), ([(|2)], (2,))]
        """
        return [(self._from_basis(basis), positions) for basis, positions in _algebra.summands(self._basis)]

    def is_indecomposable(self) -> bool:
        """Tell whether the code has exactly one direct summand.

        Examples
        --------
        >>> AdditiveCode("11|20, 01|11").is_indecomposable()
        True
        """
        return len(_algebra.summands(self._basis)) == 1

    def direct_sum(self, other: AdditiveCode, /) -> AdditiveCode:
        """Return the code of all ``(x x'|y y')`` with ``(x|y)`` in this code and ``(x'|y')`` in the other.

        Examples
        --------
        >>> AdditiveCode("1|2").direct_sum(AdditiveCode("11|1")).gens()
        [(100|20), (011|01)]
        """
        return self._code(_algebra.direct_sum(self._basis, self._basis_of(other)))

    def __add__(self, other: AdditiveCode) -> AdditiveCode:
        return self._code(_algebra.code_sum(self._basis, self._operand(other)))

    def __and__(self, other: AdditiveCode) -> AdditiveCode:
        return self._code(_algebra.intersection(self._basis, self._operand(other)))
