"""The number of codewords of each value, by visiting them all."""

from __future__ import annotations

from collections import Counter

import numpy as np

from z2z4._algebra import Basis, Rows, all_ones, combine, divide
from z2z4._errors import LimitError
from z2z4._kernels.enumeration import Packed, Tally
from z2z4._settings import Poll, progress
from z2z4._weights.jobs import Job, jobs_of, limbs_of, run_jobs, words_in
from z2z4._weights.metrics import LEE, Values, largest_value, signed_digit

#: Up to this many steps, nothing is gained by planning.
FEW_STEPS = 2**17

_TABLE_BITS = 11
_MOST_VALUES = 2**22
_LARGEST_PAIRED_RADIX = 300


def enumeration_cost(binary_length: int, dimension: int, delta: int) -> int:
    """Estimate the steps, of 64 bits each. Negation halves the words of order four."""
    return limbs_of(binary_length) * ((1 << dimension) + (1 << dimension - delta)) // 2


def table_split(kinds: bytes) -> int:
    """Return how many of these free rows make up side 0: half of the bits, or what a table holds."""
    wanted, bits, split = min(_TABLE_BITS, (len(kinds) + kinds.count(b"4") + 1) // 2), 0, 0
    while bits < wanted:
        bits += 1 + (kinds[split] == ord("4"))
        split += 1
    return split


def free_kinds(basis: Basis) -> bytes:
    return b"2" * basis.gamma + b"4" * basis.delta


def _modulo_all_ones(basis: Basis) -> tuple[Rows, bytes] | None:
    """Return rows that give one word of each pair w, w + (1...1 | 2...2), if the code has such pairs."""
    (message,), remainder = divide(basis, all_ones(basis.alpha, basis.beta)[None])
    if remainder.any():
        return None
    i, kinds = int(np.flatnonzero(message)[0]), free_kinds(basis)
    rows, kinds = np.delete(basis.rows, i, axis=0), kinds[:i] + kinds[i + 1 :]
    if i < basis.gamma:
        return rows, kinds
    # It is twice a codeword, which then needs only the coefficients 0 and 1.
    return np.vstack([combine(basis, message[None] >> 1), rows]), b"2" + kinds


def enumerated(basis: Basis, values: Values, poll: Poll) -> dict[int, int]:
    """Return the nonzero counts, by value. Values that tell 1 from 3 must be `complete_values`."""
    rows, kinds, n = basis.rows, free_kinds(basis), basis.binary_length
    steps = enumeration_cost(n, basis.dimension, basis.delta)
    halved = _modulo_all_ones(basis) if values == LEE and steps > FEW_STEPS else None
    if halved:
        rows, kinds = halved
    packed = Packed(rows, basis.alpha, kinds, (), table_split(kinds), values)
    counts = _counted(packed, largest_value(basis, values) + 1, limbs_of(n), steps, poll)
    if halved:
        return dict(Counter(counts) + Counter({n - w: count for w, count in counts.items()}))
    if values[1] == values[3]:
        return counts
    # The kernel gave a word and its negative one value, and so may have the sign of the last digit wrong.
    negated = {v - 2 * signed_digit(v, values[2]): count for v, count in counts.items()}
    return {value: count // 2 for value, count in (Counter(counts) + Counter(negated)).items()}


def _counted(packed: Packed, radix: int, limbs: int, steps: int, poll: Poll) -> dict[int, int]:
    dense = radix <= min(_MOST_VALUES, max(1024, 8 * steps))
    digits = 2 if radix <= _LARGEST_PAIRED_RADIX and steps > FEW_STEPS else int(dense)
    left, right = packed.sizes(0, 0)[0], packed.sizes(1, 0)[0]
    if steps <= FEW_STEPS:
        tally = Tally(radix, digits, _MOST_VALUES)
        tally.add(packed, (0, 0, left, 0, 0, right))
        return tally.counts()
    idle: list[Tally] = []

    def add(job: Job) -> bool:
        try:
            tally = idle.pop()
        except IndexError:
            tally = Tally(radix, digits, _MOST_VALUES)
        fits = tally.add(packed, job)
        idle.append(tally)
        return fits

    with progress(left * right, "listing the words") as bar:
        for job, fits in run_jobs(add, jobs_of(packed, 0, limbs, steps), steps):
            if not fits:
                raise LimitError(f"the enumerator has more than {_MOST_VALUES} terms, the most it can hold")
            poll()
            bar.update(words_in(job))
    return dict(sum((Counter(tally.counts()) for tally in idle), Counter[int]()))
