"""What the caller says of nodes: their names, attributes, clusters and pairs. All go by one table of the
caller's own objects."""
import numbers
import os
import warnings
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

from . import _engine, _keywords
from ._messages import ReadingWarning
from ._objects import Network, Result


def is_missing(value: Any) -> bool:
    return value is None or type(value).__name__ in ("NAType", "NaTType") or (
        isinstance(value, numbers.Real) and value != value)


def text_of(value: Any) -> str:
    """2020, 2020.0 and NumPy's 2020 are one value."""
    is_whole = isinstance(value, numbers.Real) and not isinstance(value, numbers.Integral) and value % 1 == 0
    return "" if is_missing(value) else f"{float(value):.0f}" if is_whole else str(value)


def names_of(nodes: Sequence[Hashable]) -> list[str]:
    """Nodes such as 1 and "1" stay apart."""
    names = list(map(str, nodes))
    if "\0" in "".join(names):
        raise ValueError("the name of a node holds a NUL character, which no table can keep")
    if len(set(names)) == len(names):
        return names
    return [f"{name} ({position})" for position, name in enumerate(names)]


def describe(opened: _engine.Input, nodes: Sequence[Hashable],
             attributes: Mapping[Any, Mapping[Hashable, Any]]) -> None:
    for name, values in attributes.items():
        opened.set_attribute(str(name), [text_of(values.get(node)) for node in nodes])


def join_node_table(opened: _engine.Input, nodes: Sequence[Hashable], table: Any) -> None:
    """A pandas table names its nodes in a column called id or node, or else in its index."""
    if _keywords.is_path(table):
        return opened.join_node_table(os.fsencode(table))
    table = table.to_frame() if not hasattr(table, "columns") else table
    key = next((name for name in ("id", "node") if name in table.columns), None)
    table = table if key is None else table.set_index(key)
    if not table.index.is_unique or not table.index.isin(nodes).any():
        raise ValueError("node_table must name nodes of the network once each, in its index or column id")
    describe(opened, nodes, {name: column.to_dict() for name, column in table.items()})


def _labelled(keyword: str, value: Any, nodes: Sequence[Hashable]) -> Iterable[tuple[Any, Any]]:
    if isinstance(value, Result):
        return value.clusters.items()
    if hasattr(value, "membership") and hasattr(value, "graph"):
        vertices = value.graph.vs
        names = vertices["name"] if "name" in vertices.attributes() else vertices.indices
        return zip(names, value.membership)
    if hasattr(value, "columns"):
        if not {"node", "cluster"} <= set(value.columns):
            raise ValueError(f"{keyword} as a table needs the columns node and cluster")
        return zip(value["node"], value["cluster"])
    if hasattr(value, "items"):
        return list(value.items())
    items = list(getattr(value, "membership", value))
    if items and all(isinstance(item, (set, frozenset, list)) for item in items):
        return [(node, label) for label, members in enumerate(items) for node in members]
    if len(items) != len(nodes):
        raise ValueError(f"{keyword} has {len(items)} labels for {len(nodes)} nodes")
    return zip(nodes, items)


def _labels_by_position(keyword: str, value: Any, network: Network) -> list[int]:
    labels = [-1] * len(network._nodes)
    numbered: dict[Any, int] = {}
    unknown = []
    for node, label in _labelled(keyword, value, network._nodes):
        position = network._position_of(node)
        if position is None:
            unknown.append(node)
        elif not is_missing(label):
            number = numbered.setdefault(text_of(label), len(numbered))
            if labels[position] not in (-1, number):
                raise ValueError(f"{keyword} puts the node {node!r} in two clusters")
            labels[position] = number
    if not numbered:
        raise ValueError(f"{keyword} labels no node of the network")
    if unknown:
        warnings.warn(f"{keyword} names {len(unknown)} nodes that the network does not have, such as "
                      f"{unknown[0]!r}", ReadingWarning, stacklevel=5)
    return labels


def take_objects(keywords: dict[str, Any],
                 network: Network) -> tuple[dict[str, list[int]], dict[str, list[tuple[int, int]]]]:
    """Takes the clusterings and pairs that are no paths out of `keywords`, and gives them by position."""

    def position(keyword: str, node: Any) -> int:
        found = network._position_of(node)
        if found is None:
            raise ValueError(f"{keyword} names {node!r}, which is no node of the network")
        return found

    given = [key for key, value in keywords.items() if value is not None and not _keywords.is_path(value)]
    clusterings = {}
    pairs: dict[str, list[tuple[int, int]]] = {keyword: [] for keyword in _keywords.PAIRS}
    for keyword in given:
        if keyword in _keywords.CLUSTERINGS:
            clusterings[keyword] = _labels_by_position(keyword, keywords.pop(keyword), network)
        elif keyword in pairs:
            value = keywords.pop(keyword)
            items = list(value.itertuples(index=False) if hasattr(value, "columns") else value)
            if all(map(_keywords.is_path, items)):
                keywords[keyword] = items
            else:
                pairs[keyword] = [(position(keyword, u), position(keyword, v)) for u, v in items]
    return clusterings, pairs
