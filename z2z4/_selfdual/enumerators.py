"""The rings of Theorem 10 as polynomials, and the enumerator that a distance forces."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, SupportsIndex

from z2z4 import _host
from z2z4._arguments import integer, shown
from z2z4._errors import InputError, LimitError
from z2z4._selfdual.types import DIVISORS, SelfDualType, TypeLike, checked_type
from z2z4._settings import check_length
from z2z4._weights.gleason import RINGS, fitted, heaviest_free_weight, ring_basis

_MOST_TERMS = 2**17


def gleason_generators(type: TypeLike) -> tuple[Any, Any]:
    """Return the two polynomials that generate the ring of the weight enumerators of a Type (Theorem 10).

    Examples
    --------
    >>> gleason_generators("0")
    (x**2 + y**2, x*y - y**2)
    >>> gleason_generators("II")[0]
    x**8 + 14*x**4*y**4 + y**8
    """
    step = DIVISORS[checked_type(type)]
    f, g = (
        _host.polynomial({(degree - k * step, k * step): c for k, c in enumerate(coefficients)}, "xy")
        for degree, coefficients in RINGS[step]
    )
    return f, g


def gleason_decomposition(distribution: Sequence[int], kind: SelfDualType) -> dict[tuple[int, int], int]:
    return fitted(distribution, len(distribution) - 1, DIVISORS[kind])[0]


def putative_weight_enumerator(n: SupportsIndex, type: TypeLike, d: SupportsIndex) -> Any:
    """Return the weight enumerator that a self-dual code of distance `d` or more must have.

    It is a polynomial in x, y and the counts ``A<w>`` that Theorem 10 leaves free. Nothing else is
    imposed, so a negative coefficient shows that there is no such code.

    Parameters
    ----------
    n : int
        The binary length, alpha + 2 beta.
    type : {"0", "I", "II"}
    d : int

    Raises
    ------
    InputError
        If no member of the ring vanishes at all weights below `d`.

    Examples
    --------
    >>> putative_weight_enumerator(24, "II", 8)
    x**24 + 759*x**16*y**8 + 2576*x**12*y**12 + 759*x**8*y**16 + y**24
    >>> putative_weight_enumerator(8, "I", 2)
    A2*x**6*y**2 - 2*A2*x**4*y**4 + A2*x**2*y**6 + x**8 + 14*x**4*y**4 + y**8
    """
    n, kind, d = integer(n, "n", 0), checked_type(type), integer(d, "d", 1)
    check_length(n)
    step = DIVISORS[kind]
    if n % (degree := RINGS[step][0].degree):
        raise InputError(f"a code of Type {kind} needs a binary length divisible by {degree}, not {n}")
    free = range(-(-d // step) * step, heaviest_free_weight(n, step) + 1, step)
    if (terms := (len(free) + 1) * (n // step + 1)) > _MOST_TERMS:
        raise LimitError(f"the enumerator has about {terms} terms, and at most {_MOST_TERMS} are written out")
    constant = fitted([1] + [0] * n, n, step)[1]
    if forced := next((w for w in range(1, min(d, n + 1)) if constant[w]), None):
        raise InputError(
            f"no code of Type {kind} and length {n} has distance {shown(d)}: "
            f"Theorem 10 forces the count {constant[forced]} at weight {forced}"
        )
    exponents = {(n - w, w, *[0] * len(free)): count for w, count in enumerate(constant)}
    for place, counts in enumerate(_unit_members(n, step, len(free))):
        variable = [int(other == place) for other in range(len(free))]
        exponents |= {(n - k * step, k * step, *variable): c for k, c in enumerate(counts) if c}
    return _host.polynomial(exponents, ["x", "y", *(f"A{w}" for w in free)])


def _unit_members(n: int, step: int, count: int) -> list[list[int]]:
    """For each of the last free weights, return the member of the ring with 1 there and 0 at the others."""
    members = [product for _, product in ring_basis(n, step)]
    first = len(members) - count
    for j in reversed(range(first, len(members))):
        for i in range(first, j):
            factor = members[i][j]
            members[i] = [old - factor * new for old, new in zip(members[i], members[j], strict=True)]
    return members[first:]
