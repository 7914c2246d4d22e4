"""The neighbors of a self-dual code: Theorem 6.

A word v matters only through the homomorphism <v, .> on the code, that is, through its coset. So the
neighbors are listed by running over the combinations of a dual basis.
"""

from __future__ import annotations

import itertools
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from z2z4._algebra import (
    Basis,
    Rows,
    contains,
    inner_products,
    orthogonal_subcode,
    reduced,
    row_text,
    span,
    weights,
)
from z2z4._errors import InputError


def norms(rows: Rows, alpha: int) -> NDArray[np.int64]:
    """Return the inner product of each word with itself."""
    return weights(rows, alpha, "euclidean") % 4


def neighbor(basis: Basis, word: Rows) -> Basis:
    """Return the code that a self-orthogonal word generates with the codewords orthogonal to it."""
    return span(np.vstack([orthogonal_subcode(basis, word[None]).rows, word]), basis.alpha)


def check_neighbor_word(basis: Basis, word: Rows) -> None:
    """Refuse a word to which Theorem 6 does not apply."""
    text = row_text(word, basis.alpha) if basis.length <= 64 else "the word"
    if norm := int(norms(word, basis.alpha)):
        raise InputError(f"{text} is not self-orthogonal: its inner product with itself is {norm}")
    if contains(basis, word[None])[0]:
        raise InputError(f"{text} is in the code; a neighbor needs a word outside it")


def dual_basis(basis: Basis) -> Rows:
    """Return for each generator a word that is orthogonal to all the others.

    Its inner product with its own generator is 2 if that has order two, and 1 if it has order four.
    """
    pivots, kappa, gamma = list(basis.pivots), basis.kappa, basis.gamma
    words = np.zeros_like(basis.rows)
    words[range(len(pivots)), pivots] = 1
    words[kappa:gamma, pivots[gamma:]] = -basis.rows[gamma:, pivots[kappa:gamma]].T
    return reduced(words, basis.alpha)


def halves(basis: Basis) -> Rows:
    """Return a basis, modulo the code, of the words whose double is a codeword.

    Word i has inner product 2 with generator i, and is orthogonal to the other generators.
    """
    words = dual_basis(basis)
    words[basis.gamma :] <<= 1
    return words


def index_two_words(basis: Basis, generators: Rows) -> Iterator[Rows]:
    """Yield one word for each index-2 neighbor in reach of these independent halves of codewords."""
    for word in itertools.islice(_subset_sums(generators, basis.alpha), 1, None):
        if not norms(word, basis.alpha):
            yield word
            yield reduced(word + _dropped(basis, word), basis.alpha)


def index_four_words(basis: Basis) -> Iterator[Rows]:
    """Yield one word for each neighbor that Theorem 6 gives at index 4."""
    alpha, fours = basis.alpha, dual_basis(basis)[basis.gamma :]
    twos = halves(basis)
    # A word and its negative give the same codes, so let the first odd coefficient be 1.
    for first, lead in enumerate(fours):
        free = np.vstack([twos[: basis.gamma + first], twos[basis.gamma + first + 1 :], fours[first + 1 :]])
        # The norm must be even. That is linear: one generator of odd norm is set by the others,
        # where skipping the bad sums could take exponential time to reach a good one.
        odd = np.flatnonzero(norms(free, alpha) % 2)
        if not len(odd):
            continue
        unit = basis.rows[basis.gamma + first]
        for rest in _subset_sums(np.delete(free, odd[0], axis=0), alpha):
            word = reduced(lead + rest, alpha)
            if norms(word, alpha) % 2:
                word = reduced(word + free[odd[0]], alpha)
            # Adding k times the generator changes the norm by 2 k.
            k = int(norms(word, alpha)) // 2
            yield reduced(word + np.uint8(k) * unit, alpha)
            yield reduced(word + np.uint8(k + 2) * unit, alpha)


def neighbors(basis: Basis, index: int) -> Iterator[Basis]:
    """Yield each neighbor of index 2, or of index 4, once."""
    words = index_two_words(basis, halves(basis)) if index == 2 else index_four_words(basis)
    return (neighbor(basis, word) for word in words)


def _dropped(basis: Basis, word: Rows) -> Rows:
    """Return a generator that is not orthogonal to the word."""
    row: Rows = basis.rows[inner_products(basis.rows, word[None], basis.alpha).argmax()]
    return row


def _subset_sums(rows: Rows, alpha: int) -> Iterator[Rows]:
    """Yield the sum of each subset of the rows, the empty one first."""
    total = np.zeros(rows.shape[1], np.uint8)
    yield total
    for step in range(1, 1 << len(rows)):
        # In the Gray code of the step, its lowest set bit flips, to the opposite of the bit above.
        i = (step & -step).bit_length() - 1
        total = reduced(total - rows[i] if step >> i & 2 else total + rows[i], alpha)
        yield total
