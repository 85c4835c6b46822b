#!/usr/bin/python3
"""The adjusted Rand index of `groups` and of leidenalg against known groups, over the labelled nodes.

Takes every layer,source,target,weight table NAME.csv that has a node,group table NAME.truth.csv beside it.
"""
import math
import statistics
from pathlib import Path

from confidence import verdicts
from lamina_cli import LaminaCli, benchmark_parser, print_table
from leiden_layers import LeidenLayers, adjusted_rand, read_rows

SEEDS = range(1, 4)


def figures(cli: LaminaCli, network: Path, truth: Path) -> list[float]:
    labelled = read_rows(truth)
    rival = LeidenLayers(network)

    def index(found: dict[str, int]) -> float:
        return adjusted_rand((group, found[node]) for node, group in labelled)

    ours = [cli("groups", network, "--seed", seed, "--levels") for seed in SEEDS]
    columns = [[index(run["clusters"]) for run in ours],
               [max(index(level["clusters"]) for level in run["levels"]) for run in ours],
               [index(rival.multiplex(seed)[0]) for seed in SEEDS],
               [index(rival.summed(seed)) for seed in SEEDS]]
    nodes = verdicts(cli("groups", network, "--confidence"), labelled)
    sure = [right for confidence, right in nodes if confidence >= 0.9]
    return [*map(statistics.fmean, columns), cli("groups", network)["wall_seconds"], len(sure) / len(nodes),
            statistics.fmean(sure) if sure else math.nan]


def main() -> None:
    arguments = benchmark_parser(__doc__).parse_args()
    rows = {}
    for truth in sorted(arguments.folder.rglob("*.truth.csv")):
        name = truth.name.removesuffix(".truth.csv")
        rows[name] = figures(arguments.cli, truth.with_name(f"{name}.csv"), truth)
    rows["Mean"] = [statistics.fmean(filter(math.isfinite, column)) for column in zip(*rows.values())]
    print_table(["Network", "`groups`", "Best level", "Multiplex", "Summed", "Seconds", "Sure", "Right"],
                ([name, *(f"{figure:.2f}" for figure in row)] for name, row in rows.items()))


if __name__ == "__main__":
    main()
