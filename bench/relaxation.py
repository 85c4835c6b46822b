#!/usr/bin/python3
"""The relaxation's speed against the paper's method, and the paper's roundings from both solvers.

Needs the paper's six networks and the folder hcp-schaefer100.
"""
import json
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

from lamina_cli import NETWORKS, LaminaCli, benchmark_parser, locate, print_table, solve_seconds

GENERAL = ["--evidence", "paper-general", "--algorithm", "region-growing"]
PROBABILITY = ["--evidence", "paper-probability", "--algorithm", "threshold"]
LARGER = {
    "Sparse, 5,000 nodes, `balanced`": "--nodes 5000 --degree 3",
    "Sparse, 5,000 nodes, `signed`": "--nodes 5000 --degree 3 --signed",
    "Dense, 400 nodes, `balanced`": "--nodes 400 --clusters 5 --degree 100 --mixing 0.5 --weighted",
    "Dense, 400 nodes, `signed`": "--nodes 400 --clusters 5 --degree 399 --signed --flips 0.3 --weighted",
}


def speed_row(cli: LaminaCli, name: str, path: Path, cap: float) -> list[str]:
    program = Path(cli.program).with_name("relaxation-baseline")
    baseline = json.loads(subprocess.check_output([program, path, str(cap)]))
    ours = cli.median(path, *GENERAL)
    low, high = ours["relaxation"]["lower"], ours["relaxation"]["upper"]
    if baseline["value"] is not None and not low - 1e-4 <= baseline["value"] <= high + 1e-4:
        raise SystemExit(f"{name}: the baseline's {baseline['value']} is outside [{low}, {high}]")
    over = "> " if baseline["value"] is None else ""
    others = [cli.median(path, *PROBABILITY), *(cli.median(path, *GENERAL, "--p", p) for p in (1, 2, 3))]
    return [name, f"{over}{baseline['seconds']:.2f}", f"{solve_seconds(ours):.3f}",
            f"{over}{baseline['seconds'] / solve_seconds(ours):,.0f}×",
            *(f"{solve_seconds(run):.3f}" for run in others)]


def larger_row(cli: LaminaCli, name: str, *source: object) -> list[str]:
    run = cli("solve", *source, "--algorithm", "region-growing", "--tolerance", 1e-2, "--time-limit", 120)
    gap = 1 - run["relaxation"]["lower"] / run["relaxation"]["upper"]
    return [name, f"{gap:.4f}", f"{solve_seconds(run):.2f}", f"{run['megabytes']:.0f}"]


def larger_rows(cli: LaminaCli, brains: Path) -> Iterator[list[str]]:
    for rule in ("signed", "similarity"):
        yield larger_row(cli, f"Three brain matrices, `{rule}`", brains, "--evidence", rule)
    with tempfile.TemporaryDirectory() as folder:
        network = Path(folder) / "network.csv"
        for name, recipe in LARGER.items():
            cli("generate", *recipe.split(), "--output", network)
            yield larger_row(cli, name, network)


def rounding_row(cli: LaminaCli, name: str, path: Path, cap: float) -> list[str]:
    row = [name]
    for flags in (GENERAL, [*GENERAL, "--p", "1"], [*GENERAL, "--p", "2"], PROBABILITY):
        runs = [cli("solve", path, *flags, "--relaxation", method, "--time-limit", cap)
                for method in ("first-order", "simplex")]
        row.append(" / ".join("–" if run["status"] == "time-limit" else f"{run['objective']:.2f}"
                              for run in runs))
    return row


def main() -> None:
    parser = benchmark_parser(__doc__)
    parser.add_argument("--cap", type=float, default=20,
                        help="seconds for each run of GLPK; dense networks need minutes; default: 20")
    parser.add_argument("--tables", nargs="+", choices=["speed", "larger", "rounding"],
                        default=["speed", "larger", "rounding"])
    arguments = parser.parse_args()
    cli, cap = arguments.cli, arguments.cap
    paths = {name: locate(arguments.folder, f"{file}.edges") for name, file in NETWORKS.items()}
    if "speed" in arguments.tables:
        print_table(["Network", "Paper's method, s", "Lamina, s", "Faster", "Probability, s", "p = 1",
                     "p = 2", "p = 3"], (speed_row(cli, name, path, cap) for name, path in paths.items()))
    if "larger" in arguments.tables:
        print_table(["Network", "Gap", "Seconds", "MB"],
                    larger_rows(cli, locate(arguments.folder, "hcp-schaefer100")))
    if "rounding" in arguments.tables:
        print_table(["First-order / simplex", "Region growing, p = ∞", "p = 1", "p = 2", "Threshold, p = ∞"],
                    (rounding_row(cli, name, path, cap) for name, path in paths.items()))


if __name__ == "__main__":
    main()
