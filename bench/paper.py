#!/usr/bin/python3
"""Reproduce the three results tables of Miyauchi, Adriaens, Bonchi and Tatti, Multilayer Correlation
Clustering (AISTATS 2026), with auto and leidenalg as further columns.

The folder holds the six networks from Network Repository under their own names, such as
aves-sparrow-social.edges. Each seed is another draw of the paper's random negative weights.
"""
import json
import statistics
import sys
from dataclasses import dataclass
from pathlib import Path

from lamina_cli import NETWORKS, Document, LaminaCli, benchmark_parser, locate, print_table
from leiden_rival import LeidenRival


@dataclass
class PaperTable:
    title: str
    evidence: str
    algorithms: list[str]
    # By network, the paper's lower bound and then each algorithm's objective; None if it ran out of time.
    published: list[list[float | None]]

    def columns(self) -> list[str]:
        return self.algorithms + ([] if self.title.endswith("baselines") else FURTHER)


TABLES = [
    PaperTable("General weights", "paper-general", ["region-growing", "pick-best", "aggregate"],
               [[13.37, 13.48, 26.79, 13.81], [32.48, 34.30, 42.94, 47.59], [127.14, 151, 193, 174],
                [54.97, 56.50, 98.27, 74.84], [132.75, 164, None, 177], [271.48, 305, None, 446]]),
    PaperTable("Probability constraint: the paper's algorithms", "paper-probability",
               ["representative-lp", "representative-pivot", "threshold"],
               [[630.8, 635.1, 658.0, 631.1], [3148.2, 3154.5, 3160.7, 3150.3],
                [2387.5, 2683.3, 3837.7, 2422.5], [9840.2, 9887.9, 10077.8, 9841.3],
                [24875.7, None, 39732.3, 24924.5], [77569.5, None, 126849.1, 77577.5]]),
    PaperTable("Probability constraint: the baselines", "paper-probability",
               ["aggregate-pr-lp", "aggregate-pr-pivot"],
               [[630.8, 638.1, 652.7], [3148.2, 3154.0, 3158.3], [2387.5, 2444.5, 2601.0],
                [9840.2, 9863.2, 9900.9], [24875.7, 24971.5, 24971.0], [77569.5, 77664.7, 77740.8]]),
]
FURTHER = ["auto", "leidenalg"]
# The paper's conclusions, each as two algorithms of which the first has the smaller objective.
CLAIMS = [("paper-general", "region-growing", "pick-best"), ("paper-general", "region-growing", "aggregate"),
          ("paper-probability", "threshold", "aggregate-pr-lp"),
          ("paper-probability", "threshold", "aggregate-pr-pivot"),
          ("paper-probability", "threshold", "representative-lp"),
          ("paper-probability", "threshold", "representative-pivot"),
          ("paper-general", "auto", "region-growing"), ("paper-general", "auto", "leidenalg"),
          ("paper-probability", "auto", "threshold"), ("paper-probability", "auto", "leidenalg")]


class Runs:
    """Makes each run once, when it is first asked for."""

    def __init__(self, cli: LaminaCli, folder: Path, seeds: int, record: Path | None) -> None:
        self.cli = cli
        self.folder = folder
        self.seeds = range(1, seeds + 1)
        self.record = record
        self.done: dict[str, Document] = json.loads(record.read_text()) if record and record.exists() else {}

    def of(self, network: str, evidence: str, algorithm: str) -> list[Document]:
        keys = [f"{network} {evidence} {algorithm} {seed}" for seed in self.seeds]
        for seed, key in zip(self.seeds, keys):
            if key not in self.done:
                print(key, file=sys.stderr)
                self.done[key] = self.make(network, evidence, algorithm, seed)
                if self.record:
                    self.record.write_text(json.dumps(self.done))
        return [self.done[key] for key in keys]

    def make(self, network: str, evidence: str, algorithm: str, seed: int) -> Document:
        source = [locate(self.folder, f"{NETWORKS[network]}.edges"), "--evidence", evidence, "--seed", seed]
        if algorithm == "leidenalg":
            rival = LeidenRival(self.cli, source)
            found = rival.run(seed, iterations=-1)
            return {"objective": rival.score(found)["objective"], "seconds": found.seconds}
        run = self.cli("solve", *source, "--algorithm", algorithm)
        return {"objective": run["objective"], "seconds": run["seconds"]["solve"],
                "relaxation": run["relaxation"]}

    def bounds(self, network: str, evidence: str) -> list[float]:
        """The value of the paper's (LP) for each draw."""
        algorithm = "region-growing" if evidence == "paper-general" else "threshold"
        return [run["relaxation"]["lower"] for run in self.of(network, evidence, algorithm)]


def spread(values: list[float], decimals: int) -> str:
    deviation = f" ± {statistics.stdev(values):.{decimals}f}" if len(values) > 1 else ""
    return f"{statistics.fmean(values):.{decimals}f}{deviation}"


def excess_row(runs: Runs, table: PaperTable, network: str) -> list[str]:
    paper_bound, *paper_objectives = table.published[list(NETWORKS).index(network)]
    assert paper_bound is not None
    bounds = runs.bounds(network, table.evidence)
    decimals = 1 if table.evidence == "paper-general" else 2
    row = [network]
    published = dict(zip(table.algorithms, paper_objectives))
    for algorithm in table.columns():
        ours = runs.of(network, table.evidence, algorithm)
        excess = statistics.fmean(100 * (run["objective"] / bound - 1) for run, bound in zip(ours, bounds))
        row.append(f"{excess:.{decimals}f}")
        if algorithm in published:
            theirs = published[algorithm]
            row.append("OT" if theirs is None else f"*{100 * (theirs / paper_bound - 1):.{decimals}f}*")
    return row


def bound_row(runs: Runs, network: str) -> list[str]:
    return [network, *(cell for table in TABLES[:2] for cell in (
        spread(runs.bounds(network, table.evidence), 1),
        f"*{table.published[list(NETWORKS).index(network)][0]}*"))]


def seconds_row(runs: Runs, networks: list[str], evidence: str, algorithm: str) -> list[str]:
    means = (statistics.fmean(run["seconds"] for run in runs.of(name, evidence, algorithm))
             for name in networks)
    return [f"`{algorithm}`, {evidence.removeprefix('paper-')}", *(f"{mean:.2f}" for mean in means)]


def claim_row(runs: Runs, networks: list[str], evidence: str, first: str, second: str) -> list[str]:
    def wins(network: str) -> int:
        return sum(a["objective"] <= b["objective"] * (1 + 1e-9)
                   for a, b in zip(runs.of(network, evidence, first), runs.of(network, evidence, second)))

    return [f"`{first}` ≤ `{second}`, {evidence.removeprefix('paper-')}", *map(str, map(wins, networks))]


def main() -> None:
    parser = benchmark_parser(__doc__)
    parser.add_argument("--seeds", type=int, default=5, help="default: 5")
    parser.add_argument("--networks", nargs="+", choices=NETWORKS, default=list(NETWORKS))
    parser.add_argument("--record", type=Path, help="keep the runs in this file, and resume from it")
    arguments = parser.parse_args()
    runs = Runs(arguments.cli, arguments.folder, arguments.seeds, arguments.record)

    print("### Lower bounds\n")
    print_table(["Network", "General", "*paper*", "Probability", "*paper*"],
                [bound_row(runs, network) for network in arguments.networks])
    for table in TABLES:
        print(f"### {table.title}, in per cent above the bound\n")
        titles = ([f"`{name}`", "*paper*"] if name in table.algorithms else [f"`{name}`"]
                  for name in table.columns())
        print_table(["Network", *(title for pair in titles for title in pair)],
                    [excess_row(runs, table, network) for network in arguments.networks])
    print("### Seconds\n")
    print_table(["Algorithm", *arguments.networks],
                [seconds_row(runs, arguments.networks, table.evidence, algorithm)
                 for table in TABLES for algorithm in table.columns()])
    print(f"### In how many of the {arguments.seeds} draws each comparison holds\n")
    print_table(["Objectives", *arguments.networks],
                [claim_row(runs, arguments.networks, *claim) for claim in CLAIMS])


if __name__ == "__main__":
    main()
