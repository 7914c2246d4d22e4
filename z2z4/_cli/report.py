"""The report of ``z2z4 describe``: each part that is within reach, and the names of the others."""

from __future__ import annotations

import textwrap
from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple

from z2z4 import atlas
from z2z4._codes.additive import AdditiveCode
from z2z4._codes.self_dual import SelfDualAdditiveCode
from z2z4._errors import LimitError

_WIDTH, _MARGIN = 100, 19
_MOST_TERMS, _MOST_DIGITS = 30, 60
_BOUNDS_SECONDS = 1
_GLEASON_GENERATORS = {
    "0": "f = x^2 + y^2, g = y (x - y)",
    "I": "f = x^2 + y^2, g = x^2 y^2 (x^2 - y^2)^2",
    "II": "f = x^8 + 14 x^4 y^4 + y^8, g = x^4 y^4 (x^4 - y^4)^4",
}
#: Every object has these keys, with null for what does not apply or was left out.
_KEYS = (
    *("self_dual_type", "euclidean_type", "weight_distribution", "gleason_decomposition", "minimum_distance"),
    *("minimum_distance_bounds", "automorphism_group_order", "gray_image", "atlas_label"),
)


class _Part(NamedTuple):
    title: str
    text: str
    facts: dict[str, Any]


def _number(value: int) -> str:
    digits = str(value)
    return digits if len(digits) <= _MOST_DIGITS else f"{digits[:20]}...({len(digits)} digits)"


def _polynomial(terms: Iterable[tuple[int, int, int]], names: str) -> str:
    """Write terms (coefficient, exponent, exponent), keeping the spaces within a term from breaking."""
    written = []
    for coefficient, *exponents in terms:
        powers = [name + f"^{e}" * (e > 1) for name, e in zip(names, exponents, strict=True) if e]
        factors = [_number(abs(coefficient))] * (abs(coefficient) != 1 or not powers) + powers
        written.append("\xa0".join(["-" if coefficient < 0 else "+", *factors]))
    if len(written) > _MOST_TERMS:
        written[_MOST_TERMS // 2 :] = [f"+ ... ({len(written)} terms; --json has them all)"]
    return " ".join(written).removeprefix("+\xa0")


def _yes(answer: bool) -> str:
    return "yes" if answer else "no"


def _structure(code: AdditiveCode) -> Iterator[_Part]:
    size = f"2^{code.dimension()} words, binary length {code.binary_length()}"
    facts = {"code": code.to_text(), "type": code.type(), "cardinality": code.cardinality()}
    yield _Part("type", f"{code.type()}: {size}", facts)
    if not isinstance(code, SelfDualAdditiveCode):
        text = "no, but self-orthogonal" if code.is_self_orthogonal() else "no"
        yield _Part("self-dual", text, {"self_dual": False})
    else:
        kind, euclidean = code.self_dual_type(), code.euclidean_type()
        both = f" by Lee weights, Type {euclidean} by Euclidean weights" * (not code.alpha())
        facts = {"self_dual": True, "self_dual_type": kind, "euclidean_type": euclidean}
        yield _Part("self-dual", f"yes, Type {kind}{both}", facts)
    yield _Part("separable", _yes(code.is_separable()), {"separable": code.is_separable()})
    yield _Part("antipodal", _yes(code.is_antipodal()), {"antipodal": code.is_antipodal()})
    standard, isometry = code.standard_form()
    text = repr(standard.generator_matrix()).replace("print shows it whole", "--json has it whole")
    if isometry.permutation != tuple(range(code.length())):
        text += "\nafter a permutation of the coordinates"
    facts = {"standard_form": standard.to_text(), "standard_permutation": isometry.permutation}
    yield _Part("standard form", text, facts)


def _enumerator(code: AdditiveCode) -> Iterator[_Part]:
    counts, n = code.weight_distribution(), code.binary_length()
    text = _polynomial(((count, n - w, w) for w, count in enumerate(counts) if count), "xy")
    yield _Part("weight enumerator", text, {"weight_distribution": counts})
    if isinstance(code, SelfDualAdditiveCode):
        terms = [(c, i, j) for (i, j), c in code.gleason_decomposition().items()]
        text = f"{_polynomial(terms, 'fg')}\nwhere {_GLEASON_GENERATORS[code.self_dual_type()]}"
        yield _Part("Gleason form", text, {"gleason_decomposition": [[i, j, c] for c, i, j in terms]})


def _distance(code: AdditiveCode) -> Iterator[_Part]:
    if not code.dimension():
        yield _Part("minimum distance", "none: there is no nonzero word", {})
        return
    try:
        lower = upper = code.minimum_distance()
    except LimitError:
        lower, upper = code.minimum_distance_bounds(_BOUNDS_SECONDS)
    text = str(lower) if lower == upper else f"between {lower} and {upper}"
    facts = {"minimum_distance": lower if lower == upper else None, "minimum_distance_bounds": (lower, upper)}
    yield _Part("minimum distance", text, facts)
    if lower < upper:
        raise LimitError


def _group(code: AdditiveCode) -> Iterator[_Part]:
    order = code.automorphism_group_order()
    yield _Part("group order", _number(order), {"automorphism_group_order": order})


def _gray_image(code: AdditiveCode) -> Iterator[_Part]:
    image = code.gray_image()
    facts = {"linear": image.is_linear(), "rank": image.rank(), "kernel_dimension": image.kernel_dimension()}
    text = "nonlinear, rank {rank}, kernel of dimension {kernel_dimension}".format(**facts)
    if image.is_linear():
        text = f"linear [{image.length()}, {image.rank()}]" + ", self-dual" * image.is_self_dual()
    yield _Part("Gray image", text, {"gray_image": facts})


def _label(code: AdditiveCode) -> Iterator[_Part]:
    if isinstance(code, SelfDualAdditiveCode) and code.binary_length() <= atlas.max_binary_length():
        label = atlas.identify(code)
        yield _Part("atlas label", label, {"atlas_label": label})


_SECTIONS: dict[str, Callable[[AdditiveCode], Iterator[_Part]]] = {
    "structure": _structure,
    "weight enumerator": _enumerator,
    "exact distance": _distance,
    "group order": _group,
    "Gray image": _gray_image,
    "atlas label": _label,
}


def _parts(code: AdditiveCode) -> Iterator[_Part]:
    code = SelfDualAdditiveCode(code) if code.is_self_dual() else code
    left_out = []
    for name, section in _SECTIONS.items():
        try:
            yield from section(code)
        except LimitError:
            left_out.append(name)
    text = f"{', '.join(left_out)}: too large; a higher --max-steps may reach more"
    yield _Part("left out" if left_out else "", text, {"left_out": left_out})


def as_object(code: AdditiveCode) -> dict[str, Any]:
    facts = {key: value for part in _parts(code) for key, value in part.facts.items()}
    return facts | {key: None for key in _KEYS if key not in facts}


def as_lines(code: AdditiveCode) -> Iterator[str]:
    """Yield each line as soon as it is known."""
    for title, text, _ in _parts(code):
        lines = [line for own in text.split("\n") for line in textwrap.wrap(own, _WIDTH - _MARGIN)]
        for i, line in enumerate(lines if title else ()):
            yield ("" if i else title).ljust(_MARGIN) + line.replace("\xa0", " ")
