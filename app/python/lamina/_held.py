"""Hands graphs, arrays and tables to the engine, and finds the caller's own nodes in what comes back.

Objects are recognised by what they offer. No library is imported unless the caller has passed its objects.
"""
import csv
import io
import math
import numbers
from array import array
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from . import _engine
from ._keywords import is_path
from ._labels import is_missing, text_of

Values = Mapping[str, Any]
_NODES_IN_COLUMNS = ("groups", "runs", "signals")
_ROLES_OF_NODES = ("source", "target", "member")


@dataclass
class Held:
    files: list[_engine.Held]
    #: The caller's objects, in the order of the engine's nodes.
    nodes_of: Callable[[_engine.Input], list[Any]]
    attributes: dict[Any, dict[Hashable, Any]] = field(default_factory=dict)
    #: What is known of the layers, and so need not be guessed.
    keywords: dict[str, str] = field(default_factory=dict)


def _is_graph(item: Any) -> bool:
    return hasattr(item, "is_directed")


def _is_table(item: Any) -> bool:
    return hasattr(item, "to_csv")


def _is_array(item: Any) -> bool:
    return not _is_table(item) and (hasattr(item, "shape") or isinstance(item, (list, tuple)))


def _is_row(item: Any) -> bool:
    return isinstance(item, (list, tuple)) and bool(item) and not any(map(_is_array_of_some_size, item))


def _is_array_of_some_size(item: Any) -> bool:
    return _is_array(item) and getattr(item, "ndim", 1) > 0


def layers_of(layers: Any) -> tuple[list[str], list[Any]]:
    if layers is None:
        return [], []
    is_one = (is_path(layers) or _is_graph(layers) or hasattr(layers, "shape")
              or not isinstance(layers, Iterable))
    if not is_one and isinstance(layers, Mapping):
        names, items = list(map(str, layers)), list(layers.values())
    else:
        items = [layers] if is_one else list(layers)
        items = [items] if items and not is_one and all(map(_is_row, items)) else items
        names = [f"layer {number}" for number in range(1, len(items) + 1)]
    if not items:
        raise ValueError("there are no layers")
    return names, items


def hold(names: list[str], items: list[Any], keywords: Values) -> Held:
    if all(map(_is_graph, items)):
        return _hold_graphs(names, items, keywords)
    if all(map(_is_table, items)):
        return _hold_tables(names, items, keywords)
    if all(map(_is_array, items)):
        return _hold_arrays(names, items)
    kinds = ", ".join(sorted({type(item).__name__ for item in items}))
    raise ValueError(f"layers must be all graphs, all arrays, all tables or all paths, but they are: {kinds}")


def _number_or_name(name: str) -> Any:
    for kind in (int, float):
        try:
            return kind(name)
        except ValueError:
            pass
    return name


def _array_file(name: str, values: Any) -> _engine.Held:
    import numpy

    file = io.BytesIO()
    if hasattr(values, "tocsr"):
        rows = values.tocsr()
        numpy.savez(file, format=b"csr", shape=rows.shape, data=rows.data, indices=rows.indices,
                    indptr=rows.indptr)
    else:
        # Masked cells have no value.
        filled = numpy.where(values.mask, numpy.nan, values.data) if hasattr(values, "mask") else values
        numpy.save(file, numpy.asarray(filled), allow_pickle=False)
    return _engine.Held(name, file.getvalue(), False)


def _hold_arrays(names: list[str], items: list[Any]) -> Held:
    if any(isinstance(cell, str) for item in items if not hasattr(item, "shape")
           for row in item if _is_row(row) for cell in row):
        return _hold_rows(names, items)
    import numpy

    def numeric(item: Any) -> Any:
        # NumPy refuses ragged rows with a ValueError.
        values = item if hasattr(item, "dtype") else numpy.asarray(item)
        return values.astype(float) if values.dtype.kind == "O" else values

    arrays = list(map(numeric, items))
    sides = {values.shape[-1] for values in arrays if len(values.shape) == 2 and len(set(values.shape)) == 1}
    if len(sides) > 1:
        raise ValueError("the matrices differ in size: " + ", ".join(map(str, sorted(sides))))
    are_texts = arrays[0].dtype.kind in "US"
    # NaN in a plain array is more often an accident than a pair that was not observed, as a masked cell is.
    is_masked = any(hasattr(values, "mask") for values in arrays)
    return Held(list(map(_array_file, names, arrays)),
                lambda opened: opened.nodes() if are_texts else list(map(_number_or_name, opened.nodes())),
                keywords={} if is_masked else {"incomplete_rows": "stop"})


def _hold_rows(names: list[str], items: list[Any]) -> Held:
    files = []
    objects: dict[str, Any] = {}
    for name, rows in zip(names, items):
        text = io.StringIO()
        csv.writer(text, quoting=csv.QUOTE_ALL).writerows(map(text_of, row) for row in rows)
        objects.update((text_of(cell), cell) for row in rows for cell in row[:2])
        files.append(_engine.Held(name, text.getvalue().encode(), True))
    return Held(files, lambda opened: [objects.get(name, name) for name in opened.nodes()])


def _is_adjacency(table: Any, keywords: Values) -> bool:
    return (keywords.get("rows") in (None, "matrix") and keywords.get("columns") is None and len(table) > 0
            and table.index.is_unique and len(table.index) == len(table.columns)
            and set(table.index) == set(table.columns) and all(kind.kind in "biuf" for kind in table.dtypes))


def _hold_adjacencies(names: list[str], tables: list[Any]) -> Held:
    nodes = list(dict.fromkeys(node for table in tables for node in table.columns.tolist()))
    aligned = [table.reindex(index=nodes, columns=nodes).to_numpy(float, na_value=math.nan)
               for table in tables]
    return Held(list(map(_array_file, names, aligned)),
                lambda opened: [nodes[int(name)] for name in opened.nodes()])


def _as_written(table: Any) -> Any:
    """Its index becomes a column if it names the rows, and whole numbers beside NaN lose their .0."""
    table = table.copy(deep=False)
    for position, kind in enumerate(table.dtypes):
        column = table.iloc[:, position]
        if kind.kind == "f" and ((column % 1 == 0) & (column.abs() < 2 ** 53) | column.isna()).all():
            table.isetitem(position, column.astype("Int64"))
    if table.index.nlevels > 1 or table.index.name is not None:
        return table.reset_index(allow_duplicates=True)
    if table.index.dtype.kind not in "iu":
        table.insert(0, "", table.index, allow_duplicates=True)
    return table


def _by_text(values: Any) -> Iterable[tuple[str, Any]]:
    return zip(map(str.strip, values.astype(str)), values.tolist())


def _by_position(values: Any) -> Iterable[tuple[str, Any]]:
    return zip(map(str, range(len(values))), values.tolist())


def _hold_tables(names: list[str], items: list[Any], keywords: Values) -> Held:
    given = [item if hasattr(item, "columns") else item.to_frame(item.name or "weight") for item in items]
    if all(_is_adjacency(table, keywords) for table in given):
        return _hold_adjacencies(names, given)
    tables = list(map(_as_written, given))
    has_header = list(given[0].columns) != list(range(given[0].shape[1])) or given[0].index.names != [None]

    def nodes_of(opened: _engine.Input) -> list[Any]:
        shape, roles = opened.reading(tables[0].shape[1])
        objects: dict[str, Any] = {}
        for table in tables:
            columns = [at for at, role in enumerate(roles[:table.shape[1]]) if role in _ROLES_OF_NODES]
            if shape in _NODES_IN_COLUMNS:
                labels = table.columns[[role in ("member", "signal") for role in roles[:table.shape[1]]]]
                objects.update(_by_text(labels) if has_header else _by_position(labels))
            elif columns or shape == "matrix":
                for at in columns or [0]:
                    objects.update(_by_text(table.iloc[:, at].dropna().drop_duplicates()))
            else:
                objects.update(_by_position(table.index))
        by_position = shape.endswith("triangles")
        return [int(name) if by_position else objects.get(name, name) for name in opened.nodes()]

    texts = [table.to_csv(index=False, header=has_header, quoting=csv.QUOTE_NONNUMERIC) for table in tables]
    return Held([_engine.Held(name, text.encode(), True) for name, text in zip(names, texts)], nodes_of,
                keywords={"header": "yes" if has_header else "no", "skip_lines": "0"})


def _parts_of(graph: Any) -> tuple[list[tuple[Hashable, Values]], list[tuple[Any, Any, Values]]]:
    """The nodes and edges of a graph of NetworkX or igraph, with their attributes."""
    if not hasattr(graph, "vs"):
        return list(graph.nodes(data=True)), list(graph.edges(data=True))
    nodes = graph.vs["name"] if "name" in graph.vs.attributes() else range(graph.vcount())
    if len(set(nodes)) < len(nodes):
        raise ValueError("two vertices of a graph have the same name")
    described: list[tuple[Hashable, Values]] = [
        (node, {key: value for key, value in vertex.attributes().items() if key != "name"})
        for node, vertex in zip(nodes, graph.vs)]
    return described, [(nodes[edge.source], nodes[edge.target], edge.attributes()) for edge in graph.es]


def _weight_of(values: Values, attribute: str) -> float:
    weight = 1.0 if values.get(attribute) is None else float(values[attribute])
    sign = values.get("sign")
    if sign is None:
        return weight
    return abs(weight) * float({"+": 1, "positive": 1, "-": -1, "negative": -1}.get(sign, sign))


def _graph_file(name: str, nodes: dict[Hashable, int], edges: list[tuple[Any, Any, Values]],
                keywords: Values) -> _engine.Held:
    """`nodes` has the numbers that they have among all layers."""
    weight, layer = keywords.get("weight_attribute") or "weight", keywords.get("layer_attribute") or "layer"
    weights, layers = array("d"), array("i")
    if any(values.get(weight) is not None or values.get("sign") is not None for *_, values in edges):
        weights.extend(_weight_of(values, weight) for *_, values in edges)
    if not all(map(math.isfinite, weights)):
        u, v, _ = next(edge for edge, value in zip(edges, weights) if not math.isfinite(value))
        if keywords.get("incomplete_rows") != "skip":
            raise ValueError(f'{name}: the edge {u!r}, {v!r} has no finite weight; incomplete_rows="skip" '
                             "leaves such edges out")
        edges = [edge for edge, value in zip(edges, weights) if math.isfinite(value)]
        weights = array("d", filter(math.isfinite, weights))
    layer_names: dict[str, int] = {}
    if any(not is_missing(values.get(layer)) for *_, values in edges):
        layers.extend(layer_names.setdefault(text_of(values.get(layer)), len(layer_names))
                      for *_, values in edges)
    place = {node: position for position, node in enumerate(nodes)}
    ends = array("i", [place[end] for u, v, _ in edges for end in (u, v)])
    return _engine.Held(name, array("i", nodes.values()).tobytes(), ends.tobytes(), weights.tobytes(),
                        layers.tobytes(), list(layer_names))


def _hold_graphs(names: list[str], graphs: list[Any], keywords: Values) -> Held:
    numbered: dict[Hashable, int] = {}

    def nodes_of(opened: _engine.Input) -> list[Any]:
        nodes = list(numbered)
        return [nodes[int(name)] for name in opened.nodes()]

    held = Held([], nodes_of)
    unmet = {keywords.get("weight_attribute"), keywords.get("layer_attribute")} - {None, "none"}
    for name, graph in zip(names, graphs):
        nodes, edges = _parts_of(graph)
        for node, values in nodes:
            for key, value in values.items():
                if isinstance(value, (str, numbers.Real)):
                    held.attributes.setdefault(key, {}).setdefault(node, value)
        unmet = {key for key in unmet if all(key not in values for *_, values in edges)}
        own = {node: numbered.setdefault(node, len(numbered)) for node, _ in nodes}
        held.files.append(_graph_file(name, own, edges, keywords))
    if unmet:
        raise ValueError(f"no edge has the attribute {unmet.pop()!r}")
    return held
