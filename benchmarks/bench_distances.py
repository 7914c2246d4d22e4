"""Minimum distances on one thread, beside GUAVA."""

from collections.abc import Iterator
from itertools import count

from z2z4 import AdditiveCode, catalog, config

import peers
from harness import Row, agree, beside, duration, timed


def distance(code: AdditiveCode) -> tuple[float, int]:
    return timed(lambda: AdditiveCode(code).minimum_distance(), repeat=3)


def binary(n: int, k: int, seed: int = 0) -> AdditiveCode:
    return catalog.random_code(n, 0, k, 0, k, seed=seed)


def rows() -> Iterator[Row]:
    with config(workers=1):
        for n, k in (112, 56), (120, 60), (120, 50):
            # In turns, so that a slow spell of the machine falls on both.
            rounds = [(distance(binary(n, k)), peers.guava_distance(binary(n, k))) for _ in range(3)]
            seconds, d = min(ours for ours, _ in rounds)
            if peer := min((theirs for _, theirs in rounds if theirs), default=None):
                agree(d, peer[2], f"[{n}, {k}]")
            yield beside(f"Random binary [{n}, {k}], d = {d}", seconds, peer and peer[:2], times=10)
        for shape in (0, 56, 0, 28, 0), (32, 40, 16, 20, 16):
            code = catalog.random_code(*shape, seed=0)
            seconds, d = distance(code)
            twin = next(other for seed in count() if (other := binary(112, 56, seed)).minimum_distance() == d)
            own, _ = distance(twin)
            peer, ratio = f"our binary [112, 56, {d}]: {duration(own)}", f"{seconds / own:.2g}× as long"
            work = f"Random type {code.type()}, d = {d}"
            yield Row(work, duration(seconds), peer, ratio, "within 2×", seconds <= 2 * own)
