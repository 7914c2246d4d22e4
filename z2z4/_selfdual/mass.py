"""The number of self-dual codes. The manual's page on the mass formula proves what is used here."""

from __future__ import annotations

from collections.abc import Iterator
from typing import SupportsIndex

from z2z4._arguments import flag, lengths, shown
from z2z4._settings import check_steps


def mass(alpha: SupportsIndex, beta: SupportsIndex, antipodal: bool | None = None) -> int:
    r"""Return the number of distinct self-dual codes in :math:`Z_2^\alpha \times Z_4^\beta`.

    Equivalent codes count separately, so this is the sum of
    :math:`\alpha!\,\beta!\,2^\beta / |\mathrm{Aut}\,C|` over the classes.

    Parameters
    ----------
    alpha, beta : int
        The numbers of binary and quaternary coordinates. An odd `alpha` gives 0.
    antipodal : bool, optional
        True counts only the codes of Types I and II, False only those of Type 0.

    Examples
    --------
    >>> mass(2, 2), mass(2, 2, antipodal=False)
    (3, 2)
    >>> mass(8, 0)
    135
    """
    alpha, beta = lengths(alpha, beta)
    wanted = None if antipodal is None else flag(antipodal, "antipodal")
    if alpha % 2:
        return 0
    n = alpha + 2 * beta
    # There are O(n) additions of numbers of about n^2 / 8 bits.
    check_steps(n**3 // 32, f"the mass for alpha = {shown(alpha)}, beta = {shown(beta)}")
    kappa = alpha // 2
    if kappa == 0:
        return 0 if wanted is False else _lifts(beta, 0, doubly_even=True)
    count = _lifts(beta, kappa - 1, doubly_even=wanted is True)
    if wanted is False:
        count -= _lifts(beta, kappa - 1, doubly_even=True)
    for i in range(1, kappa):
        count += count << i
    return count


def _lifts(beta: int, free_bits: int, *, doubly_even: bool) -> int:
    """Sum 2^(delta * free_bits + delta (delta + 1) / 2) over all residue codes."""
    counts = residue_counts(beta, doubly_even=doubly_even)
    return sum(count << (delta * free_bits + delta * (delta + 1) // 2) for delta, count in enumerate(counts))


def residue_counts(length: int, *, doubly_even: bool) -> Iterator[int]:
    """Count the self-orthogonal, or doubly-even, binary codes of dimension 0, 1, 2, ..."""
    if length == 0:
        yield 1
        return
    # The words of even weight, modulo the all-ones word, carry a form of rank 2 m.
    m = (length - 1) // 2
    if doubly_even and length % 4 != 2:
        subspaces = _singular_counts(m, 1 if length % 8 in (0, 1, 7) else -1)
    else:
        subspaces = _singular_counts(m, 0)
    if length % 2 or (doubly_even and length % 4 == 2):
        yield from subspaces
        return
    # A subspace of dimension k lifts to 2^k codes without the all-ones word, and one with it.
    previous = 0
    for k, count in enumerate(subspaces):
        yield (count << k) + previous
        previous = count
    yield previous


def _singular_counts(m: int, sign: int) -> Iterator[int]:
    """Count by dimension the subspaces of F_2^(2m) on which a non-degenerate form vanishes.

    The form is quadratic of the given sign, or alternating if the sign is 0.
    """
    count = 1
    for k in range(m if sign < 0 else m + 1):
        if k:
            # Multiply by the number of nonzero singular vectors in dimension 2 r.
            r = m - k + 1
            if sign:
                count = (count << r) - sign * count
                count = (count << (r - 1)) + sign * count
            else:
                count = (count << 2 * r) - count
            count = _exact_quotient(count, k)
        yield count


def _exact_quotient(multiple: int, k: int) -> int:
    """Divide by 2^k - 1 with a few shifts, where long division would take quadratic time."""
    # Modulo a power of two, 1 / (1 - 2^k) is (1 + 2^k) (1 + 2^2k) (1 + 2^4k) ...
    bits = multiple.bit_length()
    mask = (1 << bits) - 1
    while k < bits:
        multiple = (multiple + (multiple << k)) & mask
        k *= 2
    return -multiple & mask
