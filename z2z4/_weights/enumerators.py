"""Weight enumerators: the exponents and coefficients of each kind."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

from z2z4 import _host
from z2z4._algebra import Basis
from z2z4._arguments import flag
from z2z4._weights.distribution import composition_values, compositions, value_counts

Terms = Mapping[tuple[int, ...], int]


def enumerator(distribution: Sequence[int], names: object, bivariate: object) -> Any:
    """Return the host's polynomial in x and y, or in x alone, where the last variable carries the weight."""
    n = len(distribution) - 1
    if flag(bivariate, "bivariate"):
        terms: Terms = {(n - weight, weight): count for weight, count in enumerate(distribution)}
        return _host.polynomial(terms, _host.variable_names(names, "xy"))
    terms = {(weight,): count for weight, count in enumerate(distribution)}
    return _host.polynomial(terms, _host.variable_names(names, "x"))


def symmetrized_terms(basis: Basis) -> Terms:
    """Count the words by their binary 0s and 1s and their quaternary 0s, odd entries and 2s."""
    alpha, beta = basis.alpha, basis.beta
    counts = compositions(value_counts(basis, composition_values(beta), "the enumerator"), beta)
    return {(alpha - ones, ones, beta - odd - twos, odd, twos): c for (ones, odd, twos), c in counts.items()}


def split_terms(symmetrized: Terms) -> Terms:
    """Count the words by the 0s and 1s of their binary part and of the Gray image of the other."""
    terms: dict[tuple[int, ...], int] = defaultdict(int)
    for (x, y, zeros, odd, twos), count in symmetrized.items():
        terms[x, y, 2 * zeros + odd, odd + 2 * twos] += count
    return terms


def complete_terms(basis: Basis) -> Terms:
    """Count the words by their binary 0s and 1s and their quaternary 0s, 1s, 2s and 3s."""
    base, terms = basis.beta + 2, {}
    for value, count in value_counts(basis, (base**3, base**2, base, 1), "the complete enumerator").items():
        ones, digits = value // base**3, [value // base**power % base for power in (2, 1, 0)]
        terms[(basis.alpha - ones, ones, basis.beta - sum(digits), *digits)] = count
    return terms
