"""Exports, read back by Lamina and by other people's programs, with names that try to be more than text."""
import itertools
import json
import os
import subprocess
import xml.etree.ElementTree as ElementTree

import igraph
import networkx

from support import CLI, CliTest

NAMES = ["=1+1", "<b>x</b>", 'A "B", C', "50%_x", "日本", "@home", "-x", "#1", "007", "7", "NA",
         "a&b;c", "it's",
         "two\nlines", "tab\there", "// note", "```"]
LAYERS = ["=wet <2020>", "it's \"dry\", -ish"]
EDGES = [(layer, u, v, (1 + (i + j + k) % 4) / 8 * (1 if i % 3 == j % 3 else -1))
         for k, layer in enumerate(LAYERS)
         for (i, u), (j, v) in itertools.combinations(enumerate(NAMES), 2) if (i + 2 * j + k) % 5]


def unordered(edges):
    return sorted((layer, *sorted((u, v)), weight) for layer, u, v, weight in edges)


def groups(clusters):
    return {frozenset(node for node in clusters if clusters[node] == cluster)
            for cluster in clusters.values()}


class ExportTest(CliTest):
    def setUp(self):
        super().setUp()
        self.write_edges("names.csv", EDGES)

    def export(self, name, *flags):
        result = self.json("solve", "names.csv", "--output", name, *flags)
        self.assertEqual(sorted(result["clusters"]), sorted(NAMES))
        return result

    def test_networkx_reads_graphml_and_gexf(self):
        for name, read in [("out.graphml", networkx.read_graphml), ("out.gexf", networkx.read_gexf)]:
            result = self.export(name)
            graph = read(self.folder / name)
            label = dict(graph.nodes(data="label"))
            self.assertEqual({label[node]: cluster for node, cluster in graph.nodes(data="cluster")},
                             result["clusters"])
            self.assertEqual(unordered((data["layer"], label[u], label[v], data["weight"])
                                       for u, v, data in graph.edges(data=True)), unordered(EDGES))

    def test_gexf_has_only_what_its_version_knows(self):
        self.export("out.gexf")
        root = ElementTree.parse(self.folder / "out.gexf").getroot()
        self.assertEqual(root.get("version"), "1.2")
        self.assertEqual({name for edge in root.iterfind(".//{*}edge") for name in edge.keys()},
                         {"id", "source", "target", "label", "weight"})

    def test_igraph_reads_graphml(self):
        result = self.export("out.graphml")
        graph = igraph.Graph.Read_GraphML(str(self.folder / "out.graphml"))
        label = graph.vs["label"]
        self.assertEqual(dict(zip(label, graph.vs["cluster"])), result["clusters"])
        self.assertEqual(unordered((edge["layer"], label[edge.source], label[edge.target], edge["weight"])
                                   for edge in graph.es), unordered(EDGES))

    def test_every_network_format_comes_back_whole(self):
        # An edge both for and against, an edge of weight 0, a node without edges and an empty layer.
        self.write_table("both.csv", [("layer", "source", "target", "positive", "negative"),
                                      ("x", "a", "b", 2, 0.1), ("x", "b", "c", 0, 0), ("y", "d", "d", 0, 0)])
        for source, extension in itertools.product(["names.csv", "both.csv"],
                                                   ["csv", "tsv", "graphml", "gexf", "lamina"]):
            with self.subTest(source=source, extension=extension):
                before = self.json("info", source, "--output", f"copy.{extension}", "--output", "before.csv")
                after = self.json("info", f"copy.{extension}", "--output", "after.csv")
                self.assertEqual((after["nodes"], after["layers"]), (before["nodes"], before["layers"]))
                before_rows, after_rows = ([row for row in self.read_table(name) if row[1] != row[2]]
                                           for name in ("before.csv", "after.csv"))
                self.assertEqual(after_rows, before_rows)

    def test_a_clustering_comes_back(self):
        for name, flags in [("out.csv", ["names.csv", "--clustering", "out.csv"]),
                            ("out.tsv", ["names.csv", "--clustering", "out.tsv"]),
                            ("out.graphml", ["out.graphml", "--clustering", "attribute:cluster"]),
                            ("out.gexf", ["out.gexf", "--clustering", "attribute:cluster"])]:
            with self.subTest(name):
                result = self.export(name)
                self.assertEqual(groups(self.json("evaluate", *flags)["clusters"]),
                                 groups(result["clusters"]))

    def test_no_cell_is_a_formula(self):
        self.export("out.csv", "--layer-table", "layers.csv")
        for row in self.read_table("out.csv") + self.read_table("layers.csv"):
            self.assertNotIn(row[0][0], "=+-@")

    def test_the_report_stands_alone_and_its_command_repeats_the_run(self):
        result = self.export("report.html", "--algorithm", "representative-pivot", "--seed", 5, "--p", 2.5,
                             "--evidence", "paper-general", "--evidence-seed", 3, "--equal-layer-totals",
                             "--layer-weight", f"{LAYERS[0]}=0.3", "--negative-layer", LAYERS[1],
                             "--repeats", "max")
        page = ElementTree.parse(self.folder / "report.html").getroot()
        text = "".join(page.itertext())
        for name in [*NAMES, *LAYERS, "Miyauchi et al. 2026"]:
            self.assertIn(name, text)
        self.assertEqual([tag for tag in page.iter() if tag.tag in ("b", "script", "link")
                          or not tag.get("src", "data:").startswith("data:")], [])
        again = json.loads(subprocess.check_output(
            page.find("body/pre").text + " --json --quiet", shell=True, cwd=self.folder,
            env={**os.environ, "PATH": os.path.dirname(CLI)}))
        self.assertEqual({**again, "seconds": None}, {**result, "seconds": None})

    def test_figures_need_no_display(self):
        if not os.path.exists(os.path.join(os.path.dirname(CLI), "lamina")):
            self.skipTest("the window is not built")
        self.cli("groups", "--example", "birds", "--figure", "support", "--output", "a.svg",
                 "--output", "a.png", "--output", "a.pdf", "--output", "a.html")
        self.assertIn("as by chance", "".join(ElementTree.parse(self.folder / "a.svg").getroot().itertext()))
        self.assertEqual((self.folder / "a.png").read_bytes()[1:4], b"PNG")
        self.assertEqual((self.folder / "a.pdf").read_bytes()[:4], b"%PDF")
        self.assertGreater((self.folder / "a.html").read_text().count("<img"), 3)

    def test_a_project_needs_no_source_and_gathers_runs(self):
        first = self.export("work.lamina", "--p", 2, "--layer-weight", f"{LAYERS[0]}=3")
        (self.folder / "names.csv").unlink()
        self.assertEqual(self.json("solve", "work.lamina")["objective"], first["objective"])
        self.cli("solve", "work.lamina", "--algorithm", "aggregate", "--output", "work.lamina")
        runs = self.json("info", "work.lamina")["runs"]
        self.assertEqual([run["algorithm"] for run in runs], ["auto", "aggregate"])
        self.assertEqual(runs[0]["clusters"], first["clusters"])
        fresh = self.json("info", "work.lamina", "--evidence", "signed")["evidence"]
        self.assertEqual([layer["weight"] for layer in fresh["layers"]], [1, 1])
