"""The named, trivial and random codes."""

import itertools
from collections import Counter

import numpy as np
import pytest

import z2z4
from z2z4 import AdditiveCode, InputError, LimitError, SelfDualAdditiveCode, catalog

from reference import lee, space, words


@pytest.mark.parametrize(
    "k, kind, self_dual_type, separable",
    [
        (1, (2, 2, 1, 1, 1), "0", False),
        (2, (2, 1, 2, 0, 1), "I", True),
        (3, (4, 4, 4, 1, 2), "I", False),
        (4, (4, 6, 4, 2, 2), "I", False),
        (5, (8, 4, 6, 1, 4), "II", True),
        (6, (8, 4, 6, 1, 4), "II", False),
    ],
)
def test_codes_of_the_paper(k, kind, self_dual_type, separable):
    code = catalog.paper_code(k)
    assert (code.type(), code.self_dual_type(), code.is_separable()) == (kind, self_dual_type, separable)


@pytest.mark.parametrize(
    "p, lift", [(7, "3121"), (23, "310023330321"), (31, "3332001322023001"), (47, "331123310332331020110201")]
)
def test_lifted_qr_codes_have_the_published_generators(p, lift):
    cyclic = catalog.cyclic_code(0, p, 0, 0, [int(c) for c in lift], 1)
    assert catalog.lifted_qr_code(p) == cyclic.extended_code()


@pytest.mark.parametrize(
    "build, arguments",
    [
        (catalog.octacode, ()),
        (catalog.golay_code, ()),
        (catalog.klemm_code, (12,)),
        (catalog.lifted_qr_code, (103,)),
        (catalog.kerdock_code, (3,)),
        (catalog.repetition_code, (0, 1)),
        (catalog.reed_muller_code, (0, 2, 5)),
        (catalog.double_circulant_code, ("321", (2, 1, 1))),
    ],
)
def test_self_dual_codes_come_in_their_class(build, arguments):
    code = build(*arguments)
    assert isinstance(code, SelfDualAdditiveCode) and code.dual_code() == code


def test_klemm_code():
    assert words(catalog.klemm_code(4)) == {
        w for w in space(0, 4) if len({q % 2 for q in w}) == 1 and sum(w) % 4 == 0
    }


@pytest.mark.parametrize("alpha, beta", [*itertools.product(range(3), repeat=2)])
def test_trivial_codes(alpha, beta):
    zero, everything = (0,) * (alpha + beta), set(space(alpha, beta))
    assert words(catalog.zero_code(alpha, beta)) == {zero}
    assert words(catalog.universe_code(alpha, beta)) == everything
    assert words(catalog.repetition_code(alpha, beta)) == {zero, (1,) * alpha + (2,) * beta}
    assert words(catalog.even_weight_code(alpha, beta)) == {w for w in everything if lee(w, alpha) % 2 == 0}


def subgroups(alpha, beta):
    cyclic = {AdditiveCode([word], alpha=alpha) for word in space(alpha, beta)}
    found = set(cyclic)
    while new := {C + D for C in found for D in cyclic} - found:
        found |= new
    return found


def test_random_codes_exist_for_exactly_the_types_that_occur():
    occurring = {code.type() for code in subgroups(2, 2)}
    for rest in itertools.product(range(5), repeat=3):
        if (2, 2, *rest) in occurring:
            assert catalog.random_code(2, 2, *rest, seed=1).type() == (2, 2, *rest)
        else:
            with pytest.raises(InputError, match="no code has type"):
                catalog.random_code(2, 2, *rest)


def test_random_codes_are_uniform():
    expected = {code for code in subgroups(1, 2) if code.type() == (1, 2, 1, 1, 1)}
    drawn = Counter(catalog.random_code(1, 2, 1, 1, 1, seed=seed) for seed in range(200 * len(expected)))
    assert set(drawn) == expected and all(150 < count < 250 for count in drawn.values())


def test_every_self_dual_code_can_be_drawn():
    expected = {code for code in subgroups(2, 2) if code.is_self_dual()}
    assert {catalog.random_self_dual_code(2, 2, seed=seed) for seed in range(100)} == expected


@pytest.mark.parametrize("alpha, beta", [(0, 0), (0, 1), (2, 0), (12, 0), (0, 13), (40, 51)])
def test_random_self_dual_codes(alpha, beta):
    code = catalog.random_self_dual_code(alpha, beta, seed=3)
    assert code.dual_code() == code and code.type()[:2] == (alpha, beta)


def test_a_seed_fixes_the_code():
    for draw in catalog.random_self_dual_code, lambda *ab, seed: catalog.random_code(*ab, 3, 3, 2, seed=seed):
        assert draw(8, 8, seed=5) == draw(8, 8, seed=np.int64(5)) != draw(8, 8, seed=6)


@pytest.mark.parametrize(
    "name, arguments, message",
    [
        ("paper_code", (7,), "between 1 and 6"),
        ("klemm_code", (6,), "multiple of 4"),
        ("klemm_code", (0,), "at least 4"),
        ("lifted_qr_code", (15,), "prime"),
        ("lifted_qr_code", (17,), "7 modulo 8"),
        ("lifted_qr_code", (-1,), "prime"),
        ("zero_code", (-1, 2), "alpha"),
        ("universe_code", (1, 2.5), "beta"),
        ("random_self_dual_code", (3, 2), "even alpha"),
        ("random_code", (2, 2, 1, 1, 1, "seed"), "seed"),
    ],
)
def test_bad_parameters(name, arguments, message):
    with pytest.raises(InputError, match=message):
        getattr(catalog, name)(*arguments)


HUGE = 10**5000


@pytest.mark.parametrize(
    "name, arguments",
    {
        "klemm_code": (HUGE,),
        "lifted_qr_code": (HUGE + 7,),
        "zero_code": (HUGE, 0),
        "universe_code": (0, 8193),
        "repetition_code": (0, HUGE),
        "even_weight_code": (HUGE, 1),
        "random_code": (HUGE, 1, 1, 1, 1),
        "random_self_dual_code": (HUGE, 1),
        "hadamard_code": (1, HUGE),
        "extended_perfect_code": (1, 15),
        "reed_muller_code": (1, 1, 40),
        "kerdock_code": (14,),
        "preparata_code": (HUGE,),
        "cyclic_code": (HUGE, 1, 1, 0, 1, 1),
        "cyclic_codes": (HUGE, 1),
        "double_circulant_code": ([1] * 4097,),
    }.items(),
)
def test_a_length_beyond_the_limit_is_refused(name, arguments):
    with pytest.raises(LimitError, match="max_binary_length"):
        getattr(z2z4.catalog, name)(*arguments)
