"""The engine's messages, in the words of Python."""
import contextlib
import re
import warnings
from collections.abc import Iterable, Iterator
from typing import Any

from . import _keywords


class ReadingWarning(UserWarning):
    """A guess about the input that you should confirm."""


def _spelled(match: re.Match[str]) -> str:
    keyword, word = match[1].replace("-", "_"), match[3] or ""
    flag = _keywords.table_of("solve").get(keyword) or _keywords.table_of("evaluate").get(keyword)
    if flag is None:
        return match[0]
    if flag.value and (word in flag.choices or re.search(r"^[^\"].*,.|^-?\d", word)):
        return f'{keyword}="{word}"' + ("," if match.string.startswith(" --", match.end()) else "")
    return keyword + (match[2] or "")


def spoken(message: str) -> str:
    message = message.replace(". `info --readings` lists more", "")
    return re.sub(r"(?<![\w\"-])--([a-z][a-z-]*)( ([^\s;]*\.\.\.|[^\s;]*[^\s;.,)]))?", _spelled, message)


@contextlib.contextmanager
def in_keywords() -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        if type(error) is ValueError and len(error.args) == 1 and isinstance(error.args[0], str):
            error.args = (spoken(error.args[0]),)
        raise


def warn_of_doubts(notices: Iterable[str], depth: int = 3) -> None:
    for notice in notices:
        if "If that is wrong" in notice:
            warnings.warn(notice, ReadingWarning, stacklevel=depth)


def warn_of_unanswered(details: dict[str, Any]) -> None:
    """The result has its clusters, but None where the caller expects an answer."""
    for unanswered in details.get("unanswered", []):
        cause = unanswered.get("cause", "time ran out")
        warnings.warn(f"{unanswered['part']} was not answered: {cause}", RuntimeWarning, stacklevel=4)
