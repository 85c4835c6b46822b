"""What people do today: sum the layers and run leidenalg.

The constant Potts model at resolution 0, on the summed net weights of all pairs, is exactly the total
disagreement (p = 1). Where missing edges count against, their weight becomes the model's resolution and
is added back to the listed pairs: the same objective, without listing every pair.

    rival = LeidenRival(cli, ["network.csv", "--evidence", "balanced"])
    found = rival.run(seed=1)
    print(found.seconds, rival.score(found, "--p", "inf")["objective"])
"""
import collections
import csv
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import igraph
import leidenalg

from lamina_cli import Document, LaminaCli


@dataclass
class Found:
    membership: list[int]
    seconds: float  # Inside leidenalg only: reading and summing are not counted.


class LeidenRival:
    def __init__(self, cli: LaminaCli, source: Sequence[object]) -> None:
        """`source` is lamina-cli's input with its reading and evidence flags."""
        self.cli = cli
        self.source = source
        number: dict[str, int] = {}
        summed: dict[tuple[int, int], float] = collections.defaultdict(float)
        with tempfile.TemporaryDirectory() as folder:
            table = Path(folder) / "weights.csv"
            info = cli("info", *source, "--weights", table)
            if info["evidence"]["ignore_absent_nodes"]:
                raise ValueError("one resolution cannot stand for the missing edges of only some nodes")
            repulsion = {layer["name"]: layer["negative"] - layer["positive"]
                         for layer in info["weights"]["unlisted"]}
            with table.open(encoding="utf-8", newline="") as file:
                rows = csv.reader(file)
                next(rows)
                for layer, u, v, positive, negative in rows:
                    pair = number.setdefault(u, len(number)), number.setdefault(v, len(number))
                    if u != v:
                        summed[pair] += float(positive) - float(negative) + repulsion[layer]
        self.names = list(number)
        self.resolution = sum(repulsion.values())
        self.graph = igraph.Graph(len(number), list(summed), edge_attrs={"weight": list(summed.values())})

    def run(self, seed: int, iterations: int = 2) -> Found:
        """Two iterations are leidenalg's default; -1 repeats until nothing improves."""
        start = time.perf_counter()
        partition = leidenalg.find_partition(
            self.graph, leidenalg.CPMVertexPartition, weights="weight", resolution_parameter=self.resolution,
            n_iterations=iterations, seed=seed)
        return Found(partition.membership, time.perf_counter() - start)

    def run_modularity(self, seed: int, iterations: int = 2) -> Found:
        """The other common choice. It cannot take negative weights, so it sees only the attracting pairs."""
        attracting = self.graph.subgraph_edges(self.graph.es.select(weight_gt=0), delete_vertices=False)
        start = time.perf_counter()
        partition = leidenalg.find_partition(attracting, leidenalg.ModularityVertexPartition,
                                             weights="weight", n_iterations=iterations, seed=seed)
        return Found(partition.membership, time.perf_counter() - start)

    def score(self, found: Found, *flags: object) -> Document:
        """The document of `lamina-cli evaluate` with these further flags, such as --p or --truth."""
        with tempfile.TemporaryDirectory() as folder:
            table = Path(folder) / "clusters.csv"
            with table.open("w", encoding="utf-8", newline="") as file:
                csv.writer(file).writerows([("node", "cluster"), *zip(self.names, found.membership)])
            return self.cli("evaluate", *self.source, "--clustering", table, *flags)
