import sys

import matplotlib.figure
import networkx as nx
import pytest

import z2z4
from z2z4 import AdditiveCode, InputError, MissingExtraError, catalog, neighbor_graph, write_graph

READERS = {"graphml": nx.read_graphml, "gexf": nx.read_gexf}


def axes():
    return matplotlib.figure.Figure().add_subplot()


@pytest.mark.parametrize("suffix", READERS)
@pytest.mark.parametrize("directed", [False, True])
def test_a_graph_reads_back_whole(suffix, directed, tmp_path):
    graph = neighbor_graph(4, 4, directed=directed)
    write_graph(graph, path := tmp_path / f"graph.{suffix}")
    read = READERS[suffix](path)
    read = nx.relabel_nodes(read, {node: AdditiveCode(text) for node, text in read.nodes(data="code")})
    assert read.is_directed() == directed and list(read) == list(graph)
    assert all(data.items() <= read.nodes[code].items() for code, data in graph.nodes(data=True))
    assert set(read.edges(data="weight")) == set(graph.edges(data="weight"))


@pytest.mark.parametrize("suffix", READERS)
def test_text_stays_text_and_orders_stay_exact(suffix, tmp_path):
    graph = z2z4.neighborhood(z2z4.self_dual_code(0, 18, "I"), 0)
    (code,) = graph
    graph.nodes[code]["note"] = note = '</node> & "α" <!--'
    write_graph(graph, path := tmp_path / f"graph.{suffix}")
    read = READERS[suffix](path).nodes["0"]
    assert read["note"] == note and int(read["automorphism_group_order"]) == code.automorphism_group_order()
    before, graph.nodes[code]["note"] = path.read_bytes(), "\x01"
    with pytest.raises(InputError, match="XML"):
        write_graph(graph, path)
    assert path.read_bytes() == before


@pytest.mark.parametrize("suffix, start", [("png", b"\x89PNG"), ("SVG", b"<?xml"), ("pdf", b"%PDF")])
@pytest.mark.parametrize("cell", [(0, 0), (4, 4)])
def test_pictures(suffix, start, cell, tmp_path):
    write_graph(neighbor_graph(*cell), tmp_path / f"graph.{suffix}")
    assert [path.read_bytes()[: len(start)] for path in tmp_path.iterdir()] == [start]


def test_colour_shows_the_type_and_size_the_distance():
    graph = neighbor_graph(8, 4)
    edges, nodes = z2z4.plot.neighbor_graph(graph, axes()).collections[:2]
    assert len(edges.get_segments()) == graph.number_of_edges()
    colours = set(
        zip((code.self_dual_type() for code in graph), map(tuple, nodes.get_facecolor()), strict=True)
    )
    assert len(colours) == len({colour for _, colour in colours}) == 3
    sizes = [
        size
        for _, size in sorted(
            {*zip(map(AdditiveCode.minimum_distance, graph), nodes.get_sizes(), strict=True)}
        )
    ]
    assert sizes == sorted(set(sizes)) and len(sizes) == 3


def test_many_classes_are_placed_by_their_invariants():
    graph = neighbor_graph(12, 4)
    places = z2z4.plot.neighbor_graph(graph, axes()).collections[1].get_offsets()
    deltas = [code.type().delta for code in graph]
    assert [deltas[i] for i in places[:, 0].argsort()] == sorted(deltas)
    assert [10**y for _, y in places] == pytest.approx([code.automorphism_group_order() for code in graph])


def test_counts_beyond_floats_are_drawn():
    bars = z2z4.plot.weight_distribution(catalog.extended_perfect_code(2, 11), axes()).patches
    assert max(bar.get_y() + bar.get_height() for bar in bars) > 600


def test_refusals(tmp_path, monkeypatch):
    graph = neighbor_graph(2, 2)
    (tmp_path / "folder.gexf").mkdir()
    for name, cause in (
        ("graph.txt", "must end in"),
        ("no/graph.png", "no folder"),
        ("folder.gexf", "cannot write"),
    ):
        with pytest.raises(InputError, match=cause):
            write_graph(graph, tmp_path / name)
    with pytest.raises(InputError, match="self-dual codes"):
        write_graph(nx.path_graph(2), tmp_path / "graph.gexf")
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    with pytest.raises(MissingExtraError, match=r"pip install.*\[plot\]"):
        write_graph(graph, tmp_path / "graph.png")
    assert [path.name for path in tmp_path.iterdir()] == ["folder.gexf"]
