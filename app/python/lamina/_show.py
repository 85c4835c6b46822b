"""A result as Matplotlib draws it, and as a notebook shows it."""
import collections
import html
from typing import Any

from . import _engine

_MOST_EDGES = 4000
_MOST_NAMED = 10


def _largest_groups(membership: list[int]) -> list[tuple[int, int]]:
    return [(cluster, size) for cluster, size in sorted(collections.Counter(membership).items())[:_MOST_NAMED]
            if size > 1]


def _plain(text: str) -> str:
    """Matplotlib would take what stands between dollar signs for mathematics."""
    return text.replace("$", r"\$")


def draw_groups(ax: Any, outcome: _engine.Outcome, membership: list[int]) -> None:
    from matplotlib.collections import LineCollection

    places, edges = outcome.picture(_MOST_EDGES)
    points = [(place.real, -place.imag) for place in places]
    ax.add_collection(LineCollection([(points[u], points[v]) for u, v in edges], colors="0.5", linewidths=0.4,
                                     alpha=0.25, zorder=0))
    titles = outcome.titles()
    named = len(_largest_groups(membership))
    for cluster in range(named + 1):
        members = [point for point, own in zip(points, membership) if min(own, named) == cluster]
        if members:
            ax.scatter(*zip(*members), s=min(30, 8000 / len(points) + 1), linewidths=0,
                       color=f"C{cluster}" if cluster < named else "0.75",
                       label=_plain(titles[cluster]) if cluster < named else "The rest")
    ax.set_aspect("equal")
    ax.set_axis_off()
    ax.legend(loc="center left", bbox_to_anchor=(1, 0.5), frameon=False, fontsize="small")


def draw_disagreement(ax: Any, layers: list[dict[str, Any]]) -> None:
    ax.barh(range(len(layers)), [layer["disagreement"] for layer in layers],
            tick_label=[_plain(layer["name"]) for layer in layers])
    ax.invert_yaxis()
    ax.set_xlabel("Disagreement")


def summary_html(outcome: _engine.Outcome, membership: list[int]) -> str:
    titles = outcome.titles()
    rows = "".join(f"<tr><td>{html.escape(titles[cluster])}</td><td>{size}</td></tr>"
                   for cluster, size in _largest_groups(membership))
    return (f"<p>{html.escape(outcome.summary())}</p>"
            f"<table><tr><th>Largest groups</th><th>Nodes</th></tr>{rows}</table>")
