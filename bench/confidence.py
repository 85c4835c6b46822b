#!/usr/bin/python3
"""Does a confidence mean what it says, and are random networks called random?"""
import collections
import statistics
import tempfile
from pathlib import Path

from lamina_cli import Document, LaminaCli, benchmark_parser, print_table
from leiden_layers import read_rows

BASE = "--nodes 200 --clusters 8 --layers 4 --degree 6"
PLANTED = {
    "Mixing 0.55": "--mixing 0.55",
    "Mixing 0.62": "--mixing 0.62",
    "Mixing 0.66": "--mixing 0.66",
    "One sparse layer": "--nodes 400 --clusters 4 --layers 1 --degree 8 --mixing 0.35",
    "One noisy layer": "--mixing 0.57 --noisy-layers 1",
    "Uneven degrees and sizes": "--mixing 0.5 --degree-spread 0.8 --size-spread 0.6",
    "Heavy-tailed counts": "--mixing 0.6 --count-spread 2",
    "A third of the nodes absent": "--mixing 0.45 --absent 0.33",
    "Signed": "--layers 2 --degree 8 --mixing 0.5 --signed --flips 0.2",
}
RANDOM = ["", "--degree-spread 1.2", "--count-spread 2", "--signed", "--nodes 40 --degree 15"]


def run_on(cli: LaminaCli, recipe: str, seed: int) -> tuple[Document, list[list[str]]]:
    with tempfile.TemporaryDirectory() as folder:
        network, truth = Path(folder) / "network.csv", Path(folder) / "truth.csv"
        cli("generate", *recipe.split(), "--seed", seed, "--output", network, "--truth", truth)
        return cli("groups", network, "--confidence", "--algorithm", "local-search"), read_rows(truth)


def verdicts(run: Document, truth: list[list[str]]) -> list[tuple[float, bool]]:
    """Each node's confidence, and whether it is right. Clusters and groups are paired by largest overlap."""
    group_of: dict[int, str] = {}
    overlaps = collections.Counter((run["clusters"][node], group) for node, group in truth)
    for (cluster, group), _ in overlaps.most_common():
        if cluster not in group_of and group not in group_of.values():
            group_of[cluster] = group
    return [(run["confidence"][node], group_of.get(run["clusters"][node]) == group) for node, group in truth]


def share(flags: list[bool]) -> str:
    return f"{100 * statistics.fmean(flags):.1f} %" if flags else "–"


def main() -> None:
    cli = benchmark_parser(__doc__, takes_folder=False).parse_args().cli
    nodes = {name: [node for seed in range(1, 4) for node in verdicts(*run_on(cli, f"{BASE} {recipe}", seed))]
             for name, recipe in PLANTED.items()}
    print_table(["Planted network", "Placed rightly", "At 0.9 or more", "Of those, right"],
                ([name, share([right for _, right in found]), share([chance >= 0.9 for chance, _ in found]),
                  share([right for chance, right in found if chance >= 0.9])]
                 for name, found in nodes.items()))
    found = [run_on(cli, f"--nodes 150 --layers 3 --noisy-layers 3 --degree 5 {recipe}", seed)[0]["structure"]
             for recipe in RANDOM for seed in range(1, 9)]
    print(f"Random networks said to have structure: {sum(each['found'] for each in found)} of {len(found)}")


if __name__ == "__main__":
    main()
