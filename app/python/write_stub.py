"""Writes the package's __init__.pyi from the engine's table of flags, for editors and mypy."""
import importlib
import sys
from pathlib import Path

HEAD = """import os
from collections.abc import Callable, Iterable, Mapping
from typing import Any, Literal

from ._messages import ReadingWarning as ReadingWarning
from ._objects import Network as Network, Progress as Progress, Result as Result

__version__: str
Callback = Callable[[Progress], object] | None
"""


def main() -> None:
    package = Path(sys.argv[1])
    sys.path.insert(0, str(package.parent))
    types_of = importlib.import_module("lamina._keywords").types_of
    text = HEAD
    for command in ("read", "groups", "solve", "evaluate"):
        inputs = "layers: Any, clustering: Any" if command == "evaluate" else "layers: Any = ..."
        keywords = "".join(f"    {keyword}: {kind} = ...,\n" for keyword, kind in types_of(command).items())
        text += f"\ndef {command}(\n    {inputs}, *, progress: Callback = ...,\n{keywords}"
        text += f") -> {'Network' if command == 'read' else 'Result'}: ...\n"
    (package / "__init__.pyi").write_text(text)


if __name__ == "__main__":
    main()
