"""Sums, projections, subcodes and direct summands, all from the generators."""

from collections.abc import Sequence

import numpy as np

from z2z4._algebra.basis import Basis, contains, span
from z2z4._algebra.duality import is_self_orthogonal, kernel_subcode, orthogonal_subcode
from z2z4._algebra.rows import Rows, all_ones, reduced, weights
from z2z4._errors import InputError
from z2z4._settings import check_length


def code_sum(first: Basis, second: Basis) -> Basis:
    return span(np.concatenate([first.rows, second.rows]), first.alpha)


def side_by_side(left: Rows, left_alpha: int, right: Rows, right_alpha: int) -> Rows:
    """Join words (x|y) and (x'|y') as (x x' | y y')."""
    parts = left[..., :left_alpha], right[..., :right_alpha], left[..., left_alpha:], right[..., right_alpha:]
    return np.concatenate(parts, axis=-1)


def direct_sum(first: Basis, second: Basis) -> Basis:
    check_length(first.binary_length + second.binary_length)
    left = np.pad(first.rows, ((0, len(second.rows)), (0, 0)))
    right = np.pad(second.rows, ((len(first.rows), 0), (0, 0)))
    return span(side_by_side(left, first.alpha, right, second.alpha), first.alpha + second.alpha)


def restricted(basis: Basis, positions: Sequence[int]) -> Basis:
    """Return the projection on these positions, of which the binary ones come first."""
    return span(basis.rows[:, list(positions)], sum(j < basis.alpha for j in positions))


def binary_part(basis: Basis) -> Basis:
    return restricted(basis, range(basis.alpha))


def quaternary_part(basis: Basis) -> Basis:
    return restricted(basis, range(basis.alpha, basis.length))


def order_two_subcode(basis: Basis) -> Basis:
    rows = basis.rows.copy()
    rows[basis.gamma :] <<= 1
    return span(reduced(rows, basis.alpha), basis.alpha)


def even_subcode(basis: Basis) -> Basis:
    # The inner product of a word with (1...1 | 2...2) is twice its weight.
    return orthogonal_subcode(basis, all_ones(basis.alpha, basis.beta)[None])


def doubly_even_subcode(basis: Basis) -> Basis:
    """Lemma 7: on a binary self-orthogonal code, the weight modulo 4 is a homomorphism."""
    if basis.beta or not is_self_orthogonal(basis):
        raise InputError(
            "the doubly-even words are known to form a subcode only in a binary self-orthogonal code, "
            f"and this one {'has quaternary coordinates' if basis.beta else 'is not self-orthogonal'}"
        )
    return kernel_subcode(basis, reduced(weights(basis.rows, basis.alpha)[:, None], 0))


def is_separable(basis: Basis) -> bool:
    # The canonical rows of a product are those of its factors.
    binary, quaternary = basis.rows[:, : basis.alpha], basis.rows[:, basis.alpha :]
    return not (binary.any(axis=1) & quaternary.any(axis=1)).any()


def is_antipodal(basis: Basis) -> bool:
    return bool(contains(basis, all_ones(basis.alpha, basis.beta)[None])[0])


def summands(basis: Basis) -> list[tuple[Basis, tuple[int, ...]]]:
    """Return the indecomposable direct summands and their positions, in the order of the first position.

    The canonical rows of a direct sum are those of its summands, so the summands are the connected
    components of the supports of the rows.
    """
    packed = np.packbits(basis.rows != 0, axis=1, bitorder="little")
    components: list[tuple[int, list[int]]] = []
    covered = 0
    for i, row in enumerate(packed):
        support, members = int.from_bytes(row.tobytes(), "little"), [i]
        if support & covered:
            apart = []
            for other in components:
                if other[0] & support:
                    support |= other[0]
                    members += other[1]
                else:
                    apart.append(other)
            components = apart
        covered |= support
        components.append((support, members))
    if len(components) == 1 and covered.bit_count() == basis.length:
        return [(basis, tuple(range(basis.length)))]
    blocks = [
        (np.flatnonzero(basis.rows[members].any(axis=0)).tolist(), members) for _, members in components
    ]
    blocks += [([j], []) for j in range(basis.length) if not covered >> j & 1]
    return [
        (span(basis.rows[members][:, positions], sum(j < basis.alpha for j in positions)), tuple(positions))
        for positions, members in sorted(blocks)
    ]
