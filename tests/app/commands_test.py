"""What each command answers."""
import statistics

from support import ROWS, CliTest, layer_costs, norm, partitions

ALGORITHMS = ["auto", "local-search", "exact", "region-growing", "representative-lp", "representative-pivot",
              "representative-exact", "threshold", "pick-best", "aggregate", "aggregate-pr-lp",
              "aggregate-pr-pivot"]


def optimum(p):
    return min(norm(layer_costs(ROWS, clusters).values(), p) for clusters in partitions("abcdefg"))


def costs_of(result):
    return {layer["name"]: layer["disagreement"] for layer in result["layers"]}


class SolveTest(CliTest):
    def test_every_algorithm_reports_true_figures(self):
        for p in ["1", "2.5", "inf"]:
            best = optimum(float(p))
            for algorithm in ALGORITHMS:
                with self.subTest(algorithm=algorithm, p=p):
                    result = self.json("solve", "edges.csv", "--algorithm", algorithm, "--p", p)
                    costs = layer_costs(ROWS, result["clusters"])
                    self.assertEqual(costs_of(result), costs)
                    for node, cost in result["node_disagreements"].items():
                        own = layer_costs([row for row in ROWS if node in row[1:3]], result["clusters"])
                        self.assertAlmostEqual(cost, sum(own.values()) / 2)
                    self.assertAlmostEqual(result["objective"], norm(costs.values(), float(p)))
                    self.assertLessEqual(result["lower_bound"] or 0, best + 1e-9)
                    if algorithm in ("auto", "exact") or result["status"] == "optimal":
                        self.assertAlmostEqual(result["objective"], best)

    def test_the_document_has_the_promised_keys(self):
        result = self.json("solve", "edges.csv", "--algorithm", "region-growing")
        self.assertEqual([result[key] for key in ("format_version", "algorithm", "p", "c", "seed")],
                         [1, "region-growing", "inf", 2.1, 1])
        self.assertLessEqual(result["relaxation"]["lower"], result["relaxation"]["upper"])
        self.assertEqual(set(result["seconds"]), {"read", "solve"})
        self.assertEqual(self.json("solve", "edges.csv")["algorithm"], "auto")

    def test_one_node_no_edges_and_zero_weights_just_work(self):
        for rows in [[("x", "a", "a", 1)], [("x", "a", "b", 0), ("y", "b", "c", 0)]]:
            self.write_edges("bare.csv", rows)
            for run in self.json("compare", "bare.csv", "--algorithms", ",".join(ALGORITHMS))["runs"]:
                self.assertEqual(run["objective"], 0)
            self.assertIn("lone node", self.cli("solve", "bare.csv", "--output", "report.html").stdout)

    def test_a_start_and_polish_improve_a_clustering(self):
        flags = ["solve", "--example", "birds", "--algorithm"]
        rough = self.json(*flags, "aggregate-pr-pivot", "--output", "rough.csv")
        started = self.json(*flags, "local-search", "--start", "rough.csv")
        polished = self.json(*flags, "aggregate-pr-pivot", "--polish")
        self.assertLess(started["objective"], rough["objective"])
        self.assertEqual(polished["clusters"], started["clusters"])
        self.assertEqual(polished["name"], "aggregate-pr-pivot, polished")

    def test_one_big_cluster_is_explained(self):
        self.write_edges("complete.csv", [("x", "a", "b", 1), ("x", "a", "c", 2), ("x", "b", "c", 3)])
        self.assertIn("Nothing counts against", self.cli("solve", "complete.csv").stderr)
        self.assertEqual(self.cli("solve", "complete.csv", "--quiet").stderr, "")


class EvidenceTest(CliTest):
    CLUSTERS = dict(zip("abcdefg", [0, 0, 0, 1, 1, 1, 0]))

    def costs(self, *flags, network="edges.csv"):
        self.write_table("given.csv", [("node", "cluster"), *self.CLUSTERS.items()])
        return costs_of(self.json("evaluate", network, "--clustering", "given.csv", *flags))

    def test_the_layer_flags(self):
        self.assertEqual(self.costs(), {"wet": 0, "dry": 3.75})
        self.assertEqual(self.costs("--exclude-layer", "wet"), {"dry": 3.75})
        self.assertEqual(self.costs("--only-layer", "wet"), {"wet": 0})
        self.assertEqual(self.costs("--layer-weight", "dry=2")["dry"], 7.5)
        self.assertEqual(self.costs("--negative-layer", "wet")["wet"], 9.5)
        self.assertAlmostEqual(self.costs("--equal-layer-totals")["dry"], 3.75 * (12.5 + 8.25) / 2 / 8.25)

    def test_the_resolution_and_absent_nodes(self):
        chain = [("y", u, v, 1) for u, v in zip("abcdef", "bcdefg")]
        self.write_edges("plain.csv", [("x", "a", "b", 1), ("x", "b", "c", 1), *chain])
        # Layer x has 19 missing pairs, 7 of them inside clusters. Among a, b and c it has one.
        self.assertAlmostEqual(self.costs(network="plain.csv")["x"], 7 * 2 / 19)
        self.assertAlmostEqual(self.costs("--resolution", 3, network="plain.csv")["x"], 3 * 7 * 2 / 19)
        self.assertAlmostEqual(self.costs("--ignore-absent-nodes", network="plain.csv")["x"], 2)

    def test_the_seed_also_draws_the_evidence_unless_that_has_its_own(self):
        paper = ["--evidence", "paper-general"]
        self.assertNotEqual(self.costs(*paper, "--seed", 2), self.costs(*paper))
        self.assertEqual(self.costs(*paper, "--seed", 2, "--evidence-seed", 1), self.costs(*paper))

    def test_the_exported_weights_are_the_same_instance(self):
        paper = ["--evidence", "paper-general"]
        self.cli("info", "edges.csv", *paper, "--weights", "weights.csv")
        self.assertEqual(self.costs(network="weights.csv"), self.costs(*paper))


class SeriesTest(CliTest):
    def test_compare_sums_up_the_seeds(self):
        document = self.json("compare", "--example", "baboons", "--seeds", 4, "--output", "table.csv",
                             "--algorithms", "region-growing,aggregate-pr-pivot")
        runs = document["runs"]
        self.assertEqual([run["seed"] for run in runs], [1, 1, 2, 3, 4])
        header, _, pivot = self.read_table("table.csv")
        row = dict(zip(header, pivot))
        objectives = [run["objective"] for run in runs[1:]]
        self.assertAlmostEqual(float(row["Objective"]), statistics.fmean(objectives))
        self.assertAlmostEqual(float(row["Objective deviation"]), statistics.stdev(objectives))
        self.assertAlmostEqual(float(row["Gap"]), statistics.fmean(objectives) / runs[0]["lower_bound"] - 1)

    def test_compare_chooses_algorithms_by_the_weights(self):
        self.assertNotIn("threshold", self.cli("compare", "edges.csv").stdout)
        self.assertIn("threshold", self.cli("compare", "edges.csv", "--evidence", "similarity").stdout)

    def test_a_sweep_gives_what_solve_gives(self):
        for over, values in [("p", ["1", "2", "inf"]), ("c", ["2.1", "6"]), ("resolution", ["0.2", "5"])]:
            flags = ["--example", "birds", "--algorithm", "region-growing"]
            runs = self.json("sweep", *flags, "--over", over, "--values", ",".join(values))["runs"]
            self.assertEqual([run["clusters"] for run in runs],
                             [self.json("solve", *flags, f"--{over}={value}")["clusters"]
                              for value in values])


class NetworkTest(CliTest):
    def test_info_counts_distinct_pairs_and_obeys_reading_flags(self):
        self.write_edges("repeats.csv", [("x", "a", "b", 2), ("x", "a", "b", 3), ("x", "b", "c", 1)])
        info = self.json("info", "repeats.csv")
        self.assertEqual(info["nodes"], 3)
        self.assertEqual(info["layers"], [{"name": "x", "edges": 2, "positive": 6, "negative": 0}])
        self.assertTrue(info["notices"])
        self.assertEqual(self.json("info", "repeats.csv", "--repeats", "max")["layers"][0]["positive"], 4)

    def test_generated_groups_are_found_again(self):
        made = self.json("generate", "--nodes", 80, "--output", "planted.csv", "--truth", "truth.csv")
        self.assertEqual(self.json("info", "planted.csv")["layers"], made["layers"])
        self.assertEqual(self.cli("generate", "--nodes", 80).stdout,
                         (self.folder / "planted.csv").read_text())
        found = self.json("solve", "planted.csv", "--algorithm", "local-search", "--truth", "truth.csv")
        self.assertEqual(found["truth"]["adjusted_rand_index"], 1)

    def test_nodes_without_edges_are_generated_too(self):
        self.cli("generate", "--nodes", 50, "--degree", 0.1, "--output", "sparse.csv")
        self.assertEqual(self.json("info", "sparse.csv")["nodes"], 50)
