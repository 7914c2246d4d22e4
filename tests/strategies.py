"""Hypothesis strategies for small matrices, codes and isometries."""

import numpy as np
from hypothesis import strategies as st

from z2z4 import AdditiveCode, Isometry


def words(alpha, beta):
    """Tuples of entries; words of order two are as likely as those of order four."""
    bits = [st.integers(0, 1)] * alpha
    return st.tuples(*bits, *[st.integers(0, 3)] * beta) | st.tuples(*bits, *[st.sampled_from((0, 2))] * beta)


@st.composite
def matrices_in(draw, alpha, beta, max_rows=4):
    rows = draw(st.lists(words(alpha, beta), max_size=max_rows))
    return np.array(rows, np.uint8).reshape(len(rows), alpha + beta)


@st.composite
def matrices(draw, max_alpha=4, max_beta=3, max_rows=4):
    """Triples (rows, alpha, beta)."""
    alpha, beta = draw(st.integers(0, max_alpha)), draw(st.integers(0, max_beta))
    return draw(matrices_in(alpha, beta, max_rows)), alpha, beta


def codes_in(alpha, beta, max_rows=4):
    return matrices_in(alpha, beta, max_rows).map(lambda rows: AdditiveCode(rows, alpha=alpha))


def codes(max_alpha=4, max_beta=3, max_rows=4):
    return matrices(max_alpha, max_beta, max_rows).map(lambda m: AdditiveCode(m[0], alpha=m[1]))


@st.composite
def isometries(draw, alpha, beta):
    places = draw(st.permutations(range(alpha))) + draw(st.permutations(range(alpha, alpha + beta)))
    signs = draw(st.tuples(*[st.sampled_from((1, -1))] * beta))
    return Isometry(places, (1,) * alpha + signs, alpha=alpha)


def shaped_code(seed, longest=14, most_rows=7):
    """A seeded code of any shape: dense or sparse, with rows of order two, and with even columns."""
    source = np.random.default_rng(seed)
    alpha, beta = source.integers(0, longest + 1, 2) * (source.random(2) < 0.8)
    rows = source.integers(0, 4, (source.integers(1, most_rows + 1), alpha + beta))
    rows[source.random(len(rows)) < source.choice([0, 0.5, 0.9]), alpha:] *= 2
    rows[:, alpha:] *= 1 + (source.random(beta) < source.choice([0, 0, 0.4]))
    rows *= source.random(rows.shape) < source.choice([1, 1, 0.4])
    rows[:, :alpha] %= 2
    code = AdditiveCode(rows % 4, alpha=alpha)
    return code.even_subcode() if source.random() < 0.25 else code
