"""The class of all additive codes, put together from one mixin for each topic."""

from __future__ import annotations

from typing import Any

from z2z4 import _pickles
from z2z4._algebra import Basis, Typeset
from z2z4._codes.constructions import ConstructionMethods
from z2z4._codes.cosets import CosetMethods
from z2z4._codes.cyclic import CyclicMethods
from z2z4._codes.gray import GrayMethods
from z2z4._codes.structure import StructureMethods
from z2z4._codes.symmetry import SymmetryMethods
from z2z4._codes.text import TextMethods
from z2z4._codes.weights import WeightMethods


class AdditiveCode(
    StructureMethods,
    WeightMethods,
    SymmetryMethods,
    GrayMethods,
    ConstructionMethods,
    CosetMethods,
    CyclicMethods,
    TextMethods,
    Typeset,
):
    """A subgroup of Z2^alpha x Z4^beta.

    Codes are immutable and hashable, and equal when they hold the same words. They support ``in`` and
    lazy iteration; ``C + D`` is the sum and ``C & D`` the intersection.

    Parameters
    ----------
    generators : str, sequence of words, array, Sage matrix or code
        Rows that generate the code; they may be dependent, repeated or zero. An entry outside its
        alphabet is refused, except -1, -2 and -3 in Z4.
    alpha : int, optional
        The number of binary coordinates. It is needed unless the input states it, and is never guessed.
    doubled : bool
        Read a binary part written with 0 and 2, as Magma stores it.

    Examples
    --------
    >>> C = AdditiveCode("11|20, 01|11")
    >>> C
    Z2Z4-additive code of type (2, 2; 1, 1; 1)
    >>> C == AdditiveCode([[1, 1, 2, 0], [0, 1, 1, 1]], alpha=2)
    True
    >>> "10|31" in C
    True
    >>> (C & AdditiveCode("00|11")).gens()
    [(00|22)]
    """

    def _code(self, basis: Basis) -> AdditiveCode:
        return AdditiveCode._from_basis(basis)

    def __repr__(self) -> str:
        return f"Z2Z4-additive code of type {self.type()}"

    def _caption(self) -> str:
        return repr(self)

    def _formula(self, cut: bool) -> str:
        return self.generator_matrix()._formula(cut)

    def _matrix_(self, ring: Any = None) -> Any:
        return self.generator_matrix()._matrix_(ring)

    def __reduce__(self) -> tuple[Any, ...]:
        return _pickles.reduction("code", self._basis)


_pickles.register("code", AdditiveCode._from_basis)
