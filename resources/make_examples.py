#!/usr/bin/python3
"""Write Lamina's synthetic examples: resources/make_examples.py resources/examples

No real animal or person is in them. Each has planted groups, kept in its node table.
"""
import argparse
import csv
import itertools
import random
import statistics
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

Row = Sequence[object]


class Dice:
    """Uses only Random.random, the one draw that Python promises to keep from version to version."""

    def __init__(self, seed: int) -> None:
        self.uniform = random.Random(seed).random

    def chance(self, probability: float) -> bool:
        return self.uniform() < probability

    def pick(self, items: Sequence[str]) -> str:
        return items[int(self.uniform() * len(items))]

    def successes(self, trials: int, probability: float) -> int:
        return sum(self.chance(probability) for _ in range(trials))

    def normal(self) -> float:
        return statistics.NormalDist().inv_cdf(self.uniform())

    def dealt(self, names: Iterable[str], sizes: dict[str, int]) -> dict[str, str]:
        """Each name's group, in no relation to the order of the names."""
        groups = [group for group, size in sizes.items() for _ in range(size)]
        return dict(zip(names, sorted(groups, key=lambda _: self.uniform())))


def write(path: Path, rows: Iterable[Row], delimiter: str = ",") -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, delimiter=delimiter, lineterminator="\n").writerows(rows)


def write_edges(path: Path, layers: dict[str, dict[str, str]], weight: Callable[[str, str], int]) -> None:
    """`layers` gives each node's company in each layer; `weight` draws a pair's weight from theirs."""
    rows: list[Row] = [("layer", "source", "target", "weight")]
    for layer, company in layers.items():
        drawn = ((u, v, weight(company[u], company[v])) for u, v in itertools.combinations(company, 2))
        rows += [(layer, u, v, value) for u, v, value in drawn if value]
    write(path, rows)


def birds(path: Path, dice: Dice) -> list[Row]:
    rings = ("-".join(pair) for pair in itertools.product(
        ["black", "blue", "green", "lime", "pink", "red", "white"], repeat=2))
    flock = dice.dealt(rings, {"oak wood": 12, "orchard": 10, "hedgerow": 9, "reed bed": 8, "farmyard": 7})
    homes = sorted(set(flock.values()))

    def season(strays: float) -> dict[str, str]:
        return {bird: dice.pick(homes) if dice.chance(strays) else home for bird, home in flock.items()}

    winter = {bird: "feeder" if place in ("orchard", "farmyard") else place
              for bird, place in season(0.05).items()}
    seasons = {"spring": season(0.03), "summer": season(0.06), "autumn": season(0.1), "winter": winter}
    write_edges(path, seasons, lambda a, b: dice.successes(8, 0.16 if a == b else 0.006))
    return [("node", "flock", "sex", "age"),
            *((bird, home, dice.pick(["female", "male"]), dice.pick(["adult", "adult", "first year"]))
              for bird, home in flock.items())]


def brains(path: Path, dice: Dice) -> list[Row]:
    sizes = {"visual": 5, "motor": 5, "attention": 4, "salience": 3, "control": 4, "default": 6}
    system = {f"{side} {name} {number + 1}": name
              for side in "LR" for name, size in sizes.items() for number in range(size)}
    moments = range(160)
    for subject in (1, 2, 3):
        shared = {name: [dice.normal() for _ in moments] for name in sizes}
        signals = []
        for name in system.values():
            source = shared[dice.pick(list(sizes)) if dice.chance(0.08) else name]
            strength = 0.6 + 0.8 * dice.uniform()
            signals.append([strength * value + dice.normal() for value in source])
        # As in functional MRI, the signal common to the whole brain is taken out.
        common = [statistics.fmean(values) for values in zip(*signals)]
        signals = [[value - mean for value, mean in zip(signal, common)] for signal in signals]
        write(path / f"subject {subject}.csv",
              [("", *system), *((region, *(f"{statistics.correlation(own, other):.2f}" for other in signals))
                                for region, own in zip(system, signals))])
    return [("node", "system", "hemisphere"),
            *((region, name, {"L": "left", "R": "right"}[region[0]]) for region, name in system.items())]


def ants(path: Path, dice: Dice) -> list[Row]:
    task = dice.dealt((f"ant {number}" for number in range(1, 61)),
                      {"nurse": 26, "cleaner": 14, "forager": 20})
    days = {}
    today = dict(task)
    for day in range(1, 15):
        days[f"day {day}"] = today
        later = {"nurse": "cleaner", "cleaner": "forager", "forager": "forager"}
        today = {ant: later[now] if dice.chance(0.025) else now for ant, now in today.items()}
    write_edges(path, days, lambda a, b: dice.successes(10, 0.035 if a == b else 0.004))
    return [("node", "first task", "last task"), *((ant, task[ant], days["day 14"][ant]) for ant in task)]


def baboons(path: Path, dice: Dice) -> list[Row]:
    line = dice.dealt((f"F{number:02}" for number in range(1, 37)),
                      {"matriline A": 11, "matriline B": 10, "matriline C": 8, "matriline D": 7})
    first = [female for female, kin in line.items() if kin == "matriline A"]
    quarrel = line | {female: "loyal" if place % 2 == 0 else "rebel" for place, female in enumerate(first)}

    def balance(a: str, b: str) -> int:
        grooming, fights = (0.3, 0.04) if a == b else (0.02, 0.06)
        if {a, b} <= {"loyal", "rebel"}:  # Each half grooms fewer partners more, and they fight each other.
            grooming, fights = (0.6, 0.04) if a == b else (0.02, 0.4)
        return dice.successes(5, grooming) - dice.successes(5, fights)

    write_edges(path, {"year 1": line, "year 2": line, "year 3": quarrel}, balance)
    return [("node", "matriline"), *line.items()]


def cells(path: Path, dice: Dice) -> list[Row]:
    kind = dice.dealt((f"cell {number}" for number in range(1, 81)),
                      {"pyramidal": 26, "basket": 14, "chandelier": 10, "astrocyte": 18, "microglia": 12})
    kinds = sorted(set(kind.values()))
    confusions: list[dict[str, str]] = [
        {}, {"chandelier": "basket"}, {"microglia": "astrocyte"}, {}, {"chandelier": "pyramidal"}]

    def label(true_kind: str, confusion: dict[str, str]) -> str:
        seen = dice.pick(kinds) if dice.chance(0.12) else confusion.get(true_kind, true_kind)
        return f"c{kinds.index(seen) + 1}"

    write(path, [("cell", *(f"method {letter}" for letter in "ABCDE")),
                 *((cell, *(label(true_kind, confusion) for confusion in confusions))
                   for cell, true_kind in kind.items())])
    return [("node", "type"), *kind.items()]


@dataclass
class Example:
    file: str
    title: str
    summary: str
    evidence: str
    make: Callable[[Path, Dice], list[Row]]  # Writes the network, and returns its node table.


EXAMPLES = [
    Example("birds.csv", "Birds across four seasons",
            "Synthetic associations of 46 ringed birds. Two of five flocks share a feeder in winter.",
            "balanced", birds),
    Example("brains", "Three brains, one parcellation",
            "Synthetic correlation matrices of 54 regions in three subjects.", "signed", brains),
    Example("ants.csv", "An ant colony, day by day",
            "Synthetic contacts of 60 workers over 14 days, as some change their task.", "balanced", ants),
    Example("baboons.csv", "Grooming and fights",
            "Synthetic signed ties of 36 baboons. One matriline splits in the third year.",
            "signed", baboons),
    Example("cells.csv", "Five clusterings, one consensus",
            "Synthetic labels that five methods gave to the same 80 cells.", "similarity", cells),
]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder
    index: list[Row] = [("file", "title", "summary", "evidence", "node table")]
    for example in EXAMPLES:
        node_table = f"attributes/{Path(example.file).stem}.csv"
        write(folder / node_table, example.make(folder / example.file, Dice(1)))
        index.append((example.file, example.title, example.summary, example.evidence, node_table))
    write(folder / "examples.tsv", index, "\t")


if __name__ == "__main__":
    main()
