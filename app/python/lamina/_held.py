"""Turns graphs, matrices and tables into files in memory, so that the engine's readers judge them.

Objects are recognised by what they offer. No library is imported unless the caller has passed its objects.
"""
import io
import json
import numbers
from collections.abc import Collection, Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

Values = Mapping[str, Any]


@dataclass
class Held:
    """Files, and what their names stand for."""

    files: list[tuple[str, bytes]] = field(default_factory=list)
    #: The caller's nodes, by their names in the files.
    nodes: dict[str, Hashable] = field(default_factory=dict)
    #: A name for each file, if each is meant to be one layer.
    layer_names: list[str] = field(default_factory=list)
    attributes: dict[str, dict[Hashable, str]] = field(default_factory=dict)


def hold(layers: Any, edge_attributes: Collection[str]) -> Held:
    """`edge_attributes` are those of a graph's edges that are read."""
    if hasattr(layers, "to_csv") and hasattr(layers, "columns"):
        return _hold_table(layers)
    if isinstance(layers, Mapping) and not _is_matrix(layers):
        names, items = [str(name) for name in layers], list(layers.values())
    else:
        items = list(layers) if isinstance(layers, (list, tuple)) else [layers]
        names = [f"layer {number}" for number in range(1, len(items) + 1)]
    if not items:
        raise ValueError("there are no layers")
    if all(map(_is_graph, items)):
        held = _hold_graphs(items, edge_attributes)
    elif all(map(_is_matrix, items)):
        held = _hold_matrices(items)
    else:
        kinds = ", ".join(sorted({type(item).__name__ for item in items}))
        raise ValueError("layers must be all graphs, all matrices or all paths, or one 3-D array or one "
                         f"table, but these are of type {kinds}")
    held.layer_names = names
    return held


def _is_graph(item: Any) -> bool:
    return hasattr(item, "is_directed")


def _is_matrix(item: Any) -> bool:
    return hasattr(item, "shape") and hasattr(item, "dtype") or isinstance(item, (list, tuple))


def _hold_table(table: Any) -> Held:
    # The rows of a matrix or of a table of clusterings are named by the index.
    has_named_rows = table.index.name is not None or table.index.dtype == object
    held = Held([("table.csv", table.to_csv(index=has_named_rows).encode())])
    columns = [table.index] if has_named_rows else []
    for values in [*columns, table.columns, *(values for _, values in table.items())]:
        for value in values.drop_duplicates().tolist():
            held.nodes.setdefault(str(value), value)
    return held


def _hold_matrices(matrices: list[Any]) -> Held:
    import numpy

    held = Held()
    shapes = []
    for number, matrix in enumerate(matrices, 1):
        file = io.BytesIO()
        if hasattr(matrix, "tocsr"):
            rows = matrix.tocsr()
            numpy.savez(file, format=b"csr", shape=rows.shape, data=rows.data, indices=rows.indices,
                        indptr=rows.indptr)
            shapes.append(rows.shape)
        else:
            # NumPy refuses ragged rows and text, with a ValueError. Masked cells have no value.
            array = matrix if hasattr(matrix, "dtype") and matrix.dtype.kind != "O" else numpy.array(
                matrix, dtype=float)
            if hasattr(array, "mask"):
                array = numpy.where(array.mask, numpy.nan, array.data)
            numpy.save(file, numpy.asarray(array), allow_pickle=False)
            shapes.append(array.shape)
        name = "array" if len(matrices) == 1 else f"layer {number}"
        held.files.append((name + (".npz" if hasattr(matrix, "tocsr") else ".npy"), file.getvalue()))
    if len({shape[-1:] for shape in shapes}) > 1:
        raise ValueError("the matrices differ in size: " + ", ".join(map(str, dict.fromkeys(shapes))))
    held.nodes = {str(index + 1): index for index in range(max(shapes[0], default=0))}
    return held


def _parts_of(graph: Any) -> tuple[Iterable[tuple[Hashable, Values]], Iterable[tuple[Any, Any, Values]]]:
    """The nodes and edges of a graph of NetworkX or igraph, with their attributes."""
    if not hasattr(graph, "vs"):
        return graph.nodes(data=True), graph.edges(data=True)
    nodes = graph.vs["name"] if "name" in graph.vs.attributes() else range(graph.vcount())
    if len(set(nodes)) < len(nodes):
        raise ValueError("two vertices of a graph have the same name")
    described = [(node, {key: value for key, value in vertex.attributes().items() if key != "name"})
                 for node, vertex in zip(nodes, graph.vs)]
    return described, ((nodes[edge.source], nodes[edge.target], edge.attributes()) for edge in graph.es)


def _cell(value: Any) -> str:
    return repr(float(value)) if isinstance(value, numbers.Real) and not isinstance(value, int) else str(
        int(value) if isinstance(value, bool) else value)


def _hold_graphs(graphs: list[Any], edge_attributes: Collection[str]) -> Held:
    held = Held()
    ids: dict[Hashable, str] = {}
    for number, graph in enumerate(graphs, 1):
        nodes, edges = _parts_of(graph)
        listed = []
        for node, values in nodes:
            listed.append({"id": ids.setdefault(node, str(len(ids) + 1))})
            for key, value in values.items():
                if isinstance(value, (str, numbers.Real)):
                    held.attributes.setdefault(str(key), {}).setdefault(node, str(value))
        links = [{"source": ids[u], "target": ids[v],
                  **{key: _cell(values[key]) for key in edge_attributes if values.get(key) is not None}}
                 for u, v, values in edges]
        held.files.append((f"layer {number}.json", json.dumps({"nodes": listed, "links": links}).encode()))
    held.nodes = {name: node for node, name in ids.items()}
    return held
