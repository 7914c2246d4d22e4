"""The standard form (Theorem 1), the dual (Theorem 2), and what follows from them."""

import numpy as np

from z2z4._algebra.basis import Basis, span
from z2z4._algebra.rows import Rows, inner_products, reduced
from z2z4._kernels.linear import product


def _column_blocks(basis: Basis) -> tuple[list[int], ...]:
    """Return the columns in the five blocks of Theorem 1."""
    pivots, taken = list(basis.pivots), set(basis.pivots)
    return (
        pivots[: basis.kappa],
        [j for j in range(basis.alpha) if j not in taken],
        [j for j in range(basis.alpha, basis.length) if j not in taken],
        pivots[basis.kappa : basis.gamma],
        pivots[basis.gamma :],
    )


def standard_order(basis: Basis) -> list[int]:
    """Return the columns in the order that gives the matrix the shape of Theorem 1."""
    return [column for block in _column_blocks(basis) for column in block]


def parity_checks(basis: Basis) -> Rows:
    """Return the matrix of Theorem 2, with the columns where the code has them."""
    bits, free_bits, free, twos, fours = _column_blocks(basis)
    top, middle, bottom = np.split(basis.rows, [basis.kappa, basis.gamma])
    t1, r = reduced(middle[:, free] >> 1, 0), bottom[:, twos]
    checks = np.zeros((len(free_bits) + len(twos) + len(free), basis.length), np.uint8)
    first, second, third = np.split(checks, [len(free_bits), len(free_bits) + len(twos)])
    first[:, bits] = top[:, free_bits].T
    first[range(len(free_bits)), free_bits] = 1
    first[:, fours] = bottom[:, free_bits].T << 1
    second[range(len(twos)), twos] = 2
    second[:, fours] = r.T << 1
    third[:, bits] = top[:, free].T >> 1
    third[range(len(free)), free] = 1
    third[:, twos] = t1.T
    third[:, fours] = -(bottom[:, free] + product(r, t1)).T
    return reduced(checks, basis.alpha)


def dual(basis: Basis) -> Basis:
    return span(parity_checks(basis), basis.alpha)


def is_self_orthogonal(basis: Basis) -> bool:
    if 2 * basis.dimension > basis.binary_length:
        return False
    return not inner_products(basis.rows, basis.rows, basis.alpha).any()


def is_self_dual(basis: Basis) -> bool:
    return 2 * basis.dimension == basis.binary_length and is_self_orthogonal(basis)


def kernel_subcode(basis: Basis, values: Rows) -> Basis:
    """Return the subcode on which homomorphisms to Z4 vanish; each column holds one's values on the rows."""
    # The messages of the subcode are those orthogonal to each column, in Z2^gamma x Z4^delta.
    conditions = values.T.copy()
    conditions[:, : basis.gamma] >>= 1
    messages = parity_checks(span(conditions, basis.gamma))
    return span(reduced(product(messages, basis.rows), basis.alpha), basis.alpha)


def orthogonal_subcode(basis: Basis, rows: Rows) -> Basis:
    """Return the codewords orthogonal to all these rows."""
    return kernel_subcode(basis, inner_products(basis.rows, rows, basis.alpha))


def intersection(first: Basis, second: Basis) -> Basis:
    return orthogonal_subcode(first, parity_checks(second))
