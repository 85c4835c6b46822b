#!/usr/bin/python3
"""Does Lamina find planted groups? Prints the adjusted Rand index of `groups` beside leidenalg's."""
import statistics
import tempfile
from pathlib import Path

from lamina_cli import LaminaCli, benchmark_parser, print_table, rand_index
from leiden_layers import LeidenLayers, adjusted_rand, read_rows
from leiden_rival import LeidenRival

BASE = "--nodes 200 --clusters 8 --layers 4 --degree 6 --mixing 0.55"
SIGNED = "--signed --degree 12 --mixing 0.5 --flips 0.2"
# What each scenario adds to BASE, for `lamina-cli generate`.
SCENARIOS = {
    "Alike layers": "",
    "One noisy layer": "--noisy-layers 1",
    "One layer × 20": "--heavy-weight 20",
    "One layer × 20, with groups of its own": "--heavy-weight 20 --heavy-dissents",
    "Uneven degrees and sizes": "--degree-spread 0.8 --size-spread 0.6 --mixing 0.45",
    "Heavy-tailed counts": "--count-spread 2",
    "Groups only in the weights": "--degree 40 --mixing 0.87 --count-spread 0.5 --inside-weight 3",
    "A third of the nodes absent": "--absent 0.33 --mixing 0.45",
    "Signed, alike layers": SIGNED,
    "Signed, one noisy layer": f"{SIGNED} --noisy-layers 1",
    "Signed, one layer × 20": f"{SIGNED} --heavy-weight 20",
}


def recover(cli: LaminaCli, recipe: str, seed: int) -> list[float]:
    with tempfile.TemporaryDirectory() as folder:
        network, truth = Path(folder) / "network.csv", Path(folder) / "truth.csv"
        cli("generate", *BASE.split(), *recipe.split(), "--seed", seed, "--output", network, "--truth", truth)
        ours = [cli(command, network, "--truth", truth) for command in ("groups", "solve")]
        rival = LeidenRival(cli, [network])
        summed = [rival.score(found, "--truth", truth)
                  for found in (rival.run(seed, iterations=-1), rival.run_modularity(seed, iterations=-1))]
        multiplex, _ = LeidenLayers(network).multiplex(seed)
        return [*map(rand_index, ours + summed),
                adjusted_rand((group, multiplex.get(node, node)) for node, group in read_rows(truth))]


def scenario_row(cli: LaminaCli, name: str, seeds: int) -> list[str]:
    columns = zip(*(recover(cli, SCENARIOS[name], seed) for seed in range(1, seeds + 1)))
    return [name, *(f"{statistics.fmean(column):.2f} ± {statistics.stdev(column):.2f}" for column in columns)]


def main() -> None:
    parser = benchmark_parser(__doc__, takes_folder=False)
    parser.add_argument("--seeds", type=int, default=5, help="networks a scenario, at least 2; default: 5")
    arguments = parser.parse_args()
    if arguments.seeds < 2:
        parser.error("a deviation needs at least 2 seeds")
    print_table(["Planted network", "`groups`", "`solve`", "leidenalg, Potts", "leidenalg, modularity",
                 "leidenalg, multiplex"],
                (scenario_row(arguments.cli, name, arguments.seeds) for name in SCENARIOS))


if __name__ == "__main__":
    main()
