"""Slow and obvious: a word is a tuple, binary entries first, and a code is a frozenset of words."""

import itertools

import numpy as np


def moduli(alpha, length):
    return [2] * alpha + [4] * (length - alpha)


def space(alpha, beta):
    return itertools.product(*map(range, moduli(alpha, alpha + beta)))


def plus(u, v, alpha):
    return tuple((a + b) % m for a, b, m in zip(u, v, moduli(alpha, len(u)), strict=True))


def inner(u, v, alpha):
    return sum(a * b * 4 // m for a, b, m in zip(u, v, moduli(alpha, len(u)), strict=True)) % 4


def lee(word, alpha):
    return sum(min(a, m - a) for a, m in zip(word, moduli(alpha, len(word)), strict=True))


def gray(word, alpha):
    return tuple(word[:alpha]) + sum(((a // 2, (a + 1) // 2 % 2) for a in word[alpha:]), ())


def generated(rows, alpha, beta):
    found = {(0,) * (alpha + beta)}
    for row in rows:
        for _ in range(3):
            found |= {plus(word, tuple(map(int, row)), alpha) for word in found}
    return frozenset(found)


def orthogonal(rows, alpha, beta):
    rows = [tuple(map(int, row)) for row in rows]
    return frozenset(v for v in space(alpha, beta) if not any(inner(v, row, alpha) for row in rows))


def words(code):
    """The words of one of our codes, from its generators alone."""
    return generated(code.gens(), code.alpha(), code.beta())


def distribution(found, alpha, beta):
    weights = [lee(word, alpha) for word in found]
    return [weights.count(w) for w in range(alpha + 2 * beta + 1)]


def signed_permutations(alpha, beta):
    for bits in itertools.permutations(range(alpha)):
        for digits in itertools.permutations(range(alpha, alpha + beta)):
            for signs in itertools.product((1, -1), repeat=beta):
                yield bits + digits, (1,) * alpha + signs


def image(word, permutation, signs, alpha):
    signed = [s * a % m for s, a, m in zip(signs, word, moduli(alpha, len(word)), strict=True)]
    return tuple(signed[permutation.index(place)] for place in range(len(word)))


TABLES = {"lee": (1, (0, 1, 2, 1)), "hamming": (1, (0, 1, 1, 1)), "euclidean": (2, (0, 1, 4, 1))}


def word_array(code):
    """All words of a code of up to some 2^20, as an array: every combination of its generators."""
    found = np.zeros((1, code.length()), np.uint8)
    for word in code.gens():
        row = np.array(tuple(word), np.uint8)
        found = np.concatenate([found + np.uint8(k) * row for k in range(word.order())])
    return found % np.array(moduli(code.alpha(), code.length()), np.uint8)


def weight_array(found, alpha, metric="lee"):
    bit, table = TABLES[metric]
    return bit * found[:, :alpha].sum(1, int) + np.array(table, np.uint8)[found[:, alpha:]].sum(1, int)
