"""Hadamard, extended perfect and Reed-Muller codes, each built by a recursion on rows."""

from __future__ import annotations

from functools import cache

import numpy as np

from z2z4._algebra import Basis, Rows, all_ones, dual, span
from z2z4._algebra.constructions import plotkin_rows
from z2z4._arguments import flag, integer
from z2z4._codes.additive import AdditiveCode
from z2z4.catalog._common import code_of, exponent


def hadamard_code(delta: int, m: int, quaternary: bool = False) -> AdditiveCode:
    """Return the code with delta generators of order four whose Gray image is a Hadamard code.

    The image has length 2^m, 2^(m+1) words and distance 2^(m-1).

    Parameters
    ----------
    delta : int
        From 0 to m // 2; if `quaternary`, from 1 to (m + 1) // 2.
    m : int
        At least 1.
    quaternary : bool
        Whether alpha is 0. Otherwise it is 2^(m - delta).

    Examples
    --------
    >>> C = catalog.hadamard_code(2, 5)
    >>> print(C.type())
    (8, 12; 2, 2; 2)
    >>> C.weight_enumerator()
    x**32 + 62*x**16*y**16 + y**32
    """
    return code_of(_hadamard(delta, m, quaternary))


def extended_perfect_code(delta: int, m: int, quaternary: bool = False) -> AdditiveCode:
    """Return the dual of ``hadamard_code(delta, m, quaternary)``.

    For m >= 2 its Gray image is an extended 1-perfect code of length 2^m.

    Examples
    --------
    >>> C = catalog.extended_perfect_code(2, 4)
    >>> C.cardinality(), C.minimum_distance()
    (2048, 4)
    """
    return code_of(dual(_hadamard(delta, m, quaternary)))


def reed_muller_code(s: int, r: int, m: int) -> AdditiveCode:
    """Return the additive Reed-Muller code of order r in family s, with alpha = 2^(m - s).

    Its Gray image has the length 2^m, the size and the distance 2^(m - r) of the binary
    Reed-Muller code, which is the family s = 0.

    Parameters
    ----------
    s : int
        From 0 to m // 2.
    r : int
        From 0 to m.
    m : int
        At least 1.

    Examples
    --------
    >>> C = catalog.reed_muller_code(2, 2, 5)
    >>> C.binary_length(), C.dimension(), C.minimum_distance()
    (32, 16, 8)
    """
    m = exponent(m, minimum=1)
    s = integer(s, "s", minimum=0, maximum=m // 2)
    r = integer(r, "r", minimum=0, maximum=m)
    return code_of(span(_reed_muller_rows(s, r, m), 2 ** (m - s)))


def _hadamard(delta: int, m: int, quaternary: bool) -> Basis:
    m = exponent(m, minimum=1)
    # The quaternary family starts from (|1), which is one of its delta generators.
    start = int(flag(quaternary, "quaternary"))
    delta = integer(delta, "delta", minimum=start, maximum=(m + start) // 2)
    rows, alpha = np.ones((1, 1), dtype=np.uint8), 1 - start
    for _ in range(delta - start):
        beta = rows.shape[1] - alpha
        new = np.repeat(np.array([0, 1, 1, 0, 1, 2, 3], np.uint8), [alpha] * 3 + [beta] * 4)
        rows, alpha = np.vstack([_quadrupled(rows, alpha), new]), 2 * alpha
    for _ in range(m + start - 2 * delta):
        beta = rows.shape[1] - alpha
        ones = all_ones(alpha, beta)[None]
        rows, alpha = plotkin_rows(rows, ones, alpha), 2 * alpha
    return span(rows, alpha)


def _reed_muller_rows(s: int, r: int, m: int) -> Rows:
    """Return the rows as the recursion makes them: its steps depend on more than their span."""

    @cache
    def rows(s: int, r: int, m: int) -> Rows:
        alpha = 2 ** (m - s)
        if r < 0:
            return np.zeros((0, (2**m + alpha) // 2), dtype=np.uint8)
        if r > m:
            return rows(s, m, m)
        if (s, m) == (0, 1):
            return np.array([[1, 1], [0, 1]][: r + 1], dtype=np.uint8)
        if (s, m) == (1, 2):
            chosen = [[0], [0, 2], [0, 1, 2]][r]
            return np.array([[1, 1, 2], [0, 1, 0], [0, 1, 1]], dtype=np.uint8)[chosen]
        if m > 2 * s:
            return plotkin_rows(rows(s, r, m - 1), rows(s, r - 1, m - 1), alpha // 2)
        first, second, third = (rows(s - 1, r - i, m - 2) for i in range(3))
        return _ba_plotkin(first, second, third, alpha // 2)

    return rows(s, r, m)


def _quadrupled(rows: Rows, alpha: int) -> Rows:
    """Turn each row (x|y) into (x, x|2x, y, y, y, y)."""
    x, y = np.hsplit(rows, [alpha])
    return np.hstack([x, x, 2 * x, y, y, y, y])


def _ba_plotkin(first: Rows, second: Rows, third: Rows, alpha: int) -> Rows:
    """Return the rows of the BA-Plotkin construction, which has four times the binary length."""
    order_four = (second[:, alpha:] & 1).any(axis=1)
    x, y = np.hsplit(second[~order_four], [alpha])
    t = y >> 1
    blocks = [_quadrupled(first, alpha), np.hstack([0 * x, x, x, 0 * t, 2 * t, t, 3 * t])]
    x, y = np.hsplit(second[order_four], [alpha])
    blocks.append(np.hstack([0 * x, x, x, 0 * y, y, 2 * y & 3, 3 * y & 3]))
    blocks.append(np.hstack([x, x, 0 * x, 0 * y, 0 * y, y, y]))
    x, y = np.hsplit(third, [alpha])
    blocks.append(np.hstack([0 * x, x, 0 * x, 0 * y, 0 * y, 0 * y, y]))
    return np.vstack(blocks)
