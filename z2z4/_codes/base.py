"""What every code has: its canonical matrix, its parameters and its words."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator
from typing import TYPE_CHECKING, Any, NamedTuple, Self, SupportsIndex, TypeVar

from z2z4 import _algebra, _formats, _pickles
from z2z4._algebra import AmbientSpace, Basis, Isometry, MixedMatrix, MixedWord, Rows
from z2z4._arguments import random_source, shown
from z2z4._errors import InputError

if TYPE_CHECKING:
    from z2z4._codes.additive import AdditiveCode

T = TypeVar("T")


class CodeType(NamedTuple):
    """The type (alpha, beta; gamma, delta; kappa) of a code."""

    alpha: int
    beta: int
    gamma: int
    delta: int
    kappa: int

    def __repr__(self) -> str:
        return "({}, {}; {}, {}; {})".format(*self)

    def __reduce__(self) -> tuple[Any, ...]:
        return _pickles.reduction("type", *self)


_pickles.register("type", CodeType)


class CodeBase:
    """The state of a code, on which the mixins build."""

    _basis: Basis
    _cache: dict[Hashable, Any]

    def __init__(
        self, generators: object, alpha: SupportsIndex | None = None, *, doubled: bool = False
    ) -> None:
        if isinstance(generators, CodeBase):
            generators = generators.generator_matrix()
        read = _formats.read_one if isinstance(generators, str) else _algebra.checked_rows
        rows, found = read(generators, alpha, doubled)  # type: ignore[arg-type]
        self._basis, self._cache = _algebra.span(rows, found), {}
        self._check(rows)

    def _check(self, rows: Rows) -> None:
        """Refuse the user's rows if their span does not belong in this class."""

    @classmethod
    def _from_basis(cls, basis: Basis) -> Self:
        code = cls.__new__(cls)
        code._basis, code._cache = basis, {}
        return code

    def _code(self, basis: Basis) -> AdditiveCode:
        """Return a plain `AdditiveCode`, whatever the class of this one."""
        raise NotImplementedError

    def _cached(self, key: Hashable, compute: Callable[[], T]) -> T:
        """Compute a value once. Cache immutable values only, or hand out copies."""
        if key not in self._cache:
            self._cache[key] = compute()
        value: T = self._cache[key]
        return value

    def _word(self, row: Rows) -> MixedWord:
        return _algebra.make_word(row, self._basis.alpha)

    def _row(self, word: object) -> Rows:
        return _algebra.checked_word(word, self._basis.alpha, self._basis.beta)

    @staticmethod
    def _basis_of(other: object) -> Basis:
        """Return the basis of an operand that may lie in any space."""
        if not isinstance(other, CodeBase):
            raise InputError(f"the operand must be an AdditiveCode, not {shown(other)}")
        return other._basis

    def _operand(self, other: object) -> Basis:
        """Return the basis of an operand that must lie in the same space."""
        basis = self._basis_of(other)
        here, there = (self.alpha(), self.beta()), (basis.alpha, basis.beta)
        if here != there:
            raise InputError(f"the codes lie in different spaces: (alpha, beta) is {here} and {there}")
        return basis

    def _image_under(self, isometry: Isometry, /) -> Self:
        basis = self._basis
        isometry._check_space(basis.alpha, basis.beta)
        rows = _algebra.moved(basis.rows, basis.alpha, isometry._bits)
        return self._from_basis(_algebra.span(rows, basis.alpha))

    def alpha(self) -> int:
        """Return the number of binary coordinates.

        Examples
        --------
        >>> AdditiveCode("11|203").alpha()
        2
        """
        return self._basis.alpha

    def beta(self) -> int:
        """Return the number of quaternary coordinates.

        Examples
        --------
        >>> AdditiveCode("11|203").beta()
        3
        """
        return self._basis.beta

    def length(self) -> int:
        """Return the number of coordinates, alpha + beta.

        Examples
        --------
        >>> AdditiveCode("11|203").length()
        5
        """
        return self._basis.length

    def binary_length(self) -> int:
        """Return the length of the Gray image, alpha + 2 beta.

        Examples
        --------
        >>> AdditiveCode("11|203").binary_length()
        8
        """
        return self._basis.binary_length

    def type(self) -> CodeType:
        """Return the named tuple (alpha, beta; gamma, delta; kappa).

        The code is Z2^gamma x Z4^delta as a group, and the binary parts of its words of order at most
        two form a code of dimension kappa.

        Examples
        --------
        >>> t = AdditiveCode("11|20, 01|11").type()
        >>> t, t.delta
        ((2, 2; 1, 1; 1), 1)
        """
        basis = self._basis
        return CodeType(basis.alpha, basis.beta, basis.gamma, basis.delta, basis.kappa)

    def dimension(self) -> int:
        """Return gamma + 2 delta, the base-2 logarithm of the number of words.

        Examples
        --------
        >>> AdditiveCode("11|20, 01|11").dimension()
        3
        """
        return self._basis.dimension

    def cardinality(self) -> int:
        """Return the number of words.

        Examples
        --------
        >>> AdditiveCode("11|20, 01|11").cardinality()
        8
        """
        return 1 << self.dimension()

    def ambient_space(self) -> AmbientSpace:
        """Return the group Z2^alpha x Z4^beta in which the code lies.

        Examples
        --------
        >>> AdditiveCode("11|203").ambient_space()
        Ambient space Z2^2 x Z4^3
        """
        return AmbientSpace(self.alpha(), self.beta())

    def generator_matrix(self) -> MixedMatrix:
        """Return the fully reduced generator matrix, which is the same for equal codes.

        It has gamma rows of order two, then delta of order four. Order-four pivots are taken from the
        right, then binary ones from the left, then quaternary order-two ones from the right.

        Examples
        --------
        >>> AdditiveCode("10|13, 01|33, 00|22").generator_matrix()
        [1 1|2 0]
        [0 1|1 1]
        """
        return _algebra.make_matrix(self._basis.rows, self.alpha())

    def gens(self) -> list[MixedWord]:
        """Return the rows of the generator matrix.

        Examples
        --------
        >>> AdditiveCode("10|13, 01|33").gens()
        [(11|20), (01|11)]
        """
        return list(self.generator_matrix())

    def random_element(self, seed: SupportsIndex | None = None) -> MixedWord:
        """Return a uniformly random codeword.

        Examples
        --------
        >>> C = AdditiveCode("11|20, 01|11")
        >>> C.random_element(seed=5) in C
        True
        """
        return self._word(_algebra.random_word(self._basis, random_source(seed)))

    def __iter__(self) -> Iterator[MixedWord]:
        return (self._word(row) for block in _algebra.word_blocks(self._basis) for row in block)

    def __contains__(self, word: object) -> bool:
        try:
            row = self._row(word)
        except InputError:
            return False
        return bool(_algebra.contains(self._basis, row[None])[0])

    def __eq__(self, other: object) -> bool:
        return isinstance(other, CodeBase) and self._basis == other._basis

    def __hash__(self) -> int:
        return self._cached("hash", lambda: hash(self._basis))
