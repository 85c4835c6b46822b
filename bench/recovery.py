#!/usr/bin/python3
"""Does Lamina find planted groups? Prints the adjusted Rand index of auto beside leidenalg's."""
import statistics
import tempfile
from pathlib import Path

from lamina_cli import LaminaCli, benchmark_parser, print_table, rand_index
from leiden_rival import LeidenRival

BASE = "--nodes 200 --clusters 8 --layers 4 --degree 6 --mixing 0.55"
SIGNED = "--signed --degree 12 --mixing 0.5 --flips 0.2"
# What each scenario adds to BASE, for `lamina-cli generate`.
SCENARIOS = {
    "Alike layers": "",
    "One noisy layer": "--noisy-layers 1",
    "One layer × 20": "--heavy-weight 20",
    "One layer × 20, with groups of its own": "--heavy-weight 20 --heavy-dissents",
    "Signed, alike layers": SIGNED,
    "Signed, one noisy layer": f"{SIGNED} --noisy-layers 1",
    "Signed, one layer × 20": f"{SIGNED} --heavy-weight 20",
}
NORMS = ["1", "2", "inf"]


def recover(cli: LaminaCli, recipe: str, flags: list[str], seed: int) -> list[float]:
    """One index for each of NORMS, and then for leidenalg's two objectives."""
    with tempfile.TemporaryDirectory() as folder:
        network, truth = Path(folder) / "network.csv", Path(folder) / "truth.csv"
        cli("generate", *BASE.split(), *recipe.split(), "--seed", seed, "--output", network, "--truth", truth)
        ours = [cli("solve", network, *flags, "--p", p, "--truth", truth) for p in NORMS]
        rival = LeidenRival(cli, [network, *flags])
        theirs = [rival.run(seed, iterations=-1), rival.run_modularity(seed, iterations=-1)]
        return [rand_index(run) for run in ours + [rival.score(found, "--truth", truth) for found in theirs]]


def scenario_row(cli: LaminaCli, name: str, flags: list[str], seeds: int) -> list[str]:
    columns = zip(*(recover(cli, SCENARIOS[name], flags, seed) for seed in range(1, seeds + 1)))
    return [name, *(f"{statistics.fmean(column):.2f} ± {statistics.stdev(column):.2f}" for column in columns)]


def main() -> None:
    parser = benchmark_parser(__doc__, takes_folder=False)
    parser.add_argument("--seeds", type=int, default=5, help="networks a scenario, at least 2; default: 5")
    arguments = parser.parse_args()
    if arguments.seeds < 2:
        parser.error("a deviation needs at least 2 seeds")
    norms = [f"p = {p}".replace("inf", "∞") for p in NORMS]
    header = ["Planted network", *norms, "leidenalg CPM", "leidenalg modularity"]
    print("### With default settings\n")
    print_table(header, (scenario_row(arguments.cli, name, [], arguments.seeds) for name in SCENARIOS))
    print("### With `--equal-layer-totals`, for both tools\n")
    print_table(header, (scenario_row(arguments.cli, name, ["--equal-layer-totals"], arguments.seeds)
                         for name, recipe in SCENARIOS.items() if "--heavy-weight" in recipe))


if __name__ == "__main__":
    main()
