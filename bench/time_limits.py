#!/usr/bin/python3
"""How long whole runs take under a time limit, without reading, and which questions they leave unanswered."""
from collections.abc import Iterator
from pathlib import Path

from lamina_cli import LaminaCli, benchmark_parser, print_table

# A run may take this much more than its limit. One that takes longer is bold.
SHARE_OVER = 0.2
SECONDS_OVER = 0.5
RUNS = ["groups", "solve", "groups --clusters 200", "groups --clusters 2 --min-size 20 --polish --p inf",
        "groups --levels --confidence --by-layer", "groups --level 1 --min-size 10 --inside 0 --confidence",
        "solve --algorithm region-growing"]


def timed_rows(cli: LaminaCli, path: Path, limits: list[float]) -> Iterator[list[object]]:
    for words in RUNS:
        command, *flags = words.split()
        cells: list[object] = [f"{path.stem}: `{words}`"]
        for limit in limits:
            run = cli.unless_refused(command, path, *flags, "--time-limit", limit)
            if run is None:
                cells.append("refused")
                continue
            seconds = run["wall_seconds"] - run["seconds"]["read"]
            is_late = seconds > (1 + SHARE_OVER) * limit + SECONDS_OVER
            figure = f"**{seconds:.2f}**" if is_late else f"{seconds:.2f}"
            cells.append(" ".join([figure, *(f"−{left['part']}" for left in run.get("unanswered", []))]))
        yield cells


def main() -> None:
    parser = benchmark_parser(__doc__, takes_folder=False)
    parser.add_argument("files", type=Path, nargs="+")
    parser.add_argument("--limits", type=float, nargs="+", default=[0.2, 1, 5], help="default: 0.2 1 5")
    arguments = parser.parse_args()
    rows = (row for path in arguments.files for row in timed_rows(arguments.cli, path, arguments.limits))
    print_table(["Run", *(f"{limit:g} s" for limit in arguments.limits)], rows)


if __name__ == "__main__":
    main()
