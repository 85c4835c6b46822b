"""Spells keyword arguments as the command line's flags."""
import csv
import difflib
import os
import textwrap
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from . import _engine

_CLUSTERINGS = ("start", "truth", "clustering")
_PAIRS = ("together", "apart")


def is_path(value: Any) -> bool:
    return isinstance(value, (str, os.PathLike))


def keywords_of(command: str) -> list[str]:
    return [flag[2:].replace("-", "_") for flag, *_ in _engine.flags(command)]


def describe(command: str) -> str:
    """The keywords, for a docstring."""
    lines = ["", "Keywords:"]
    for keyword, (_, value, meaning, choices) in zip(keywords_of(command), _engine.flags(command)):
        text = f"{keyword}={value or 'True'}: {meaning} {' | '.join(choices)}"
        lines += textwrap.wrap(text, 100, initial_indent="    ", subsequent_indent="        ")
    return "\n".join(lines)


def _texts_of(value: Any) -> list[str]:
    if isinstance(value, Mapping):
        return [f"{key}={item}" for key, item in value.items()]
    if isinstance(value, (list, tuple, set)):
        return [text for item in value for text in _texts_of(item)]
    if type(value).__name__ in ("bool", "bool_"):
        return ["yes" if value else "no"]
    return [os.fspath(value) if isinstance(value, os.PathLike) else str(value)]


def arguments_of(command: str, keywords: Mapping[str, Any]) -> list[bytes]:
    """None leaves a flag out, a list repeats it, and a dict gives it as NAME=VALUE for each item."""
    known = keywords_of(command)
    arguments = []
    for keyword, value in keywords.items():
        if keyword not in known:
            hint = "".join(f"; did you mean {near}?" for near in difflib.get_close_matches(keyword, known, 1))
            raise TypeError(f"{command}() has no keyword {keyword}{hint}")
        # No flag of reading is repeatable, and those that take several values have commas between them.
        if isinstance(value, (list, tuple, set)) and keyword in keywords_of("read"):
            value = ",".join(_texts_of(value))
        for text in [] if value is None else _texts_of(value):
            arguments.append(os.fsencode(f"--{keyword.replace('_', '-')}={text}"))
    return arguments


def with_tables(keywords: Mapping[str, Any], nodes: Sequence[Hashable], name_of: Callable[[Hashable], str],
                folder: Path) -> dict[str, Any]:
    """Replaces clusterings and pairs that are given as objects by tables in `folder`."""

    def table(keyword: str, header: tuple[str, str], rows: Iterable[tuple[str, Any]]) -> Path:
        with (folder / f"{keyword}.csv").open("w", encoding="utf-8", newline="") as file:
            csv.writer(file, quoting=csv.QUOTE_ALL).writerows([header, *rows])
        return folder / f"{keyword}.csv"

    changed = dict(keywords)
    for keyword, value in keywords.items():
        if value is None or is_path(value):
            continue
        if keyword in _CLUSTERINGS:
            value = getattr(value, "clusters", value)
            if not hasattr(value, "items") and len(value) != len(nodes):
                raise ValueError(f"{keyword} has {len(value)} labels for {len(nodes)} nodes")
            labels = value.items() if hasattr(value, "items") else zip(nodes, value)
            changed[keyword] = table(keyword, ("node", "cluster"),
                                     ((name_of(node), label) for node, label in labels))
        elif keyword in _PAIRS:
            items = list(value)
            changed[keyword] = items if all(map(is_path, items)) else table(
                keyword, ("source", "target"), ((name_of(u), name_of(v)) for u, v in items))
    return changed
