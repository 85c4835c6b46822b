"""What the Python benchmarks share: calling lamina-cli, and printing Markdown tables."""
import argparse
import json
import subprocess
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

Document = dict[str, Any]


class LaminaCli:
    def __init__(self, program: str) -> None:
        self.program = program

    def __call__(self, *arguments: object) -> Document:
        """The JSON document of one command. Raises CalledProcessError if it fails."""
        command = [self.program, *map(str, arguments), "--json", "--quiet"]
        document: Document = json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)
        return document


def add_cli_argument(parser: argparse.ArgumentParser) -> None:
    built = Path(__file__).resolve().parent.parent / "build/bin/lamina-cli"
    parser.add_argument("--cli", type=LaminaCli, default=str(built), help="default: build/bin/lamina-cli")


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """The first column is text and the others are figures. Each row is printed as soon as it is made."""
    print("| " + " | ".join(header) + " |\n|---" + "|--:" * (len(header) - 1) + "|")
    for row in rows:
        print("| " + " | ".join(map(str, row)) + " |", flush=True)
    print()
