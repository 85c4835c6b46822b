#!/usr/bin/python3
"""The adjusted Rand index of default runs against the groups that three studies published.

Needs aucs.mpx, workplace_InVS15_tij.dat with its metadata, and sp_school_day1.gexf and day2.
"""
from lamina_cli import Document, LaminaCli, benchmark_parser, locate, print_table, rand_index
from leiden_rival import LeidenRival


def cell(run: Document) -> str:
    return f"{rand_index(run):.2f} ({len(set(run['clusters'].values()))})"


def study_row(cli: LaminaCli, name: str, attribute: str, *source: object) -> list[str]:
    truth = ["--truth", f"attribute:{attribute}"]
    rival = LeidenRival(cli, source)
    theirs = [rival.run(1, iterations=-1), rival.run_modularity(1, iterations=-1)]
    return [name, *(cell(cli("solve", *source, "--p", p, *truth)) for p in ("1", "2", "inf")),
            *(cell(rival.score(found, *truth)) for found in theirs)]


def main() -> None:
    arguments = benchmark_parser(__doc__).parse_args()
    cli, folder = arguments.cli, arguments.folder
    print_table(["Index (clusters)", "p = 1", "p = 2", "p = ∞", "leidenalg CPM", "leidenalg modularity"], [
        study_row(cli, "AUCS, research groups", "group", locate(folder, "aucs.mpx")),
        study_row(cli, "Workplace by day, departments", "group", locate(folder, "workplace_InVS15_tij.dat"),
                  "--node-table", locate(folder, "workplace_InVS15_metadata.txt")),
        study_row(cli, "School by day, classes", "classname",
                  *(locate(folder, f"sp_school_day{day}.gexf") for day in (1, 2)))])


if __name__ == "__main__":
    main()
