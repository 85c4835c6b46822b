"""Options drawn at random, through the real command line, against all partitions of a few nodes."""
import collections
import html
import itertools
import json
import os
import random
import re
import subprocess

from support import CLI, CliTest, layer_costs, norm, partitions

NODES = list("abcdefg")


def draw_flags(rng, options):
    return [word for flag, share, values in options if rng.random() < share
            for word in (flag, *([rng.choice(values)] if values else []))]


def keeps(clusters, pairs):
    return all((clusters[u] == clusters[v]) == together
               for u, v, together in pairs if u in clusters and v in clusters)


def has_shape(clusters, flags):
    def asked(flag, default):
        return flags[flags.index(flag) + 1] if flag in flags else default

    sizes = [size for size in collections.Counter(clusters.values()).values() if size > 1]
    has_sizes = all(size >= asked("--min-size", 0) for size in sizes)
    return has_sizes and len(sizes) == asked("--clusters", len(sizes))


class PromisesTest(CliTest):
    def draw_pairs(self, rng, nodes):
        side = {node: rng.randrange(3) for node in nodes}
        ends = [rng.sample(nodes, 2) for _ in range(rng.choice([0, 1, 3, 5]))]
        pairs = [(u, v, side[u] == side[v]) for u, v in ends]
        return pairs, [word for u, v, together in pairs
                       for word in ("--together-pair" if together else "--apart-pair", f"{u},{v}")]

    def repeated(self):
        """What the report's command gives."""
        page = (self.folder / "report.html").read_text()
        command = html.unescape(re.search("<pre>(.*)</pre>", page, re.DOTALL)[1])
        subprocess.run(command + " --output again.json", shell=True, cwd=self.folder, check=True,
                       capture_output=True, env={**os.environ, "PATH": os.path.dirname(CLI)})
        return json.loads((self.folder / "again.json").read_text())

    def test_bounds_proofs_and_requirements_hold_against_all_partitions(self):
        for seed in range(60):
            rng = random.Random(seed)
            rows = [(layer, u, v, rng.choice([-3, -1, 1, 2])) for layer in "xy"
                    for u, v in itertools.combinations(NODES, 2) if u == "a" or rng.random() < 0.6]
            self.write_edges("drawn.csv", rows)
            start = [(node, rng.randrange(3)) for node in NODES]
            self.write_table("start.csv", [("node", "cluster"), *start])
            pairs, flags = self.draw_pairs(rng, NODES)
            flags += draw_flags(rng, [
                ("--min-size", 0.5, [3, 4]), ("--clusters", 0.5, [1, 2, 3]), ("--polish", 0.3, []),
                ("--algorithm", 0.5, ["exact", "local-search"]), ("--start", 0.3, ["start.csv"]),
                ("--then", 0.3, ["polish,seed=5", "improve"]), ("--confidence", 0.2, []),
                ("--by-layer", 0.2, [])])
            flags += ["--keep-resolution"] * ("--clusters" in flags)
            p = rng.choice([1, 2, float("inf")])
            with self.subTest(seed=seed, flags=flags):
                run = self.json("solve", "drawn.csv", "--p", p, *flags)
                allowed = [clusters for clusters in partitions(NODES) if keeps(clusters, pairs)]
                best = min(norm(layer_costs(rows, clusters).values(), p) for clusters in allowed)
                self.assertAlmostEqual(run["objective"], norm(layer_costs(rows, run["clusters"]).values(), p))
                self.assertTrue(keeps(run["clusters"], pairs))
                self.assertLessEqual(run["lower_bound"] or 0, best + 1e-9)
                if run["status"] == "optimal":
                    self.assertAlmostEqual(run["objective"], best)
                is_met = has_shape(run["clusters"], flags)
                self.assertEqual(is_met, any(has_shape(clusters, flags) for clusters in allowed))
                self.assertEqual(is_met, run.get("requirements", {"met": True})["met"])

    def test_the_report_repeats_drawn_runs(self):
        self.cli("generate", "--nodes", 36, "--clusters", 6, "--degree", 4, "--output", "drawn.csv")
        nodes = list(self.json("groups", "drawn.csv")["clusters"])
        for seed in range(12):
            rng = random.Random(seed)
            pairs, flags = self.draw_pairs(rng, nodes)
            flags += draw_flags(rng, [
                ("--min-size", 0.4, [3, 4]), ("--clusters", 0.5, [2, 3, 4]), ("--level", 0.3, [1]),
                ("--then", 0.3, ["polish,seed=5", "level=1"]), ("--inside", 0.4, [0]), ("--polish", 0.4, []),
                ("--levels", 0.4, []), ("--resolution", 0.2, [0.8]), ("--seed", 0.5, [2, 3])])
            with self.subTest(seed=seed, flags=flags):
                run = self.json("groups", "drawn.csv", *flags, "--output", "report.html")
                self.assertTrue(keeps(run["clusters"], pairs))
                self.assertEqual({**self.repeated(), "seconds": None}, {**run, "seconds": None})

    def test_a_run_inside_a_group_of_a_saved_fit_is_repeated_in_two_steps(self):
        self.cli("groups", "--example", "ants", "--clusters", 2, "--output", "fitted.lamina")
        run = self.json("solve", "fitted.lamina", "--inside", 0, "--output", "report.html")
        self.assertEqual(self.repeated()["clusters"], run["clusters"])

    def test_a_polish_keeps_the_number_of_groups(self):
        run = self.json("groups", "--example", "birds", "--clusters", 12, "--polish")
        self.assertEqual(run["group_count"], 12)

    def test_the_report_has_the_time_limit_as_it_was_given(self):
        run = self.json("groups", "edges.csv", "--time-limit", 0.25, "--apart-pair", "a,b",
                        "--output", "r.html")
        self.assertEqual(run["time_limit"], 0.25)
        for words in ("--time-limit 0.25", "had a time limit, so another may give a different answer"):
            self.assertIn(words, (self.folder / "r.html").read_text())

    def test_questions_without_time_are_listed_and_leave_the_clusters(self):
        run = self.json("groups", "--example", "birds", "--time-limit", 0, "--confidence", "--by-layer")
        self.assertEqual(run["unanswered"], [{"part": "confidence", "reason": "time-limit"},
                                             {"part": "by-layer", "reason": "time-limit"}])
        self.assertEqual((run["status"], len(run["clusters"])), ("time-limit", 46))

    def test_a_level_that_was_not_reached_is_not_passed_over(self):
        run = self.json("groups", "--example", "birds", "--time-limit", 0, "--level", 2, "--then", "polish")
        self.assertEqual(run["unanswered"], [{"part": "level", "reason": "time-limit"}])

    def test_series_keep_the_requirements(self):
        flags = ["--example", "birds", "--evidence", "fitted", "--p", 1, "--clusters", 3, "--min-size", 6]
        compared = self.json("compare", *flags, "--algorithms", "auto,aggregate", "--seeds", 2)["runs"]
        swept = self.json("sweep", *flags, "--over", "resolution", "--values", "0.1,4")["runs"]
        self.assertTrue(all(has_shape(run["clusters"], flags) for run in compared + swept))
        self.assertEqual(len({run["evidence"]["resolution"] for run in compared}), 1)
        self.assertEqual([run["evidence"]["resolution"] for run in swept], [0.1, 4])

    def test_a_mistake_is_found_before_the_input_is_read(self):
        for cause, flags in {
            "1 or more": "--clusters 0", "no level 9": "--level 9", "needs --clusters": "--keep-resolution",
            "signed evidence lacks": "--evidence signed --levels", "none of polish": "--then shine",
            "cannot start from": "--then improve,algorithm=threshold", "no setting": "--then level=1,seed=2",
        }.items():
            with self.subTest(flags):
                self.assert_refused(cause, "groups", "missing.csv", *flags.split())
