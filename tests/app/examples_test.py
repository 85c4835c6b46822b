"""The examples are what their script writes, and show what they claim to."""
import collections
import csv
import subprocess
import sys

from support import SOURCE, CliTest

PLANTED = {"birds": "flock", "brains": "system", "ants": "first task", "baboons": "matriline",
           "cells": "type"}


def files_below(folder):
    return {str(path.relative_to(folder)): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


class ExamplesTest(CliTest):
    def test_they_are_what_the_script_writes(self):
        subprocess.run([sys.executable, SOURCE / "resources/make_examples.py", self.folder / "made"],
                       check=True)
        self.assertTrue(files_below(self.folder / "made") == files_below(SOURCE / "resources/examples"))

    def test_each_opens_without_a_question_and_shows_its_planted_groups(self):
        listed = self.cli("examples").stdout
        for name, attribute in PLANTED.items():
            with self.subTest(name):
                self.assertIn(name, listed)
                result = self.json("solve", "--example", name, "--algorithm", "local-search",
                                   "--truth", f"attribute:{attribute}")
                self.assertGreater(result["truth"]["adjusted_rand_index"], 0.6)
                info = self.json("info", next((SOURCE / "resources/examples").glob(f"{name}*")))
                self.assertEqual([flag for flag, guess in info["read"].items() if guess["doubtful"]], [])
                self.assertEqual(info["evidence"]["rule"], result["evidence"]["rule"])

    def followed(self, name):
        """By layer, each node's cluster, and by column of its node table each node's value."""
        with (SOURCE / f"resources/examples/attributes/{name}.csv").open() as file:
            rows = list(csv.DictReader(file))
        return (self.json("groups", "--example", name, "--by-layer")["layer_clusters"],
                {column: {row["node"]: row[column] for row in rows} for column in rows[0]})

    def test_two_flocks_share_a_cluster_in_winter_only(self):
        layers, birds = self.followed("birds")

        def commonest(season, flock):
            return collections.Counter(cluster for bird, cluster in layers[season].items()
                                       if birds["flock"][bird] == flock).most_common(1)[0][0]
        self.assertEqual([commonest(season, "orchard") == commonest(season, "farmyard") for season in layers],
                         [False, False, False, True])

    def test_one_matriline_splits_in_the_third_year(self):
        layers, baboons = self.followed("baboons")
        self.assertEqual([len(set(year.values())) for year in layers.values()], [4, 4, 5])
        self.assertEqual({baboons["matriline"][female] for female, cluster in layers["year 3"].items()
                          if cluster != layers["year 2"][female]}, {"matriline A"})

    def test_the_ants_that_move_are_those_that_change_their_task(self):
        layers, ants = self.followed("ants")
        moved = {ant for ant, last in layers["day 14"].items() if last != layers["day 1"].get(ant, last)}
        changed = {ant for ant, task in ants["first task"].items() if task != ants["last task"][ant]}
        self.assertLessEqual(moved, changed)
        self.assertGreater(len(moved), len(changed) / 2)
