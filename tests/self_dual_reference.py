"""All self-dual codes of a small space, found without the package and without neighbors."""

from functools import cache

from reference import generated, inner, lee, plus, space

SMALL_SPACES = [
    (0, 0),
    (2, 0),
    (0, 1),
    (2, 1),
    (2, 2),
    (4, 0),
    (6, 0),
    (0, 4),
    (0, 5),
    (2, 3),
    (4, 2),
    (2, 4),
]


@cache
def all_self_dual(alpha, beta):
    """Grow self-orthogonal codes one word at a time; return {set of words: generators}."""
    zero = frozenset({(0,) * (alpha + beta)})
    isotropic = [v for v in space(alpha, beta) if inner(v, v, alpha) == 0]
    level = {zero: ((), isotropic)}
    for _ in range(alpha // 2 + beta):
        larger = {}
        for code, (rows, candidates) in level.items():
            done = set(code)
            for v in candidates:
                if v not in done and plus(v, v, alpha) in code:
                    grown = code | {plus(w, v, alpha) for w in code}
                    done |= grown
                    if grown not in larger:
                        larger[grown] = (*rows, v), [u for u in candidates if inner(u, v, alpha) == 0]
        level = larger
    return {code: rows for code, (rows, _) in level.items()}


def type_of(words, alpha):
    residues = {lee(word, alpha) % 4 for word in words}
    return "II" if residues == {0} else "I" if residues == {0, 2} else "0"


def is_product(words, alpha):
    return all(word[:alpha] + (0,) * (len(word) - alpha) in words for word in words)


def theorem_6(words, v, alpha):
    multiples = generated([v], alpha, len(v) - alpha)
    return frozenset(plus(w, m, alpha) for w in words if inner(w, v, alpha) == 0 for m in multiples)
