"""The families against their known parameters."""

from math import comb

import pytest

from z2z4 import AdditiveCode, InputError, catalog

from reference import distribution, words

HADAMARD = [
    (delta, m, quaternary)
    for quaternary in (False, True)
    for m in range(1, 7)
    for delta in range(quaternary, (m + quaternary) // 2 + 1)
]


@pytest.mark.parametrize("delta, m, quaternary", HADAMARD)
def test_hadamard_and_extended_perfect_codes(delta, m, quaternary):
    code, n = catalog.hadamard_code(delta, m, quaternary), 2**m
    alpha, gamma = 0 if quaternary else n >> delta, m + 1 - 2 * delta
    assert code.type() == (alpha, (n - alpha) // 2, gamma, delta, 0 if quaternary else gamma)
    counts = distribution(words(code), code.alpha(), code.beta())
    assert (counts[0], counts[n // 2], counts[n]) == (1, 2 * n - 2, 1)
    perfect = catalog.extended_perfect_code(delta, m, quaternary)
    assert perfect == code.dual_code()
    assert m == 1 or perfect.weight_distribution()[:5] == [1, 0, 0, 0, comb(n, 3) // 4]


@pytest.mark.parametrize("delta", range(2, 6))
def test_rank_and_kernel_of_long_hadamard_codes(delta):
    image = catalog.hadamard_code(delta, 10).gray_image()
    assert (image.rank(), image.kernel_dimension()) == (11 + comb(delta, 2), 11 - delta)


@pytest.mark.parametrize("s, m", [(s, m) for m in range(1, 7) for s in range(m // 2 + 1)])
def test_reed_muller_codes(s, m):
    chain = [catalog.reed_muller_code(s, r, m) for r in range(m + 1)]
    alpha, beta = 2 ** (m - s), 2 ** (m - 1) - 2 ** (m - s) // 2
    for r, code in enumerate(chain):
        assert code.type()[:2] == (alpha, beta)
        assert code.dimension() == sum(comb(m, i) for i in range(r + 1))
        assert code.minimum_distance() == 2 ** (m - r)
        assert r == 0 or chain[r - 1].is_subcode(code)
    assert chain[0] == catalog.repetition_code(alpha, beta)
    assert chain[m - 1] == catalog.even_weight_code(alpha, beta)
    assert chain[1].is_permutation_equivalent(catalog.hadamard_code(s, m))


@pytest.mark.parametrize("m", range(2, 8))
def test_kerdock_and_preparata_codes(m):
    kerdock, preparata = catalog.kerdock_code(m), catalog.preparata_code(m)
    assert kerdock.type() == (0, 2**m, 0, m + 1, 0) and preparata == kerdock.dual_code()
    assert kerdock.minimum_distance() == 2**m - 2 ** (m // 2)
    assert preparata.minimum_distance() == (6 if m % 2 else 4)
    assert kerdock.punctured(0).is_cyclic()


def test_the_kerdock_code_needs_a_primitive_polynomial():
    # The first irreducible polynomial of degree 8 is not primitive, and would repeat columns.
    columns = set(zip(*catalog.kerdock_code(8).residue_code().gens(), strict=True))
    assert len(columns) == 256


@pytest.mark.parametrize(
    "options, rows",
    [
        ({}, "|100123, |010312, |001231"),
        ({"negacyclic": True}, "|100123, |010112, |001211"),
        ({"border": (0, 1, 2)}, "|10000111, |01002123, |00102312, |00012231"),
        ({"border": (3, -1, 0), "negacyclic": True}, "|10003333, |01000123, |00100112, |00010211"),
    ],
)
@pytest.mark.parametrize("row", ["123", [1, 2, -1]])
def test_double_circulant_codes(row, options, rows):
    assert catalog.double_circulant_code(row, **options) == AdditiveCode(rows)


@pytest.mark.parametrize(
    "name, arguments, message",
    [
        ("hadamard_code", (3, 5), "delta must be between 0 and 2"),
        ("hadamard_code", (0, 5, True), "delta must be between 1 and 3"),
        ("hadamard_code", (0, 0), "m must be at least 1"),
        ("extended_perfect_code", (1, 4, "yes"), "quaternary"),
        ("reed_muller_code", (3, 1, 5), "s must be between 0 and 2"),
        ("reed_muller_code", (1, 6, 5), "r must be between 0 and 5"),
        ("kerdock_code", (1,), "m must be at least 2"),
        ("preparata_code", (3.5,), "m must be an integer"),
        ("double_circulant_code", ([],), "empty"),
        ("double_circulant_code", ([1, 4],), "the row has 4"),
        ("double_circulant_code", ("1|21",), "binary"),
        ("double_circulant_code", ([1], (1, 2)), "corner, top row, left column"),
        ("double_circulant_code", ([1], True), "the border"),
    ],
)
def test_bad_parameters(name, arguments, message):
    with pytest.raises(InputError, match=message):
        getattr(catalog, name)(*arguments)
