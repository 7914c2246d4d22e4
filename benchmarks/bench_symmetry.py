"""Automorphism groups and neighbor graphs, once igraph and networkx are imported."""

from collections.abc import Iterator

from z2z4 import AdditiveCode, catalog, neighbor_graph

import peers
from harness import Row, agree, beside, timed


def group_order(code: AdditiveCode) -> tuple[float, int]:
    return timed(lambda: AdditiveCode(code).automorphism_group_order(), repeat=2)


def rows() -> Iterator[Row]:
    neighbor_graph(2, 2)
    seconds, order = group_order(catalog.golay_code())
    if peer := peers.sage("C.permutation_automorphism_group().order()", catalog.golay_code()):
        agree(order, peer[2], "the Golay code")
    yield beside("Group of the Golay code", seconds, peer and peer[:2], within=0.1)
    for p in 23, 31:
        seconds, order = group_order(catalog.lifted_qr_code(p))
        agree(order, p * (p * p - 1), "the order of SL(2, p)")
        yield beside(f"Group of the lifted QR code of length {p + 1}", seconds, None, within=5)
    for cell, classes, most in ((8, 4), 21, 1), ((10, 6), 234, 60):
        seconds, graph = timed(lambda cell=cell: neighbor_graph(*cell))
        agree(len(graph), classes, f"the graph of {cell}")
        yield beside(f"Neighbor graph of {cell}, {classes} classes", seconds, None, within=most)
