"""The command line's flags as keyword arguments: their spelling, their types and their help."""
import difflib
import functools
import inspect
import os
import textwrap
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from . import _engine

CLUSTERINGS = ("start", "truth", "clustering")
PAIRS = ("together", "apart")
SAVED = ("output", "layer_table", "by_layer_table")
#: By what the help calls a flag's value.
_TYPES = {"": "bool", "N": "int", "K": "int", "CLUSTER": "int", "P": "float | str",
          "NAME=W": "Mapping[Any, float]", "NAME=SCALE": "Mapping[Any, str]",
          "FILE": "str | os.PathLike[str]",
          **dict.fromkeys(("C", "R", "W", "SECONDS", "GAP", "NATS"), "float")}
#: These take their values between commas.
_LISTS = ("NAMES", "CODES", "ROLES")


class Flag(NamedTuple):
    value: str
    meaning: str
    choices: list[str]
    takes_others: bool

    @property
    def is_repeatable(self) -> bool:
        return "Repeatable." in self.meaning


def is_path(value: Any) -> bool:
    return isinstance(value, (str, os.PathLike))


def paths_of(value: Any) -> list[bytes]:
    """Of None, one path or several."""
    return [os.fsencode(path) for path in ([value] if is_path(value) else value or [])]


def plain_ones(keywords: Mapping[str, Any]) -> dict[str, Any]:
    """Without those that may hold the caller's objects, which mean nothing until the layers are read."""
    objects = (*CLUSTERINGS, *PAIRS, *table_of("read"))
    return {keyword: value for keyword, value in keywords.items() if keyword not in objects}


@functools.cache
def table_of(command: str) -> dict[str, Flag]:
    return {name[2:].replace("-", "_"): Flag(value, meaning, choices, takes_others)
            for name, value, meaning, choices, takes_others in _engine.flags(command)}


def _type_of(keyword: str, flag: Flag) -> str:
    if keyword in (*CLUSTERINGS, *PAIRS, "node_table"):
        return "Any"
    if "=" not in flag.value and (flag.is_repeatable or flag.value in _LISTS):
        return "str | int | Iterable[Any] | None"
    if flag.choices and not flag.takes_others and not flag.value.startswith("yes"):
        return f"Literal{flag.choices} | None"
    return f"{_TYPES.get(flag.value, 'str | bool' if flag.value.startswith('yes') else 'str')} | None"


def types_of(command: str) -> dict[str, str]:
    types = {keyword: _type_of(keyword, flag) for keyword, flag in table_of(command).items()}
    types.pop("clustering", None)
    paths = "str | os.PathLike[str] | Iterable[str | os.PathLike[str]] | None"
    return types if command == "read" else {**types, **dict.fromkeys(SAVED, paths)}


def document(function: Any) -> None:
    """Gives it the keywords of the command of its name, for help() and completion."""
    lines = [f"{function.__doc__}", "", "Keywords:"]
    for keyword, flag in table_of(function.__name__).items():
        text = f"{keyword}={flag.value or 'True'}: {flag.meaning} {' | '.join(flag.choices)}"
        lines += textwrap.wrap(text, 100, initial_indent="    ", subsequent_indent="        ")
    function.__doc__ = "\n".join(lines)
    signature = inspect.signature(function)
    keywords = [inspect.Parameter(keyword, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=kind)
                for keyword, kind in types_of(function.__name__).items()]
    named = list(signature.parameters.values())[:-1]
    setattr(function, "__signature__", signature.replace(parameters=named + keywords))


def _texts_of(value: Any) -> list[str]:
    if hasattr(value, "items"):
        return [f"{key}={item}" for key, item in value.items()]
    if isinstance(value, Iterable) and not is_path(value) and getattr(value, "ndim", 1) > 0:
        return [text for item in value for text in _texts_of(item)]
    if type(value).__name__ in ("bool", "bool_"):
        return ["yes" if value else "no"]
    return [os.fspath(value) if isinstance(value, os.PathLike) else str(value)]


def check(command: str, keywords: Iterable[str]) -> None:
    known = table_of(command)
    for keyword in keywords:
        if keyword not in known:
            hint = "".join(f"; did you mean {near}?" for near in difflib.get_close_matches(keyword, known, 1))
            raise TypeError(f"{command}() has no keyword {keyword}{hint}")


def arguments_of(command: str, keywords: Mapping[str, Any]) -> list[bytes]:
    """None leaves a flag out, a list repeats it, and a dict gives it as NAME=VALUE for each item."""
    arguments = []
    for keyword, value in keywords.items():
        flag = table_of(command)[keyword]
        texts = [] if value is None else _texts_of(value)
        if flag.value in _LISTS and texts:
            texts = [",".join(texts)]
        if len(texts) > 1 and not flag.is_repeatable:
            raise ValueError(f"{keyword} takes one value, and was given {len(texts)}")
        arguments += [os.fsencode(f"--{keyword.replace('_', '-')}={text}") for text in texts]
    return arguments
