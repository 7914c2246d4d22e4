"""Self-dual codes that have a name."""

from __future__ import annotations

from math import isqrt

import numpy as np

from z2z4._algebra import Basis, span
from z2z4._algebra.constructions import extended, residue
from z2z4._arguments import integer, shown
from z2z4._codes.self_dual import SelfDualAdditiveCode
from z2z4._cyclic.polynomials import binary_gcd, cycle, hensel_lift, polynomial, rotations, wrapped
from z2z4._errors import InputError
from z2z4._settings import check_length

_PAPER = (
    "11|20, 01|11",
    "11|0, 00|2",
    "1111|0000, 0101|2000, 0101|0200, 0101|0020, 0011|1111",
    "1111|000000, 0101|220000, 0000|202000, 0101|000200, 0101|111010, 0011|101101",
    "11110000|0000, 00111100|0000, 00001111|0000, 01010101|0000, 00000000|2200, 00000000|2020, 00000000|1111",
    "10010110|0000, 01001110|0000, 00100111|0000, 00000110|2000, 00000110|0200, 00000110|0020, 00011011|1111",
)


def paper_code(k: int) -> SelfDualAdditiveCode:
    """Return the code C1, ..., C6 of the paper *Self-Dual Codes over Z2 x Z4*.

    C1 is of Type 0, C2 to C4 are of Type I, and C5 and C6 of Type II. C2 and C5 are the
    separable ones.

    Parameters
    ----------
    k : int
        From 1 to 6.

    Examples
    --------
    >>> catalog.paper_code(1)
    Self-dual Z2Z4-additive code of type (2, 2; 1, 1; 1), Type 0
    """
    return SelfDualAdditiveCode(_PAPER[integer(k, "k", minimum=1, maximum=len(_PAPER)) - 1])


def octacode() -> SelfDualAdditiveCode:
    """Return the octacode, whose Gray image is the Nordstrom-Robinson code.

    It is ``lifted_qr_code(7)``.

    Examples
    --------
    >>> image = catalog.octacode().gray_image()
    >>> image.length(), image.cardinality(), image.minimum_distance()
    (16, 256, 6)
    """
    return lifted_qr_code(7)


def klemm_code(beta: int) -> SelfDualAdditiveCode:
    """Return Klemm's code over Z4: 1...1 and the words with an even number of 2s generate it.

    Parameters
    ----------
    beta : int
        The length, a positive multiple of 4.

    Examples
    --------
    >>> catalog.klemm_code(8)
    Self-dual Z2Z4-additive code of type (0, 8; 6, 1; 0), Type II
    """
    beta = integer(beta, "beta", minimum=4)
    if beta % 4:
        raise InputError(f"beta must be a multiple of 4, not {shown(beta)}")
    check_length(2 * beta)
    rows = 2 * np.eye(beta - 1, beta, dtype=np.uint8)
    rows[:, -1] = 2
    rows[0] = 1
    return SelfDualAdditiveCode._from_basis(span(rows, 0))


def golay_code() -> SelfDualAdditiveCode:
    """Return the binary [24, 12, 8] Golay code, the residue code of ``lifted_qr_code(23)``.

    Examples
    --------
    >>> catalog.golay_code().weight_distribution()[::4]
    [1, 0, 759, 2576, 759, 0, 1]
    """
    return SelfDualAdditiveCode._from_basis(residue(_lifted_qr(23)))


def lifted_qr_code(p: int) -> SelfDualAdditiveCode:
    """Return the extended quadratic residue code of length p + 1 over Z4.

    The first p coordinates hold the cyclic code of the Hensel lift of a binary quadratic
    residue polynomial, the one of the two that has the term X. The last coordinate makes
    each word sum to 0.

    Parameters
    ----------
    p : int
        A prime that is 7 modulo 8. 7 gives the octacode and 23 the lifted Golay code.

    Examples
    --------
    >>> catalog.lifted_qr_code(23).minimum_distance()
    12
    """
    p = integer(p, "p")
    if p > 0:
        check_length(2 * (p + 1))
    if p < 0 or p % 8 != 7 or any(p % q == 0 for q in range(3, isqrt(p) + 1, 2)):
        raise InputError(f"p must be a prime that is 7 modulo 8 (7, 23, 31, 47, ...), not {shown(p)}")
    return SelfDualAdditiveCode._from_basis(_lifted_qr(p))


def _lifted_qr(p: int) -> Basis:
    idempotent = np.zeros(p, dtype=np.int64)
    idempotent[np.arange(1, p, dtype=np.int64) ** 2 % p] = 1
    generator = hensel_lift(binary_gcd(cycle(p, 2), polynomial(idempotent, 2)))
    return extended(span(rotations(wrapped(generator, p, 4), (p + 1) // 2), 0))
