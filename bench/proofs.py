#!/usr/bin/python3
"""How soon exact proves the optimum of each file, which is read with the default evidence."""
from pathlib import Path

from lamina_cli import Document, benchmark_parser, print_table, solve_seconds


def outcome(run: Document) -> list[str]:
    bound = "proved" if run["status"] == "optimal" else f"{run['lower_bound']:,.2f}"
    return [f"{run['objective']:,.2f}", bound, f"{solve_seconds(run):.1f}"]


def main() -> None:
    parser = benchmark_parser(__doc__, takes_folder=False)
    parser.add_argument("files", type=Path, nargs="+", help="such as those of CP-Lib")
    parser.add_argument("--seconds", type=float, default=60, help="default: 60")
    arguments = parser.parse_args()
    flags = ["--algorithm", "exact", "--time-limit", arguments.seconds]
    print_table(["Instance", "Objective", "Bound", "Seconds"],
                ([path.stem, *outcome(arguments.cli("solve", path, *flags))] for path in arguments.files))


if __name__ == "__main__":
    main()
