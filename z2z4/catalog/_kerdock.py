"""The Kerdock and Preparata codes over Z4."""

from __future__ import annotations

import numpy as np

from z2z4._algebra import Basis, dual, span
from z2z4._codes.additive import AdditiveCode
from z2z4._cyclic.polynomials import hensel_lift, primitive_polynomial
from z2z4.catalog._common import code_of, exponent


def kerdock_code(m: int) -> AdditiveCode:
    """Return the Kerdock code of length 2^m over Z4, which has 4^(m+1) words.

    Its generator matrix has a column (1, t) for t = 0, 1, X, X^2, ... modulo the Hensel lift
    of the first primitive polynomial of degree m. The distance is 2^m - 2^(m // 2).

    Parameters
    ----------
    m : int
        At least 2. The Gray image is the binary Kerdock code when m is odd.

    Examples
    --------
    >>> image = catalog.kerdock_code(5).gray_image()
    >>> image.length(), image.cardinality(), image.minimum_distance()
    (64, 4096, 28)
    """
    return code_of(_kerdock(m))


def preparata_code(m: int) -> AdditiveCode:
    """Return the dual of ``kerdock_code(m)``.

    Its distance is 6 for odd m, as in the binary Preparata code, and 4 for even m.

    Examples
    --------
    >>> C = catalog.preparata_code(5)
    >>> C.binary_length(), C.dimension(), C.minimum_distance()
    (64, 52, 6)
    """
    return code_of(dual(_kerdock(m)))


def _kerdock(m: int) -> Basis:
    m = exponent(m, minimum=2, extra=1)
    modulus = hensel_lift(primitive_polynomial(m))
    rows = np.zeros((m + 1, 2**m), dtype=np.uint8)
    rows[0] = 1
    power = np.eye(1, m + 1, dtype=np.int64)[0]
    for column in range(1, 2**m):
        rows[1:, column] = power[:m]
        power = np.roll(power, 1)
        power = (power - power[m] * modulus) % 4
    return span(rows, 0)
