"""Modularity against igraph's, and the groups command from file to report."""
import html
import itertools
import random
import re
import shlex

import igraph
import networkx

from support import CliTest


class ModularityTest(CliTest):
    def optimise(self, graph, weights, *flags):
        self.write_edges("graph.csv", [("x", *edge.tuple, weight) for edge, weight in zip(graph.es, weights)])
        result = self.json("solve", "graph.csv", "--evidence", "modularity", "--algorithm", "exact", "--p", 1,
                           *flags)
        self.assertEqual(result["status"], "optimal")
        return result["layers"][0]["modularity"], [result["clusters"][str(node)] for node in graph.vs.indices]

    def test_the_karate_club_has_its_published_optimum(self):
        self.assertAlmostEqual(self.optimise(igraph.Graph.Famous("Zachary"), [1] * 78)[0], 0.4197896, 7)

    def test_exact_agrees_with_igraph(self):
        for seed in range(12):
            random.seed(seed)
            graph = igraph.Graph.Erdos_Renyi(14, m=26).components().giant()
            weights = [random.randint(1, 1 + 4 * (seed % 3)) for _ in graph.es]
            best = graph.modularity(graph.community_optimal_modularity(weights), weights)
            self.assertAlmostEqual(self.optimise(graph, weights)[0], best, 9)
            found, members = self.optimise(graph, weights, "--resolution", 1.7, "--weight-scale", "flat")
            clusters = igraph.Clustering(members)
            plain = networkx.Graph(graph.get_edgelist())
            self.assertAlmostEqual(found, networkx.community.modularity(plain, clusters, resolution=1.7), 9)


class GroupsTest(CliTest):
    def plant(self):
        self.cli("generate", "--nodes", 60, "--clusters", 3, "--layers", 3, "--noisy-layers", 1,
                 "--count-spread", 2, "--output", "planted.csv", "--truth", "truth.csv")

    def test_it_finds_planted_groups_and_has_every_key_of_solve(self):
        self.plant()
        result = self.json("groups", "planted.csv", "--truth", "truth.csv")
        self.assertEqual(result["truth"]["adjusted_rand_index"], 1)
        self.assertLessEqual(set(self.json("solve", "edges.csv")), set(result))
        self.assertEqual([layer["weight"] > 0 for layer in result["fit"]["layers"]], [True, True, False])
        self.assertIn("“layer3” says nothing", self.cli("groups", "planted.csv").stdout)
        self.assertEqual(self.json("info", "planted.csv", "--evidence", "fitted")["fit"], result["fit"])

    def test_flags_overrule_the_fit(self):
        self.plant()
        fit = self.json("groups", "planted.csv", "--resolution", 2, "--weight-scale", "raw", "--layer-weight",
                        "layer3=0.25")["fit"]
        self.assertEqual((fit["resolution"], fit["weight_scale"]), (2, "raw"))
        self.assertEqual(fit["layers"][2]["weight"], 0.25)
        self.assertNotIn("fit", self.json("groups", "planted.csv", "--evidence", "balanced"))

    def test_the_report_and_the_project_repeat_the_run(self):
        self.plant()
        first = self.json("groups", "planted.csv", "--output", "report.html", "--output", "work.lamina")
        command = html.unescape(re.search("<pre>(.*)</pre>", (self.folder / "report.html").read_text())[1])
        for arguments in (shlex.split(command)[1:], ["solve", "work.lamina"]):
            again = self.json(*arguments)
            for key in ("clusters", "objective", "lower_bound", "evidence"):
                self.assertEqual(again[key], first[key])

    def test_solve_mentions_groups_only_if_no_rule_was_named(self):
        self.assertEqual(self.cli("solve", "edges.csv").stderr.count("lamina-cli groups"), 1)
        self.assertNotIn("groups", self.cli("solve", "edges.csv", "--evidence", "signed").stderr)
        self.assertEqual(self.json("solve", "edges.csv")["evidence"]["rule"], "signed")

    def test_a_survey_that_lists_every_pair_has_two_groups(self):
        ties = {"ab", "ac", "bc", "cd", "de", "df", "ef"}
        pairs = itertools.combinations("abcdef", 2)
        self.write_edges("survey.csv", [("x", u, v, int(u + v in ties)) for u, v in pairs])
        for command in ("solve", "groups"):
            self.assertEqual(list(self.json(command, "survey.csv")["clusters"].values()), [0, 0, 0, 1, 1, 1])

    def test_a_correlation_of_zero_in_a_matrix_is_neutral(self):
        self.write_table("r.csv", [["", *"abc"], ["a", 1, 0.6, 0], ["b", 0.6, 1, -0.2], ["c", 0, -0.2, 1]])
        result = self.json("solve", "r.csv", "--evidence", "similarity")
        self.assertAlmostEqual(result["objective"], 0.2 + 0.5 + 0.4)

    def test_agreement_is_also_given_over_the_labelled_nodes(self):
        self.write_table("some.csv", [("node", "cluster"), ("a", 1), ("b", 1), ("d", 2), ("e", 2)])
        self.write_table("all.csv", [("node", "cluster"), *zip("abcdefg", "1112222")])
        truth = self.json("evaluate", "edges.csv", "--clustering", "all.csv", "--truth", "some.csv")["truth"]
        self.assertLess(truth["adjusted_rand_index"], 0.5)
        self.assertEqual(truth["labelled"],
                         {"adjusted_rand_index": 1, "normalized_mutual_information": 1, "nodes": 4})
