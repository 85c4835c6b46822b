"""Runs the built lamina-cli as a user would, and scores clusterings without its help."""
import collections
import csv
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

CLI = str(Path(os.environ["LAMINA_BUILD_DIR"]).resolve() / "bin/lamina-cli")
SOURCE = Path(__file__).resolve().parents[2]

# Two triangles that the layers agree on, and a node g that they do not.
ROWS = [("wet", "a", "b", 2), ("wet", "a", "c", 1), ("wet", "b", "c", 1.5), ("wet", "c", "d", -2),
        ("wet", "d", "e", 1), ("wet", "e", "f", 1), ("wet", "a", "g", 3), ("wet", "f", "g", -1),
        ("dry", "a", "b", 1), ("dry", "b", "e", -1), ("dry", "d", "f", 2), ("dry", "d", "e", 0.5),
        ("dry", "d", "g", 2.5), ("dry", "b", "g", -1), ("dry", "a", "c", -0.25)]


def layer_costs(rows, clusters):
    costs = collections.defaultdict(float)
    for layer, u, v, weight in rows:
        costs[layer] += max(-weight, 0) if clusters[u] == clusters[v] else max(weight, 0)
    return dict(costs)


def norm(values, p):
    return max(values) if p == float("inf") else sum(value ** p for value in values) ** (1 / p)


def partitions(nodes):
    if not nodes:
        yield {}
        return
    for rest in partitions(nodes[1:]):
        for cluster in range(len(set(rest.values())) + 1):
            yield {nodes[0]: cluster, **rest}


class CliTest(unittest.TestCase):
    """Each test has its own folder, with ROWS in edges.csv."""

    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory(prefix="lamina test ")))
        self.write_edges("edges.csv", ROWS)

    def write_table(self, name, rows):
        with (self.folder / name).open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows(rows)

    def write_edges(self, name, rows):
        self.write_table(name, [("layer", "source", "target", "weight"), *rows])

    def read_table(self, name):
        with (self.folder / name).open(encoding="utf-8", newline="") as file:
            return list(csv.reader(file))

    def cli(self, *arguments, status=0, **options):
        options.setdefault("stdout", subprocess.PIPE)
        done = subprocess.run([CLI, *map(str, arguments)], cwd=self.folder, stderr=subprocess.PIPE,
                              encoding="utf-8", timeout=120, **options)
        self.assertEqual(done.returncode, status, done.stderr)
        self.assertNotIn("a fault in Lamina", done.stderr)
        return done

    def json(self, *arguments):
        return json.loads(self.cli(*arguments, "--json").stdout)

    def assert_refused(self, cause, *arguments):
        done = self.cli(*arguments, status=2)
        self.assertIn(cause, done.stderr)
        self.assertEqual(done.stdout, "")
