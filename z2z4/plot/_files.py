"""Neighbor graphs as files."""

from __future__ import annotations

import io
import os
import re
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from z2z4._arguments import shown
from z2z4._errors import InputError, extra
from z2z4.plot._pictures import FIGURE, checked_graph, neighbor_graph

if TYPE_CHECKING:
    import networkx

_PICTURES = (".png", ".svg", ".pdf")
_SUFFIXES = (".graphml", ".gexf", *_PICTURES)
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def checked_destination(name: object) -> Path:
    """Refuse what can be refused before a graph is computed."""
    if not isinstance(name, str | os.PathLike) or "\0" in str(name):
        raise InputError(f"the path must name a file, not {shown(name)}")
    path = Path(os.path.expanduser(name))
    if path.suffix.lower() not in _SUFFIXES:
        raise InputError(f"the name {path} must end in one of {', '.join(_SUFFIXES)}")
    if not os.path.isdir(path.parent):
        raise InputError(f"cannot write {path}: there is no folder {path.parent}")
    if path.suffix.lower() in _PICTURES:
        extra("matplotlib", "plot")
    return path


def _text(value: object) -> str:
    if found := _NOT_XML.search(text := str(value)):
        raise InputError(f"the attribute {shown(text)} holds {found[0]!r}, which XML cannot store")
    return text


def _storable(records: list[Mapping[Any, Any]]) -> list[dict[str, Any]]:
    """Give each attribute one type that both formats have. Integers beyond 64 bits become text."""

    def kind(value: Any) -> type:
        value = value.item() if isinstance(value, np.generic) else value
        fits = type(value) in (bool, float) or (type(value) is int and abs(value) < 2**63)
        return type(value) if fits else str

    kinds: dict[Any, set[type]] = {}
    for record in records:
        for name, value in record.items():
            kinds.setdefault(name, set()).update(() if value is None else [kind(value)])
    casts: dict[Any, Any] = {
        name: float if found == {int, float} else _text if len(found) != 1 or str in found else found.pop()
        for name, found in kinds.items()
    }
    return [{_text(k): casts[k](v) for k, v in record.items() if v is not None} for record in records]


def _plain(graph: networkx.Graph) -> networkx.Graph:
    """Return a copy whose nodes are numbers, with the generator matrices in an attribute."""
    plain, numbers = type(graph)(), {code: i for i, code in enumerate(graph)}
    plain.graph.update(*_storable([graph.graph]))
    nodes = [{"code": c.to_text(), "type": str(c.type()), **data} for c, data in graph.nodes(data=True)]
    plain.add_nodes_from(enumerate(_storable([*nodes])))
    edges = list(graph.edges(data=True))
    stored = _storable([data for _, _, data in edges])
    plain.add_edges_from(
        (numbers[c], numbers[d], data) for (c, d, _), data in zip(edges, stored, strict=True)
    )
    return plain


def write_graph(graph: networkx.Graph, path: str | os.PathLike[str]) -> None:
    """Write a neighbor graph as GraphML, GEXF, PNG, SVG or PDF, by the suffix of the path.

    In GraphML and GEXF the nodes are numbered, and the attribute ``code`` holds the text that
    `AdditiveCode` reads back. If some group order needs more than 64 bits, all are stored as text.
    A file that exists is replaced only once the new one is whole.

    Examples
    --------
    >>> import networkx
    >>> write_graph(neighbor_graph(2, 2), "neighbors.graphml")
    >>> networkx.read_graphml("neighbors.graphml").nodes["1"]["code"]
    '11|00, 00|20, 00|02'
    """
    import networkx

    destination, content = checked_destination(path), io.BytesIO()
    suffix, graph = destination.suffix.lower(), checked_graph(graph)
    if suffix in _PICTURES:
        figure = extra("matplotlib.figure", "plot").Figure(**FIGURE)
        neighbor_graph(graph, figure.add_subplot())
        figure.savefig(content, format=suffix[1:], dpi=130)
    else:
        getattr(networkx, f"write_{suffix[1:]}")(_plain(graph), content)
    destination = Path(os.path.realpath(destination))
    draft = destination.with_name(f".z2z4-{os.getpid()}.part")
    try:
        try:
            draft.write_bytes(content.getvalue())
            draft.replace(destination)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"cannot write {destination}: {error.strerror}") from error
