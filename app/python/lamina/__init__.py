"""Multilayer correlation clustering: the groups that all layers of a network agree on.

    result = lamina.groups([friends, colleagues])
    result.clusters

`layers` is a list or dict of NetworkX or igraph graphs, SciPy sparse matrices or NumPy arrays; one of these;
one 3-D array; a pandas table; a path or a list of paths; or what read() returned.

Every flag of lamina-cli is a keyword: `--time-limit 5` is `time_limit=5`. A switch takes True, a repeatable
flag a list, and NAME=VALUE a dict. `start`, `truth` and `clustering` also take a dict, a list in node order
or a Result, and `together` and `apart` a list of pairs. Bad input raises ValueError.
"""
import os
import tempfile
from collections.abc import Callable, Hashable
from pathlib import Path
from typing import Any

from . import _engine, _held, _keywords
from ._objects import Network, Progress, Result

__all__ = ["Network", "Progress", "Result", "evaluate", "groups", "read", "solve"]
__version__ = _engine.version

Callback = Callable[[Progress], object] | None


def read(layers: Any = None, *, progress: Callback = None, **keywords: Any) -> Network:
    """Reads layers once, for several runs."""
    arguments = _keywords.arguments_of("read", keywords)
    examples = os.fsencode(Path(__file__).parent / "examples")
    items = [] if layers is None else layers if isinstance(layers, (list, tuple)) else [layers]
    if layers is None or (items and all(map(_keywords.is_path, items))):
        opened = _engine.read([*arguments, b"--", *map(os.fsencode, items)], [], examples, _adapted(progress))
        return Network(opened, list(opened.nodes()))

    named = [keywords.get("weight_attribute") or "weight", keywords.get("layer_attribute")]
    held = _held.hold(layers, [name for name in named if name])
    opened = _engine.read(arguments, held.files, examples, _adapted(progress))
    nodes = [held.nodes.get(name, name) for name in opened.nodes()]
    layer_names = held.layer_names if len(held.layer_names) == len(opened.layers()) else opened.layers()
    attributes = [(name, [values.get(node, "") for node in nodes])
                  for name, values in held.attributes.items()]
    opened.relabel(_names_of(nodes), layer_names, attributes)
    return Network(opened, nodes)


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
    _function.__doc__ = f"{_function.__doc__}\n{_keywords.describe(_function.__name__)}"


def _adapted(progress: Callback) -> Callable[..., object] | None:
    return None if progress is None else lambda *values: progress and progress(Progress(*values))


def _names_of(nodes: list[Hashable]) -> list[str]:
    """Nodes such as 1 and "1" stay apart."""
    names = list(map(str, nodes))
    if len(set(names)) == len(names):
        return names
    return [f"{name} ({position})" for position, name in enumerate(names)]


def _run(command: str, layers: Any, progress: Callback, keywords: dict[str, Any]) -> Result:
    outputs: Any = keywords.pop("output", None) or []
    layer_table, by_layer_table = keywords.pop("layer_table", None), keywords.pop("by_layer_table", None)
    if isinstance(layers, Network):
        network = layers
    else:
        reading = {key: keywords.pop(key) for key in _keywords.keywords_of("read") if key in keywords}
        network = read(layers, progress=progress, **reading)
    # A clustering that is an object goes through a temporary file, whose path would say nothing.
    clustering_name = "" if _keywords.is_path(keywords.get("clustering")) else "given clustering"
    with tempfile.TemporaryDirectory() as folder:
        keywords = _keywords.with_tables(keywords, network.nodes, network._name_of, Path(folder))
        outcome = _engine.Outcome(command, _keywords.arguments_of(command, keywords), network._input,
                                  _adapted(progress), clustering_name)
    result = Result(outcome, network)
    for path in [outputs] if _keywords.is_path(outputs) else outputs:
        result.save(path)
    if layer_table:
        outcome.save_layer_table(os.fsencode(layer_table))
    if by_layer_table:
        outcome.save_by_layer_table(os.fsencode(by_layer_table))
    return result
