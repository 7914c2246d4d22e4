"""Classification from nothing, on two processes."""

from collections.abc import Iterator

from z2z4 import atlas, classify, config

import peers
from harness import Row, agree, beside, duration, in_fresh_process, time_and_memory, timed

EVERY_CELL = """
result = []
for n in range(2, 25, 2):
    begun = time.perf_counter()
    classes = sum(len(classify(n - 2 * beta, beta)) for beta in range(n // 2 + 1))
    result.append([classes, time.perf_counter() - begun])
"""


def cost_of_a_class(what: str, classes: int, seconds: float) -> Row:
    return Row(f"For each class: {what}, {classes:,} classes", duration(seconds / classes), "", "", "", None)


def rows() -> Iterator[Row]:
    seconds, megabytes, by_length = in_fresh_process(EVERY_CELL, "config.workers = 2")
    agree(sum(classes for classes, _ in by_length), 5202, "the classes through length 24")
    yield time_and_memory("Every cell with n ≤ 24, 5,202 classes", seconds, megabytes, 45, 1000)
    for n in 20, 24:
        yield cost_of_a_class(f"all of n = {n}", *by_length[n // 2 - 1])
    with config(workers=2):
        classify(2, 2)
        seconds, found = timed(lambda: classify(20, 4))
        agree(len(found), len(atlas.codes(20, 4)), "(20, 4)")
        yield cost_of_a_class("the cell (20, 4) of n = 28", len(found), seconds)
        seconds, found = timed(lambda: classify(16, 0), repeat=3)
    if peer := peers.sage("len(list(codes.databases.self_orthogonal_binary_codes(16, 8, 2, equal=True)))"):
        agree(len(found), peer[2], "the binary codes of length 16")
    yield beside("Binary self-dual codes of length 16", seconds, peer and peer[:2], times=100)
