"""Why some rows do not generate a self-dual code."""

from __future__ import annotations

import numpy as np

from z2z4._algebra import Basis, Rows, inner_products, is_self_orthogonal, row_text
from z2z4._errors import NotSelfDualError


def check_self_dual(basis: Basis, rows: Rows) -> None:
    """Refuse the user's rows, whose span is the basis, naming two that fail or else the missing size."""
    alpha, n = basis.alpha, basis.binary_length
    if not is_self_orthogonal(basis):
        # Going through the basis keeps the work linear in the number of rows, which may be huge.
        i = int(inner_products(rows, basis.rows, alpha).any(axis=1).argmax())
        products = inner_products(rows, rows[i][None], alpha)[:, 0]
        j = int(np.flatnonzero(products)[0])
        first, second = (f" ({row_text(rows[k], alpha)})" if basis.length <= 64 else "" for k in (i, j))
        subject = (
            f"row {i + 1}{first} is not orthogonal to itself"
            if i == j
            else f"rows {i + 1}{first} and {j + 1}{second} are not orthogonal"
        )
        raise NotSelfDualError(f"{subject}: the inner product is {products[j]}")
    if 2 * basis.dimension != n:
        needed = f"none is self-dual for the odd alpha = {alpha}"
        if alpha % 2 == 0:
            needed = f"a self-dual one has {_size(n // 2)}"
        raise NotSelfDualError(
            f"the rows are orthogonal, but generate a code of size {_size(basis.dimension)}, and {needed}"
        )


def _size(dimension: int) -> str:
    return f"2^{dimension} = {1 << dimension}" if dimension <= 20 else f"2^{dimension}"
