#!/usr/bin/python3
"""--by-layer against leidenalg's temporal method at its best coupling, and how its time grows."""
import csv
import random
import statistics
import tempfile
from pathlib import Path

from lamina_cli import LaminaCli, benchmark_parser, print_table
from leiden_layers import Labels, LeidenLayers, adjusted_rand

NODES, GROUPS, DAYS = 120, 4, 10
COUPLINGS = [0.1, 0.25, 0.5, 1, 2, 4]
SEEDS = range(1, 4)
# A node's mean edges in a day, and the share of them that leave its group.
DIFFICULTIES = {"clear": (10, 0.25), "noisy": (8, 0.4)}
STORIES = ["Lasting switches", "Brief visits", "A group splits"]


def planted_days(story: str, chance: random.Random) -> list[list[int]]:
    days = [[node % GROUPS for node in range(NODES)] for _ in range(DAYS)]
    for node in range(NODES):
        start, other = chance.randrange(2, DAYS - 1), (node + chance.randrange(1, GROUPS)) % GROUPS
        if story == "A group splits":
            away, other = range(DAYS // 2, DAYS if node % (2 * GROUPS) == 0 else 0), GROUPS
        elif story == "Brief visits":
            away = range(start, start + (chance.randint(1, 2) if chance.random() < 0.4 else 0))
        else:
            away = range(start, DAYS if chance.random() < 0.25 else 0)
        for day in away:
            days[day][node] = other
    return days


def write_days(path: Path, days: list[list[int]], degree: int, mixing: float, chance: random.Random) -> None:
    rows = set()
    for day, groups in enumerate(days, 1):
        for u in chance.choices(range(NODES), k=NODES * degree // 2):
            leaves = chance.random() < mixing
            v = chance.choice([v for v in range(NODES) if v != u and (groups[v] != groups[u]) == leaves])
            rows.add((day, min(u, v), max(u, v), 1))
    with path.open("w", newline="") as file:
        csv.writer(file).writerows([("layer", "source", "target", "weight"), *sorted(rows)])


def story_row(cli: LaminaCli, path: Path, story: str, difficulty: str) -> list[str]:
    indices = []
    for seed in SEEDS:
        chance = random.Random(seed)
        days = planted_days(story, chance)
        write_days(path, days, *DIFFICULTIES[difficulty], chance)
        ours: dict[str, Labels] = cli("groups", path, "--by-layer")["layer_clusters"]
        rival = LeidenLayers(path)
        answers = [ours, *(rival.temporal(coupling, seed) for coupling in COUPLINGS)]
        indices.append([statistics.fmean(
            adjusted_rand((days[int(day) - 1][int(node)], found[day][node]) for node in ours[day])
            for day in ours) for found in answers])
    own, *theirs = map(statistics.fmean, zip(*indices))
    return [f"{story}, {difficulty}", f"{own:.3f}", f"{max(theirs):.3f}",
            str(COUPLINGS[theirs.index(max(theirs))])]


def growth_row(cli: LaminaCli, path: Path, nodes: int) -> list[str]:
    truth = path.with_name("truth.csv")
    cli("generate", "--nodes", nodes, "--layers", 10, "--clusters", 20, "--drift", 0.05, "--output", path,
        "--truth", truth)
    without, asked = (cli("evaluate", path, "--clustering", truth, f"--by-layer={answer}")
                      for answer in ("no", "yes"))
    return [f"{nodes * 50:,}", f"{asked['wall_seconds'] - without['wall_seconds']:.1f}"]


def main() -> None:
    cli = benchmark_parser(__doc__, takes_folder=False).parse_args().cli
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "days.csv"
        print_table(["Planted network", "`--by-layer`", "leidenalg", "Its best coupling"],
                    (story_row(cli, path, story, level) for story in STORIES for level in DIFFICULTIES))
        print_table(["Edges", "Seconds"], (growth_row(cli, path, nodes) for nodes in (2000, 8000, 32000)))


if __name__ == "__main__":
    main()
