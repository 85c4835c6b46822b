"""What the functions of lamina return."""
import functools
import json
import os
import tempfile
from collections.abc import Callable, Hashable
from pathlib import Path
from typing import Any, Literal, NamedTuple, TypeVar

from . import _engine, _show
from ._messages import in_keywords, spoken

Loaded = TypeVar("Loaded")


def _project_bytes(save: Callable[[bytes], None]) -> bytes:
    """A pickle holds a project, which every later version opens."""
    with tempfile.TemporaryDirectory() as folder:
        save(os.fsencode(Path(folder, "pickled.lamina")))
        return Path(folder, "pickled.lamina").read_bytes()


def _loaded(content: bytes, load: Callable[[bytes], Loaded]) -> Loaded:
    with tempfile.NamedTemporaryFile(suffix=".lamina") as file:
        file.write(content)
        file.flush()
        return load(os.fsencode(file.name))


class Progress(NamedTuple):
    """What a callback is told, about 20 times a second. None stands for not known yet."""

    phase: str
    fraction: float | None
    objective: float | None
    lower_bound: float | None


class Network:
    """Layers that have been read, for any number of runs.

    Attributes:
        nodes: The caller's own objects, or a file's names. This is the order of Result.membership.
        layers: The layers' names.
        notices: How the input was read, and all that was merged or skipped.
    """

    def __init__(self, held: _engine.Input, nodes: list[Hashable]) -> None:
        self._input = held
        self._nodes = tuple(nodes)
        self.nodes = nodes
        self.layers = held.layers()
        self.notices = list(map(spoken, held.notices()))

    @functools.cached_property
    def _positions(self) -> tuple[dict[Hashable, int], dict[str, int]]:
        return ({node: position for position, node in enumerate(self._nodes)},
                {name: position for position, name in enumerate(self._input.nodes())})

    def _position_of(self, node: Hashable) -> int | None:
        """By the object, or else by its name, as 7 finds a file's "7"."""
        by_object, by_name = self._positions
        return by_object[node] if node in by_object else by_name.get(str(node))

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_input": (_project_bytes(self._input.save), self._input.has_settings)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        content, has_settings = state["_input"]
        vars(self).update(state, _input=_loaded(content, lambda path: _engine.Input(path, has_settings)))

    def __repr__(self) -> str:
        return f"<lamina.Network: {len(self.nodes)} nodes, {len(self.layers)} layers>"


class Result:
    """One clustering with its figures.

    Attributes:
        clusters: Each node's cluster. Cluster 0 is the largest.
        membership: The same as a list, in the order of `nodes`.
        objective: The p-norm of the layers' disagreements.
        lower_bound: No clustering has a smaller objective. None if the algorithm gives no bound.
        status: "optimal" if that is proved, else "finished" or "time-limit".
        layers: For each included layer a dict with its name, disagreement and share_of_weight.
        node_disagreements: For each node, half of what its pairs cost. They add up to the layers' total.
        confidence: With confidence=True, how often each node would keep its cluster in a repeat of the study.
        levels: With levels=True, from coarse to fine, a dict with the resolution, group_count and clusters.
        layer_clusters: With by_layer=True, for each layer the clusters of the nodes that appear in it.
        notices: All that the reader and the solver have to say.
        details: What `lamina-cli --json` prints, where nodes go by their names.
    """

    def __init__(self, outcome: _engine.Outcome, network: Network) -> None:
        self._outcome = outcome
        self.details: dict[str, Any] = json.loads(outcome.take_json())
        self.nodes: list[Any] = list(network._nodes)
        if len(self.details["clusters"]) < len(self.nodes):
            self.nodes = [network._nodes[network._positions[1][name]] for name in self.details["clusters"]]
        self.membership: list[int] = list(self.details["clusters"].values())
        self.clusters: dict[Any, int] = dict(zip(self.nodes, self.membership))
        self.objective: float = self.details["objective"]
        self.lower_bound: float | None = self.details["lower_bound"]
        self.status: str = self.details["status"]
        self.layers: list[dict[str, Any]] = self.details["layers"]
        self.notices: list[str] = list(map(spoken, self.details["notices"]))
        self.levels: list[dict[str, Any]] = [
            {**level, "clusters": dict(zip(self.nodes, level["clusters"].values()))}
            for level in self.details.get("levels", [])]
        self.confidence: dict[Any, float] | None = None
        self.layer_clusters: dict[str, dict[Any, int]] | None = None
        if "confidence" in self.details:
            self.confidence = dict(zip(self.nodes, self.details["confidence"].values()))
        if "layer_clusters" in self.details:
            node_named = dict(zip(self.details["clusters"], self.nodes))
            self.layer_clusters = {layer: {node_named[name]: cluster for name, cluster in members.items()}
                                   for layer, members in self.details["layer_clusters"].items()}

    @property
    def node_disagreements(self) -> dict[Any, float]:
        return dict(zip(self.nodes, self._outcome.node_disagreements()))

    def to_pandas(self, disagreement: bool = False) -> Any:
        """A DataFrame of node, cluster, any confidence and levels, and on request the disagreement."""
        import pandas

        table = pandas.DataFrame({"node": self.nodes, "cluster": self.membership})
        if disagreement:
            table["disagreement"] = self._outcome.node_disagreements()
        if self.confidence is not None:
            table["confidence"] = list(self.confidence.values())
        for number, level in enumerate(self.levels, 1):
            table[f"level_{number}"] = list(level["clusters"].values())
        return table

    def to_sets(self) -> list[set[Any]]:
        """Each cluster's nodes, as NetworkX keeps communities."""
        sets: list[set[Any]] = [set() for _ in range(self.details["cluster_count"])]
        for node, cluster in self.clusters.items():
            sets[cluster].add(node)
        return sets

    def to_igraph(self, graph: Any) -> Any:
        """A VertexClustering of an igraph graph whose vertices are among the nodes."""
        import igraph

        vertices = graph.vs["name"] if "name" in graph.vs.attributes() else graph.vs.indices
        return igraph.VertexClustering(graph, [self.clusters[vertex] for vertex in vertices])

    def plot(self, figure: Literal["groups", "disagreement"] = "groups", ax: Any = None) -> Any:
        """Draws with Matplotlib, and returns the axes. The layout follows the ties alone."""
        if figure not in ("groups", "disagreement"):
            raise ValueError('the figure is "groups" or "disagreement"')
        if ax is None:
            from matplotlib import pyplot

            ax = pyplot.subplots(layout="constrained")[1]
        if figure == "groups":
            _show.draw_groups(ax, self._outcome, self.membership)
        else:
            _show.draw_disagreement(ax, self.layers)
        return ax

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes a project for the window (.lamina), the clusters (.csv, .tsv, .tex, .txt), all figures
        (.json), the network with its clusters (.graphml, .gexf) or a report (.html)."""
        with in_keywords():
            self._outcome.save(os.fsencode(path), "output")

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_outcome": _project_bytes(lambda path: self._outcome.save(path, "output"))}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, _outcome=_loaded(state["_outcome"], _engine.Outcome))

    def _repr_html_(self) -> str:
        return _show.summary_html(self._outcome, self.membership)

    def __repr__(self) -> str:
        return f"<lamina.Result: {self._outcome.summary()}>"
