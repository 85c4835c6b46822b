"""What the functions of lamina return."""
import json
import os
from collections.abc import Hashable
from typing import Any, NamedTuple

from . import _engine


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
        self._names = dict(zip(nodes, held.nodes()))
        self.nodes = nodes
        self.layers = held.layers()
        self.notices = held.notices()

    def _name_of(self, node: Hashable) -> str:
        return self._names.get(node, str(node))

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
        confidence: With confidence=True, the probability that each node belongs in its cluster.
        layer_clusters: With by_layer=True, for each layer the clusters of the nodes that appear in it.
        notices: All that the reader and the solver have to say.
        details: What `lamina-cli --json` prints, where nodes go by their names.
    """

    def __init__(self, outcome: _engine.Outcome, network: Network) -> None:
        self._outcome = outcome
        self.details: dict[str, Any] = json.loads(outcome.json())
        self.nodes = network.nodes
        self.membership: list[int] = list(self.details["clusters"].values())
        self.clusters: dict[Any, int] = dict(zip(self.nodes, self.membership))
        self.objective: float = self.details["objective"]
        self.lower_bound: float | None = self.details["lower_bound"]
        self.status: str = self.details["status"]
        self.layers: list[dict[str, Any]] = self.details["layers"]
        self.notices: list[str] = self.details["notices"]
        self.confidence: dict[Any, float] | None = None
        self.layer_clusters: dict[str, dict[Any, int]] | None = None
        if "confidence" in self.details:
            self.confidence = dict(zip(self.nodes, self.details["confidence"].values()))
        if "layer_clusters" in self.details:
            node_named = dict(zip(self.details["clusters"], self.nodes))
            self.layer_clusters = {layer: {node_named[name]: cluster for name, cluster in members.items()}
                                   for layer, members in self.details["layer_clusters"].items()}

    def to_pandas(self) -> Any:
        """A DataFrame with the columns node and cluster, and confidence if it was asked for."""
        import pandas

        table = pandas.DataFrame({"node": self.nodes, "cluster": self.membership})
        return table if self.confidence is None else table.assign(confidence=list(self.confidence.values()))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes a project for the window (.lamina), the clusters (.csv, .tsv, .tex, .txt), all figures
        (.json), the network with its clusters (.graphml, .gexf) or a report (.html)."""
        self._outcome.save(os.fsencode(path))

    def __repr__(self) -> str:
        return f"<lamina.Result: {self._outcome.summary()}>"
