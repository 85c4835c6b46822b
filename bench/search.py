#!/usr/bin/python3
"""auto and local-search: on the paper's networks, against leidenalg, and at scale.

Needs the paper's six networks, twitterreferendum.csv and arxiv_netscience_multiplex.edges.
"""
import statistics
import tempfile
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from lamina_cli import (NETWORKS, Document, LaminaCli, benchmark_parser, locate, print_table, rand_index,
                        solve_seconds)
from leiden_layers import LeidenLayers, adjusted_rand, read_rows
from leiden_rival import LeidenRival


def figures(run: Document) -> list[str]:
    bound = "" if run["lower_bound"] is None else f"{run['lower_bound']:,.2f}"
    return [f"{run['objective']:,.2f}", "proved" if run["status"] == "optimal" else bound,
            f"{solve_seconds(run):.2f}"]


def paper_row(cli: LaminaCli, name: str, path: Path) -> list[str]:
    runs = [cli("solve", path), cli("solve", path, "--evidence", "paper-general")]
    return [name, *(" / ".join(figures(run)) for run in runs)]


def rival_rows(cli: LaminaCli, name: str, path: Path, p: str) -> Iterator[list[str]]:
    """Medians over five seeds. local-search is also given just the time that leidenalg took."""
    rival = LeidenRival(cli, [path])
    seeds = range(1, 6)

    def ours(*flags: object) -> list[str]:
        runs = [cli("solve", path, "--p", p, "--seed", seed, *flags) for seed in seeds]
        middle = sorted(runs, key=lambda run: float(run["objective"]))[len(runs) // 2]
        return [*figures(middle)[:2], f"{statistics.median(map(solve_seconds, runs)):.2f}"]

    times = []
    for title, iterations in (("by default", 2), ("until it settles", -1)):
        found = [rival.run(seed, iterations) for seed in seeds]
        objective = statistics.median(rival.score(each, "--p", p)["objective"] for each in found)
        times.append(statistics.median(each.seconds for each in found))
        yield [f"{name}: leidenalg {title}", f"{objective:,.2f}", "", f"{times[-1]:.2f}"]
    yield [f"{name}: `local-search` in leidenalg's default time",
           *ours("--algorithm", "local-search", "--time-limit", times[0])]
    yield [f"{name}: `local-search`", *ours("--algorithm", "local-search")]
    yield [f"{name}: `auto`", *ours()]


def igraph_figures(network: Path, truth: Path) -> tuple[float, float]:
    found, seconds = LeidenLayers(network).igraph_summed()
    return seconds, adjusted_rand((group, found.get(node, node)) for node, group in read_rows(truth))


def scale_rows(cli: LaminaCli, nodes: int, kind: str) -> Iterator[list[str]]:
    with tempfile.TemporaryDirectory() as folder:
        network, truth = Path(folder) / "network.csv", Path(folder) / "truth.csv"
        cli("generate", "--nodes", nodes, "--layers", 10, "--degree", 2, "--clusters", nodes // 1000,
            f"--signed={'yes' if kind == 'signed' else 'no'}", "--output", network, "--truth", truth)
        for command in ("groups", "solve"):
            run = cli(command, network, "--truth", truth)
            seconds = solve_seconds(run) + run["seconds"].get("fit", 0)
            yield [f"{nodes:,} nodes, {kind}: `{command}`", f"{seconds:.1f}", f"{run['megabytes']:,.0f}",
                   f"{100 * run['gap']:.0f} %", f"{rand_index(run):.3f}"]
        if kind == "plain":
            # Memory taken here would count towards every later child process.
            with ProcessPoolExecutor(1) as apart:
                seconds, index = apart.submit(igraph_figures, network, truth).result()
            yield [f"{nodes:,} nodes, {kind}: igraph", f"{seconds:.1f}", "", "", f"{index:.3f}"]


def main() -> None:
    parser = benchmark_parser(__doc__)
    parser.add_argument("--tables", nargs="+", choices=["paper", "rival", "scale"],
                        default=["paper", "rival", "scale"])
    arguments = parser.parse_args()
    cli, folder = arguments.cli, arguments.folder
    if "paper" in arguments.tables:
        print_table(["Objective / bound / seconds", "`auto`, `balanced`", "`auto`, `paper-general`"],
                    (paper_row(cli, name, locate(folder, f"{file}.edges"))
                     for name, file in NETWORKS.items()))
    if "rival" in arguments.tables:
        print_table(["Run", "Objective", "Bound", "Seconds"],
                    [*rival_rows(cli, "Twitter", locate(folder, "twitterreferendum.csv"), "1"),
                     *rival_rows(cli, "arXiv", locate(folder, "arxiv_netscience_multiplex.edges"), "inf")])
    if "scale" in arguments.tables:
        print_table(["Network", "Seconds", "MB", "Gap", "Rand index"],
                    (row for size in ((100_000, "plain"), (100_000, "signed"), (1_000_000, "plain"))
                     for row in scale_rows(cli, *size)))


if __name__ == "__main__":
    main()
