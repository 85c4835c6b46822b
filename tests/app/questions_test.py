"""Confidence, clusters by layer and constraints, on the command line."""
from support import CliTest


class QuestionsTest(CliTest):
    def test_confidence_is_in_the_json_the_table_the_report_and_the_project(self):
        found = self.json("groups", "--example", "birds", "--confidence", "--output", "c.csv",
                          "--output", "r.html", "--output", "p.lamina")
        self.assertEqual(found["confidence"].keys(), found["clusters"].keys())
        self.assertEqual(len(found["stability"]), found["cluster_count"])
        self.assertTrue(found["structure"]["found"])
        header, *rows = self.read_table("c.csv")
        self.assertEqual({row[0]: float(row[header.index("confidence")]) for row in rows},
                         found["confidence"])
        self.assertIn("in 9 of 10 repeats of the study", (self.folder / "r.html").read_text())
        self.assertEqual(self.json("evaluate", "p.lamina", "--clustering", "c.csv")["objective"],
                         found["objective"])

    def test_clusters_by_layer_leave_out_absent_nodes(self):
        self.write_edges("days.csv", [("1", "a", "b", 1), ("1", "c", "d", 1), ("2", "a", "b", 1)])
        found = self.json("groups", "days.csv", "--by-layer", "--by-layer-table", "t.csv")["layer_clusters"]
        self.assertEqual({layer: sorted(nodes) for layer, nodes in found.items()},
                         {"1": ["a", "b", "c", "d"], "2": ["a", "b"]})
        self.assertEqual(len(self.read_table("t.csv")), 7)

    def test_pairs_are_obeyed_or_refused(self):
        self.write_table("together.csv", [("c", "d"), ("d", "b")])
        self.write_table("apart.csv", [("a", "g")])
        found = self.json("solve", "edges.csv", "--together", "together.csv", "--apart", "apart.csv")
        clusters = found["clusters"]
        self.assertTrue(clusters["b"] == clusters["c"] == clusters["d"] and clusters["a"] != clusters["g"])
        self.assertGreater(found["lower_bound"], self.json("solve", "edges.csv")["objective"])
        self.assert_refused("region-growing", "solve", "edges.csv", "--apart", "apart.csv",
                            "--algorithm", "region-growing")
        self.assert_refused("apart", "solve", "edges.csv", "--together", "together.csv",
                            "--apart-pair", "b,c")
        self.write_table("typo.csv", [("a", "b"), ("a", "z")])
        self.assert_refused("typo.csv, line 2", "solve", "edges.csv", "--together", "typo.csv")

    def test_a_number_of_groups_can_be_asked_for(self):
        self.assertEqual(self.json("groups", "--example", "birds", "--clusters", 2)["group_count"], 2)
        self.assert_refused("resolution", "solve", "edges.csv", "--clusters", 2)
