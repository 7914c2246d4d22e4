import itertools

import igraph
import numpy as np
import pytest

from z2z4 import AdditiveCode, InputError, catalog


def full_graph(image):
    """A vertex for each bit and for every word."""
    words, n = np.array(list(image)).reshape(image.cardinality(), -1), image.length()
    edges = (np.argwhere(words) + (n, 0)).tolist()
    return igraph.Graph(n + len(words), edges), [0] * n + [1] * len(words)


def images(alpha, beta, gamma, delta, kappa, count):
    return [catalog.random_code(alpha, beta, gamma, delta, kappa, seed=s).gray_image() for s in range(count)]


def test_the_order_against_all_permutations():
    for image in images(1, 3, 0, 2, 0, 12):
        words = set(image)
        moved = ({tuple(w[i] for i in p) for w in words} for p in itertools.permutations(range(7)))
        assert image.automorphism_group_order() == sum(found == words for found in moved)


@pytest.mark.parametrize(
    "shape", [(0, 4, 0, 2, 0), (2, 4, 1, 2, 1), (0, 6, 1, 3, 0), (3, 5, 2, 3, 2)], ids=str
)
def test_against_the_graph_of_all_words(shape):
    found = images(*shape, 24)
    assert any(not image.is_linear() for image in found)
    graphs = dict(zip(found, map(full_graph, found), strict=True))
    for image, (graph, colours) in graphs.items():
        assert image.automorphism_group_order() == graph.count_automorphisms(color=colours)
        assert image.automorphism_group().order() == image.automorphism_group_order()
        for other, (second, own) in graphs.items():
            assert image.is_equivalent(other) == graph.isomorphic_bliss(second, color1=colours, color2=own)


def test_equivalence_across_spaces():
    mixed, quaternary = catalog.hadamard_code(2, 5), catalog.hadamard_code(3, 5, quaternary=True)
    assert not mixed.gray_image().is_linear() and mixed.gray_image().is_equivalent(quaternary.gray_image())
    assert not mixed.gray_image().is_equivalent(catalog.hadamard_code(0, 5).gray_image())
    with pytest.raises(InputError, match="gray_image"):
        mixed.gray_image().is_equivalent(AdditiveCode("1|"))
