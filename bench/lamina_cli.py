"""What the Python benchmarks share: calling lamina-cli, finding data, and printing Markdown tables."""
import argparse
import json
import os
import subprocess
import time
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

Document = dict[str, Any]
BAD_INPUT = 2

# The paper's six networks, under their names in Network Repository.
NETWORKS = {"sparrow": "aves-sparrow-social", "ant colony": "insecta-ant-colony1",
            "tortoise-bsv": "reptilia-tortoise-network-bsv", "wildbird": "aves-wildbird-network",
            "weaver": "aves-weaver-social", "tortoise-fi": "reptilia-tortoise-network-fi"}


class LaminaCli:
    def __init__(self, program: str) -> None:
        self.program = program

    def __call__(self, *arguments: object) -> Document:
        """The JSON document of one command, and the "wall_seconds" and "megabytes" of its process."""
        command = [self.program, *map(str, arguments), "--json", "--quiet"]
        start = time.perf_counter()
        with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
            assert process.stdout is not None
            output = process.stdout.read()
            _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        if status != 0:
            raise subprocess.CalledProcessError(os.waitstatus_to_exitcode(status), command)
        return {**json.loads(output), "wall_seconds": seconds, "megabytes": usage.ru_maxrss * 1024 / 1e6}

    def unless_refused(self, *arguments: object) -> Document | None:
        """None if the input is too large for the algorithm, or lacks what the flags need."""
        try:
            return self(*arguments)
        except subprocess.CalledProcessError as error:
            if error.returncode != BAD_INPUT:
                raise
            return None

    def median(self, *arguments: object, repeats: int = 5) -> Document:
        """Of several runs of `solve`, the one with the median solving time."""
        runs = [self("solve", *arguments) for _ in range(repeats)]
        return sorted(runs, key=solve_seconds)[repeats // 2]


def solve_seconds(run: Document) -> float:
    return float(run["seconds"]["solve"])


def rand_index(run: Document) -> float:
    return float(run["truth"]["adjusted_rand_index"])


def locate(folder: Path, name: str) -> Path:
    """The file or folder of this name anywhere below `folder`."""
    for path in sorted(folder.rglob(name)):
        return path
    raise SystemExit(f"{name} is not in {folder}")


def benchmark_parser(description: str | None, takes_folder: bool = True) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    if takes_folder:
        parser.add_argument("folder", type=Path, help="has the data anywhere below it")
    built = Path(__file__).resolve().parent.parent / "build/bin/lamina-cli"
    parser.add_argument("--cli", type=LaminaCli, default=str(built), help="default: build/bin/lamina-cli")
    return parser


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """The first column is text and the others are figures. Each row is printed as soon as it is made."""
    print("| " + " | ".join(header) + " |\n|---" + "|--:" * (len(header) - 1) + "|")
    for row in rows:
        print("| " + " | ".join(map(str, row)) + " |", flush=True)
    print()
