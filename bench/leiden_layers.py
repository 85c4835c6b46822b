"""leidenalg's own methods for layers, on a table of edges, and the index to judge them by."""
import collections
import csv
import math
import time
from collections.abc import Hashable, Iterable
from pathlib import Path

import igraph
import leidenalg

Labels = dict[str, int]


def adjusted_rand(pairs: Iterable[tuple[Hashable, Hashable]]) -> float:
    """Of each node's two labels."""
    def joined(labels: Iterable[Hashable]) -> int:
        return sum(math.comb(size, 2) for size in collections.Counter(labels).values())

    listed = list(pairs)
    first, second = joined(a for a, _ in listed), joined(b for _, b in listed)
    chance = first * second / math.comb(len(listed), 2)
    return (joined(listed) - chance) / ((first + second) / 2 - chance)


def read_rows(path: Path) -> list[list[str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.reader(file))[1:]


class LeidenLayers:
    def __init__(self, path: Path) -> None:
        number: dict[str, int] = {}
        layers: dict[str, list[tuple[int, int, float]]] = collections.defaultdict(list)
        with path.open(encoding="utf-8", newline="") as file:
            for row in csv.DictReader(file):
                u, v = (number.setdefault(row[end], len(number)) for end in ("source", "target"))
                if u != v:
                    layers[row["layer"]].append((u, v, float(row["weight"])))
        self.names = list(number)
        self.layers = dict(layers)

    def graph(self, edges: Iterable[tuple[int, int, float]], sign: int = 1) -> igraph.Graph:
        kept = [(u, v, sign * weight) for u, v, weight in edges if sign * weight > 0]
        return igraph.Graph(len(self.names), [edge[:2] for edge in kept], vertex_attrs={"id": self.names},
                            edge_attrs={"weight": [edge[2] for edge in kept]})

    def summed(self, seed: int) -> Labels:
        """Modularity of the layers' positive weights, added up."""
        graph = self.graph(edge for edges in self.layers.values() for edge in edges)
        return dict(zip(self.names, leidenalg.find_partition(
            graph, leidenalg.ModularityVertexPartition, weights="weight", seed=seed).membership))

    def igraph_summed(self) -> tuple[Labels, float]:
        """The same by igraph's own Leiden method, the fastest at scale, and its seconds."""
        graph = self.graph(edge for edges in self.layers.values() for edge in edges)
        graph.simplify(combine_edges="sum")
        start = time.perf_counter()
        membership = graph.community_leiden("modularity", weights="weight").membership
        return dict(zip(self.names, membership)), time.perf_counter() - start

    def multiplex(self, seed: int) -> tuple[Labels, float]:
        """The sum of the layers' modularities, and its seconds. Negative edges are layers of weight -1."""
        graphs = [(self.graph(edges, sign), sign) for edges in self.layers.values() for sign in (1, -1)]
        graphs = [(graph, sign) for graph, sign in graphs if graph.ecount() > 0]
        start = time.perf_counter()
        parts = [leidenalg.ModularityVertexPartition(graph, weights="weight") for graph, _ in graphs]
        optimiser = leidenalg.Optimiser()
        optimiser.set_rng_seed(seed)
        optimiser.optimise_partition_multiplex(parts, [sign for _, sign in graphs])
        return dict(zip(self.names, parts[0].membership)), time.perf_counter() - start

    def temporal(self, coupling: float, seed: int) -> dict[str, Labels]:
        """Multislice modularity, with the layers in the order of the file."""
        memberships, _ = leidenalg.find_partition_temporal(
            [self.graph(edges) for edges in self.layers.values()], leidenalg.RBConfigurationVertexPartition,
            interslice_weight=coupling, seed=seed)
        return {layer: dict(zip(self.names, labels)) for layer, labels in zip(self.layers, memberships)}
