import itertools
from fractions import Fraction
from math import prod

import numpy as np
import pytest
from self_dual_reference import SMALL_SPACES, all_self_dual, type_of

from z2z4 import InputError, LimitError, mass
from z2z4._selfdual.mass import _exact_quotient, residue_counts


@pytest.mark.parametrize(("alpha", "beta"), SMALL_SPACES)
def test_the_mass_counts_the_codes(alpha, beta):
    types = [type_of(words, alpha) for words in all_self_dual(alpha, beta)]
    assert mass(alpha, beta) == len(types)
    assert mass(alpha, beta, antipodal=False) == types.count("0")
    assert mass(alpha, beta, antipodal=True) == len(types) - types.count("0")
    assert mass(alpha + 1, beta) == 0


@pytest.mark.parametrize(("length", "divisor"), [*itertools.product(range(9), (2, 4)), (9, 4)])
def test_residue_counts_against_a_list_of_the_codes(length, divisor):
    allowed = [v for v in range(1, 1 << length) if v.bit_count() % divisor == 0]
    level, counts = {frozenset({0}): allowed}, []
    while level:
        counts.append(len(level))
        larger = {}
        for code, candidates in level.items():
            for v in candidates:
                grown = code | {v ^ w for w in code}
                if grown not in larger:
                    larger[grown] = [u for u in candidates if (u & v).bit_count() % 2 == 0 and u not in grown]
        level = larger
    assert list(residue_counts(length, doubly_even=divisor == 4)) == counts


@pytest.mark.parametrize("length", range(8, 200, 8))
def test_the_classical_counts_of_binary_codes(length):
    product = prod(2**i + 1 for i in range(1, length // 2))
    assert mass(length, 0) == list(residue_counts(length, doubly_even=False))[-1] == product
    doubly_even = list(residue_counts(length, doubly_even=True))[-1]
    assert Fraction(doubly_even, product) == Fraction(2, 2 ** (length // 2 - 1) + 1)


def test_exact_quotient():
    for k, quotient in itertools.product((1, 2, 5, 64, 301), (0, 1, 2**64, 3**500)):
        assert _exact_quotient(quotient * (2**k - 1), k) == quotient


def test_arguments():
    assert type(mass(np.int8(100), np.int8(100))) is int
    assert mass(np.int8(100), np.int8(100)) == mass(100, 100)
    for arguments in [(-2, 1), (2, 1.0), ("2", 1), (2, 2, "yes")]:
        with pytest.raises(InputError):
            mass(*arguments)
    with pytest.raises(LimitError):
        mass(10**9, 10**9)
