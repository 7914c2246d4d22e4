"""The number of codewords of each value, by whichever method is estimated to be cheapest."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Mapping
from math import isqrt
from typing import NamedTuple

from z2z4._algebra import Basis, dual, is_self_dual, summands
from z2z4._errors import InputError
from z2z4._settings import Poll, check_steps, never
from z2z4._weights.gleason import GleasonMethod
from z2z4._weights.macwilliams import dual_compositions, krawtchouk_sums
from z2z4._weights.metrics import (
    LEE,
    VALUES,
    Composition,
    Values,
    composition,
    composition_values,
    largest_value,
)
from z2z4._weights.plans import code_cost, is_small
from z2z4._weights.tally import FEW_STEPS, enumerated, enumeration_cost

DISTRIBUTION_ALGORITHMS = (None, "enumerate", "dual", "gleason")

#: One operation on Python's integers, in steps of the kernel.
_STEPS_AN_OPERATION = 2**9

Counts = dict[int, int]


class _Method(NamedTuple):
    cost: int
    run: Callable[[], Counts]


def compositions(counts: Mapping[int, int], beta: int) -> dict[Composition, int]:
    return {composition(value, beta): count for value, count in counts.items()}


def dual_cost(basis: Basis, values: Values) -> int:
    """Estimate the steps to list the dual and to transform its counts."""
    n, redundancy = basis.binary_length, basis.binary_length - basis.dimension
    listing = enumeration_cost(n, redundancy, basis.beta - basis.gamma - basis.delta + basis.kappa)
    if values == LEE:
        operations = n * min(n, 1 << redundancy, 2 * isqrt(n * redundancy) + 1)
    else:
        operations = (basis.alpha + 1) * (basis.beta + 1) ** 2 * (basis.length + 8)
    return listing + (operations + 2**10) * _STEPS_AN_OPERATION


def distribution_cost(basis: Basis) -> int:
    """Estimate, without any work on the matrix, the steps that the Lee distribution takes at most."""
    return min(code_cost(basis), dual_cost(basis, LEE))


def _through_dual(basis: Basis, values: Values, poll: Poll) -> Counts:
    other = dual(basis)
    if values == LEE:
        found = enumerated(other, LEE, poll)
        sums = krawtchouk_sums([found.get(weight, 0) for weight in range(basis.binary_length + 1)], poll)
        return {weight: total >> other.dimension for weight, total in enumerate(sums) if total}
    theirs = compositions(enumerated(other, composition_values(basis.beta), poll), basis.beta)
    counts: Counts = defaultdict(int)
    for (ones, odd, twos), count in dual_compositions(theirs, basis.alpha, basis.beta, poll).items():
        counts[ones * values[0] + odd * values[1] + twos * values[2]] += count
    return counts


def _by_gleason(basis: Basis, poll: Poll) -> _Method:
    method = GleasonMethod(basis, poll)
    return _Method(method.cost, lambda: {w: count for w, count in enumerate(method.distribution()) if count})


def _method(basis: Basis, values: Values, algorithm: str | None, poll: Poll) -> _Method:
    """Return the method with this name, or else the cheapest that applies."""
    methods = {"enumerate": _Method(code_cost(basis), lambda: enumerated(basis, values, poll))}
    if values[1] == values[3]:
        methods["dual"] = _Method(dual_cost(basis, values), lambda: _through_dual(basis, values, poll))
    if algorithm == "gleason" or (algorithm is None and not is_small(basis)):
        if values == LEE and is_self_dual(basis):
            methods["gleason"] = _by_gleason(basis, poll) if basis.dimension else methods["enumerate"]
        elif algorithm:
            cause = "the code is not self-dual" if values == LEE else "the metric is another"
            raise InputError(f"algorithm='gleason' needs a self-dual code and Lee weights, but {cause}")
    return methods[algorithm] if algorithm else min(methods.values(), key=lambda method: method.cost)


def _convolved(first: Counts, second: Counts, poll: Poll) -> Counts:
    counts: Counts = defaultdict(int)
    for value, count in second.items():
        poll()
        for other, times in first.items():
            counts[value + other] += count * times
    return counts


def value_counts(
    basis: Basis, values: Values, what: str, algorithm: str | None = None, poll: Poll = never
) -> Counts:
    """Return the nonzero counts, by value. `what` names the result in a refusal."""
    if algorithm is None and code_cost(basis) <= FEW_STEPS:
        check_steps(code_cost(basis), what)
        return enumerated(basis, values, poll)
    parts = Counter([basis] if algorithm else (part for part, _ in summands(basis) if part.dimension))
    methods = {part: _method(part, values, algorithm, poll) for part in parts}
    check_steps(sum(method.cost for method in methods.values()), what)
    counts = {0: 1}
    for part, copies in parts.items():
        found = methods[part].run()
        for _ in range(copies):
            check_steps(len(counts) * len(found), what)
            counts = _convolved(counts, found, poll)
    return counts


def weight_distribution(
    basis: Basis, metric: str = "lee", algorithm: str | None = None, poll: Poll = never
) -> list[int]:
    values = LEE if metric == "hamming" and not basis.beta else VALUES[metric]
    counts = [0] * (largest_value(basis, values) + 1)
    for weight, count in value_counts(basis, values, "the weight distribution", algorithm, poll).items():
        counts[weight] = count
    return counts
