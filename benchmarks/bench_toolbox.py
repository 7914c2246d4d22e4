"""Rank and kernel, the distances of two families, the covering radius and decoding."""

from collections.abc import Iterable, Iterator
from itertools import combinations, count

import numpy as np

from z2z4 import AdditiveCode, MixedWord, catalog

from harness import Row, agree, beside, in_fresh_process, time_and_memory, timed


def reduce(value: int, echelon: dict[int, int]) -> int:
    while value and (row := echelon.get(value.bit_length())):
        value ^= row
    return value


def echelon_of(values: Iterable[int], start: dict[int, int]) -> dict[int, int]:
    echelon = dict(start)
    for value in values:
        if value := reduce(value, echelon):
            echelon[value.bit_length()] = value
    return echelon


def plain_rank_and_kernel(code: AdditiveCode) -> tuple[int, int]:
    """Form the product of every two generators, with Python's integers as vectors of bits."""
    alpha, beta, gamma = code.type()[:3]
    matrix = np.asarray(code.generator_matrix())

    def packed(bits: np.ndarray) -> int:
        return int("".join(map(str, bits)), 2)

    odd = [packed(row[alpha:] & 1) for row in matrix[gamma:]]
    halves = [packed(row[alpha:] >> 1) for row in matrix[:gamma] if not row[:alpha].any()]
    torsion = echelon_of(odd + halves, {})
    for top in sorted(torsion):  # Reduce fully, so that a word names the rows to subtract from it.
        for other in torsion:
            if other > top and torsion[other] >> top - 1 & 1:
                torsion[other] ^= torsion[top]
    pivots = sum(1 << top - 1 for top in torsion)

    def remainder(value: int) -> int:
        while value & pivots:
            value ^= torsion[(value & pivots).bit_length()]
        return value

    classes = [[remainder(u & v) for v in odd] for u in odd]
    gained = echelon_of((c for i, row in enumerate(classes) for c in row[:i]), {})
    joined = (int.from_bytes(b"".join(c.to_bytes(beta // 8 + 1) for c in row)) for row in classes)
    return code.dimension() + len(gained), code.dimension() - len(echelon_of(joined, {}))


def distance_by_listing(code: AdditiveCode) -> int:
    return min(weight for word in code if (weight := word.weight()))


def distance_by_trial(code: AdditiveCode) -> int:
    """Try all words of weight 1, then 2, and so on."""
    image, n = code.gray_image(), code.binary_length()
    return next(
        weight
        for weight in count(1)
        for support in combinations(range(n), weight)
        if [int(i in support) for i in range(n)] in image
    )


def rank_and_kernel(code: AdditiveCode) -> tuple[int, int]:
    image = code.gray_image()
    return image.rank(), image.kernel_dimension()


def compared(work, code, ours, name, baseline, target: float) -> Row:
    # A copy has an empty cache.
    seconds, found = timed(lambda: ours(AdditiveCode(code)), repeat=3)
    plain, expected = timed(lambda: baseline(code))
    agree(found, expected, work)
    return beside(work, seconds, (name, plain), within=target)


def rows() -> Iterator[Row]:
    for name, code in (
        ("a random code of type (0, 1024; 0, 512; 0)", catalog.random_code(0, 1024, 0, 512, 0, seed=0)),
        ("`extended_perfect_code(5, 11)`", catalog.extended_perfect_code(5, 11)),
    ):
        work = f"Rank and kernel of {name}, n = 2,048"
        yield compared(work, code, rank_and_kernel, "all products, in Python", plain_rank_and_kernel, 3)
    for name, code, peer, baseline in (
        ("hadamard_code(3, 11)", catalog.hadamard_code(3, 11), "listing the words", distance_by_listing),
        (
            "extended_perfect_code(2, 6)",
            catalog.extended_perfect_code(2, 6),
            "trying the light words",
            distance_by_trial,
        ),
    ):
        yield compared(f"Distance of `{name}`", code, AdditiveCode.minimum_distance, peer, baseline, 1)

    setup = "C = catalog.random_code(20, 16, 10, 8, 8, seed=0)"
    seconds, megabytes, radius = in_fresh_process("result = C.covering_radius()", setup)
    work = f"Covering radius {radius} of a random type (20, 16; 10, 8; 8), 2^26 cosets"
    yield time_and_memory(work, seconds, megabytes, 30, 200)

    code = catalog.lifted_qr_code(47)
    sent = code.random_element(seed=0)
    received = sent + MixedWord("|" + "100000300000" * 4)
    seconds, decoded = timed(lambda: AdditiveCode(code).decode_to_code(received))
    agree(decoded, sent, "decoding")
    yield beside("Decoding eight errors in the lifted QR code of length 48", seconds, None, within=1)
