#!/usr/bin/python3
"""The adjusted Rand index of `groups` and of leidenalg against known groups, over the labelled nodes.

Takes every layer,source,target,weight table NAME.csv that has a node,group table NAME.truth.csv beside it.
"""
import statistics
from pathlib import Path

from lamina_cli import LaminaCli, benchmark_parser, print_table
from leiden_layers import LeidenLayers, adjusted_rand, read_rows

SEEDS = range(1, 4)


def figures(cli: LaminaCli, network: Path, truth: Path) -> list[float]:
    labelled = read_rows(truth)
    rival = LeidenLayers(network)
    ours = [cli("groups", network, "--seed", seed) for seed in SEEDS]
    columns = [[run["clusters"] for run in ours], [rival.multiplex(seed)[0] for seed in SEEDS],
               [rival.summed(seed) for seed in SEEDS]]
    return [*(statistics.fmean(adjusted_rand((group, found[node]) for node, group in labelled)
                               for found in column) for column in columns),
            statistics.median(run["wall_seconds"] for run in ours)]


def main() -> None:
    arguments = benchmark_parser(__doc__).parse_args()
    rows = {}
    for truth in sorted(arguments.folder.rglob("*.truth.csv")):
        name = truth.name.removesuffix(".truth.csv")
        rows[name] = figures(arguments.cli, truth.with_name(f"{name}.csv"), truth)
    rows["Mean"] = [statistics.fmean(column) for column in zip(*rows.values())]
    print_table(["Network", "`groups`", "leidenalg, multiplex", "leidenalg, summed", "`groups`, s"],
                ([name, *(f"{figure:.2f}" for figure in row)] for name, row in rows.items()))


if __name__ == "__main__":
    main()
