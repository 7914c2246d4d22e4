"""Between a cyclic code <(p|0), (l|fh + 2f)> and its four polynomials."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from z2z4._algebra import Basis, contains, intersection, reduced, span
from z2z4._algebra.constructions import residue, shortened, torsion
from z2z4._cyclic.polynomials import (
    Polynomial,
    binary_factors,
    binary_gcd,
    cycle,
    divided,
    divides,
    hensel_lift,
    polynomial,
    rotations,
    times,
    wrapped,
)
from z2z4._errors import InputError


class Generators(NamedTuple):
    """The polynomials p and l over Z2, and f and h over Z4."""

    p: Polynomial
    l: Polynomial  # noqa: E741
    f: Polynomial
    h: Polynomial


def is_cyclic(basis: Basis) -> bool:
    """Tell whether rotating both parts at once keeps the code."""
    parts = np.hsplit(basis.rows, [basis.alpha])
    return bool(contains(basis, np.hstack([np.roll(part, 1, axis=1) for part in parts])).all())


def check_beta(beta: int) -> None:
    """Refuse the lengths at which X^beta - 1 has no unique factorization over Z4."""
    if beta and beta % 2 == 0:
        raise InputError(f"generator polynomials need an odd beta, or 0; beta is {beta}")


def check_generators(alpha: int, beta: int, generators: Generators) -> None:
    """Raise an error that names the first condition that the polynomials fail."""
    p, link, f, h = generators
    if alpha == 0 and (len(p) or len(link)):
        raise InputError("p and l must be 0 when alpha is 0")
    if beta == 0 and (len(link) or len(f) or len(h)):
        raise InputError("l, f and h must be 0 when beta is 0")
    if alpha and not divides(p, cycle(alpha, 2), 2):
        raise InputError(f"p must divide X^{alpha} - 1 over Z2")
    if alpha and len(link) >= len(p):
        raise InputError(f"the degree of l, {len(link) - 1}, must be less than that of p, {len(p) - 1}")
    if beta == 0:
        return
    for name, factor in ("f", f), ("h", h):
        if len(factor) == 0 or factor[-1] != 1:
            raise InputError(f"{name} must be monic; a list starts with the constant term")
    for name, factor in ("f", f), ("h", h), ("f h", times(f, h, modulus=4)):
        if not divides(factor, cycle(beta, 4), 4):
            raise InputError(f"{name} must divide X^{beta} - 1 over Z4")
    if not divides(p, times(_cofactor(f, beta), link, modulus=2), 2):
        raise InputError(f"p must divide h g l over Z2, where f h g = X^{beta} - 1")


def cyclic_basis(alpha: int, beta: int, generators: Generators) -> Basis:
    """Return the code of polynomials that pass `check_generators`."""
    p, link, f, h = generators
    rows = np.zeros((alpha + beta, alpha + beta), dtype=np.uint8)
    rows[:alpha, :alpha] = rotations(wrapped(p, alpha, 2), alpha)
    rows[alpha:, :alpha] = rotations(wrapped(link, alpha, 2), beta)
    rows[alpha:, alpha:] = rotations(_quaternary_word(f, h, beta), beta)
    return span(rows, alpha)


def generators_of(basis: Basis) -> Generators:
    """Return the four polynomials of a cyclic code."""
    alpha, beta = basis.alpha, basis.beta
    check_beta(beta)
    if not is_cyclic(basis):
        raise InputError("the code is not cyclic, so it has no generator polynomials")
    zero = polynomial([], 2)
    p = _binary_generator(shortened(basis, range(alpha, alpha + beta)))
    if beta == 0:
        return Generators(p, zero, zero, zero)
    binary_f = _binary_generator(torsion(basis))
    f = hensel_lift(binary_f)
    h = hensel_lift(divided(_binary_generator(residue(basis)), binary_f, 2)[0])
    if alpha == 0:
        return Generators(p, zero, f, h)
    link = _binary_partner(basis, _quaternary_word(f, h, beta))
    return Generators(p, divided(link, p, 2)[1], f, h)


def all_generators(alpha: int, beta: int) -> Iterator[Generators]:
    """Yield the polynomials of each cyclic code once."""
    zero = polynomial([], 2)
    if beta == 0:
        yield from (Generators(p, zero, zero, zero) for p in _divisors(binary_factors(alpha), alpha))
        return
    binary = binary_factors(alpha)
    lifts = [hensel_lift(factor) for factor, _ in binary_factors(beta)]
    for roles in product("ghf", repeat=len(lifts)):
        f, h = (
            times(*(u for u, role in zip(lifts, roles, strict=True) if role == name), modulus=4)
            for name in "fh"
        )
        cofactor = _cofactor(f, beta)
        for p in _divisors(binary, alpha):
            yield from (Generators(p, link, f, h) for link in _links(p, cofactor))


def _divisors(factors: list[tuple[Polynomial, int]], n: int) -> Iterator[Polynomial]:
    """Yield the divisors of X^n - 1 over Z2 from its factors; for n = 0, only 0."""
    if n == 0:
        yield polynomial([], 2)
        return
    for exponents in product(*(range(e + 1) for _, e in factors)):
        chosen = (u for (u, _), e in zip(factors, exponents, strict=True) for _ in range(e))
        yield times(*chosen, modulus=2)


def _links(p: Polynomial, cofactor: Polynomial) -> Iterator[Polynomial]:
    """Yield each l of smaller degree than p such that p divides cofactor * l."""
    if len(p) == 0:
        yield p
        return
    common = binary_gcd(p, cofactor)
    step = divided(p, common, 2)[0]
    for multiplier in product((0, 1), repeat=len(common) - 1):
        yield times(step, polynomial(multiplier[::-1], 2), modulus=2)


def _cofactor(f: Polynomial, beta: int) -> Polynomial:
    """Return h g modulo 2."""
    return divided(cycle(beta, 2), polynomial(f, 2), 2)[0]


def _quaternary_word(f: Polynomial, h: Polynomial, beta: int) -> NDArray[np.uint8]:
    return reduced(wrapped(times(f, h, modulus=4), beta, 4) + 2 * wrapped(f, beta, 4), 0)


def _binary_generator(basis: Basis) -> Polynomial:
    """Return the generator polynomial of a binary cyclic code."""
    if basis.gamma == 0:
        return cycle(basis.alpha, 2)
    # The pivots are the first k columns, so the last row is X^(k-1) times the generator.
    return polynomial(basis.rows[-1, basis.gamma - 1 :], 2)


def _binary_partner(basis: Basis, word: NDArray[np.uint8]) -> Polynomial:
    """Return an x such that (x|word) is in the code, given that there is one."""
    alpha = basis.alpha
    allowed = np.eye(alpha + 1, basis.length, dtype=np.uint8)
    allowed[alpha, alpha:] = word
    rows = intersection(basis, span(allowed, alpha)).rows
    # The quaternary parts generate the cyclic group of the word, so one is +-word.
    for row in rows:
        if any(np.array_equal(row[alpha:], sign * word & 3) for sign in (1, 3)):
            return polynomial(row[:alpha], 2)
    return polynomial([], 2)
