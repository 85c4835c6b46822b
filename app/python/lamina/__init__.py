"""Multilayer correlation clustering: the groups that all layers of a network agree on.

    result = lamina.groups([friends, colleagues])
    result.clusters

`layers` is a list or dict of NetworkX or igraph graphs, SciPy sparse matrices, NumPy arrays or pandas tables;
one of these; one 3-D array; a path or a list of paths; or what read() returned.

Every flag of lamina-cli is a keyword: `--time-limit 5` is `time_limit=5`. A switch takes True, a repeatable
flag a list, and NAME=VALUE a dict. `start`, `truth` and `clustering` also take a dict, a list in node order,
a list of sets, an igraph clustering, a table or a Result, and `together` and `apart` a list of pairs. Bad
input raises ValueError, and a doubtful guess gives a ReadingWarning.
"""
import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

from . import _engine, _held, _keywords, _labels
from ._messages import ReadingWarning, in_keywords, warn_of_doubts, warn_of_unanswered
from ._objects import Network, Progress, Result

__all__ = ["Network", "Progress", "ReadingWarning", "Result", "evaluate", "groups", "read", "solve"]
__version__ = _engine.version

Callback = Callable[[Progress], object] | None


def read(layers: Any = None, *, progress: Callback = None, **keywords: Any) -> Network:
    """Reads layers once, for several runs."""
    _keywords.check("read", keywords)
    with in_keywords():
        network = _read(layers, progress, keywords)
    warn_of_doubts(network.notices)
    return network


def groups(layers: Any = None, *, progress: Callback = None, **keywords: Any) -> Result:
    """Finds the groups: fits the evidence to the data, then clusters. Start here."""
    return _run("groups", layers, progress, keywords)


def solve(layers: Any = None, *, progress: Callback = None, **keywords: Any) -> Result:
    """Finds clusters with one algorithm, under evidence that you choose."""
    return _run("solve", layers, progress, keywords)


def evaluate(layers: Any, clustering: Any, *, progress: Callback = None, **keywords: Any) -> Result:
    """Scores a clustering from elsewhere."""
    return _run("evaluate", layers, progress, {**keywords, "clustering": clustering})


for _function in (read, groups, solve, evaluate):
    _keywords.document(_function)


def _adapted(progress: Callback) -> Callable[..., object] | None:
    return None if progress is None else lambda *values: progress and progress(Progress(*values))


def _read(layers: Any, progress: Callback, keywords: dict[str, Any]) -> Network:
    examples = os.fsencode(Path(__file__).parent / "examples")
    names, items = _held.layers_of(layers)
    node_table = keywords.get("node_table")
    is_path = layers is None or all(map(_keywords.is_path, items))
    # The readers would join it to their own numbers for the nodes.
    joins_later = node_table is not None and not (is_path and _keywords.is_path(node_table))
    flags = {**keywords, "node_table": None} if joins_later else keywords
    if is_path:
        arguments = [*_keywords.arguments_of("read", flags), b"--", *map(os.fsencode, items)]
        opened = _engine.read(arguments, [], examples, _adapted(progress))
        nodes: list[Any] = opened.nodes()
    else:
        held = _held.hold(names, items, keywords)
        flags = {**held.keywords, **{key: value for key, value in flags.items() if value is not None}}
        opened = _engine.read(_keywords.arguments_of("read", flags), held.files, examples, _adapted(progress))
        nodes = held.nodes_of(opened)
        opened.rename_nodes(_labels.names_of(nodes))
        _labels.describe(opened, nodes, held.attributes)
    if joins_later:
        _labels.join_node_table(opened, nodes, node_table)
    return Network(opened, nodes)


def _run(command: str, layers: Any, progress: Callback, keywords: dict[str, Any]) -> Result:
    outputs = {what: _keywords.paths_of(keywords.pop(what, None)) for what in _keywords.SAVED}
    _keywords.check(command, keywords)
    with in_keywords():
        _engine.check(command, _keywords.arguments_of(command, _keywords.plain_ones(keywords)), outputs)
        if isinstance(layers, Network):
            network = layers
        else:
            network = _read(layers, progress, {key: keywords.pop(key) for key in _keywords.table_of("read")
                                               if key in keywords})
            warn_of_doubts(network.notices, depth=4)
        clusterings, pairs = _labels.take_objects(keywords, network)
        arguments = _keywords.arguments_of(command, keywords)
        result = Result(_engine.run(command, arguments, outputs, network._input, _adapted(progress),
                                    clusterings, pairs), network)
        warn_of_unanswered(result.details)
        for what, paths in outputs.items():
            for path in paths:
                result._outcome.save(path, what)
    return result
