"""Uses the package as a notebook would."""
import itertools
import json
import os
import pickle
import signal
import subprocess
import sys
import tempfile
import threading
import unittest
import warnings
from pathlib import Path

import igraph
import networkx
import numpy
import pandas
import scipy.sparse

BUILD = Path(os.environ["LAMINA_BUILD_DIR"]).resolve()
sys.path.insert(0, str(BUILD / "python"))
import lamina  # noqa: E402

# More than ten nodes, so that an order by text would show.
TRUTH = [0] * 7 + [1] * 5
EDGES = [(u, v) for u, v in itertools.combinations(range(12), 2) if TRUTH[u] == TRUTH[v]] + [(0, 11)]


def matrix():
    values = numpy.zeros((12, 12))
    for u, v in EDGES:
        values[u, v] = values[v, u] = 2
    return values


def cli(*arguments):
    return json.loads(subprocess.run([BUILD / "bin/lamina-cli", *arguments, "--json"], check=True,
                                     capture_output=True).stdout)


class InputTest(unittest.TestCase):
    def test_every_kind_of_input_gives_the_groups(self):
        dense, sparse = matrix(), scipy.sparse.coo_matrix(matrix())
        table = pandas.DataFrame([(layer, u, v) for layer in "xy" for u, v in EDGES],
                                 columns=["layer", "source", "target"])
        inputs = [[dense, dense], numpy.stack([dense, dense]), numpy.stack([dense, dense], axis=2) > 0,
                  [sparse, sparse.tocsc()], {"x": dense.tolist(), "y": sparse.todok()}, table,
                  [networkx.from_numpy_array(dense)] * 2, [igraph.Graph(EDGES)] * 2]
        for number, layers in enumerate(inputs):
            with self.subTest(number):
                result = lamina.groups(layers)
                self.assertEqual(result.membership, TRUTH)
                self.assertEqual(result.clusters, dict(enumerate(TRUTH)))
                self.assertEqual(len(result.layers), 2)

    def test_nodes_are_the_callers_own(self):
        nodes = [("a", 1), 1, "1", frozenset("x"), "a,\"b"]
        first, second = networkx.Graph(), networkx.DiGraph()
        first.add_nodes_from(nodes)
        first.add_weighted_edges_from([(nodes[0], 1, numpy.float32(2)), (1, "1", -1)])
        second.add_edge("1", nodes[3], weight=3)
        result = lamina.solve({"a/b": first, 2020: second}, p=1, together=[(nodes[4], 1)], by_layer=True)
        self.assertEqual(result.clusters, dict(zip(nodes, [0, 0, 1, 1, 0])))
        self.assertEqual([layer["name"] for layer in result.layers], ["a/b", "2020"])
        self.assertEqual(set(result.layer_clusters["2020"]), {"1", nodes[3]})

    def test_bad_input_raises_value_error(self):
        infinite = matrix()
        infinite[0, 1] = infinite[1, 0] = numpy.inf
        bad = [[], {}, None, 3, [infinite], [scipy.sparse.csr_matrix(infinite)], [[[0, 1], [1]]],
               [matrix(), numpy.ones((3, 3))], numpy.zeros((0, 0)), numpy.zeros((2, 0, 0)), numpy.ones(3),
               [networkx.Graph()], [networkx.Graph([(0, 1, {"weight": numpy.nan})])], pandas.DataFrame(),
               [matrix(), igraph.Graph(EDGES)], matrix() * 1j, "no such file.csv"]
        for number, layers in enumerate(bad):
            with self.subTest(number), self.assertRaises(ValueError):
                lamina.groups(layers)
        with self.assertRaisesRegex(ValueError, 'unknown algorithm "best"'):
            lamina.solve(matrix(), algorithm="best")
        with self.assertRaisesRegex(TypeError, "did you mean time_limit"):
            lamina.solve(matrix(), timelimit=1)

    def test_importing_needs_no_other_package(self):
        script = "import lamina; print(len(lamina.groups(example='birds').nodes))"
        printed = subprocess.check_output([sys.executable, "-B", "-S", "-c", script], cwd=BUILD / "python")
        self.assertEqual(printed, b"46\n")


class OwnObjectsTest(unittest.TestCase):
    def test_edges_keep_their_nodes_in_any_container(self):
        named = [(f"n{u}", f"n{v}") for u, v in EDGES]
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", lamina.ReadingWarning)
            for layers in numpy.array(EDGES), numpy.array(EDGES).T, EDGES, pandas.DataFrame(EDGES):
                self.assertEqual(lamina.groups(layers).clusters, dict(enumerate(TRUTH)))
        self.assertEqual(lamina.groups(named).clusters, {f"n{at}": group for at, group in enumerate(TRUTH)})

    def test_a_tables_index_and_columns_name_its_nodes(self):
        signals = numpy.random.default_rng(0).normal(size=(2, 200))[TRUTH]
        days = pandas.date_range("2020", periods=12)
        for nodes in range(12), range(112, 100, -1), list("abcdefghijkl"), days:
            table, expected = pandas.DataFrame(signals, nodes), dict(zip(nodes, TRUTH))
            with self.subTest(nodes[0]):
                self.assertEqual(lamina.groups(table, rows="series").clusters, expected)
                self.assertEqual(lamina.groups(table.T, rows="signals").clusters, expected)
                shuffled = pandas.DataFrame(matrix(), nodes, nodes).sample(frac=1, random_state=1)
                self.assertEqual(lamina.groups(shuffled).clusters, expected)

    def test_a_graphs_layers_and_signs_are_read(self):
        graph = networkx.MultiGraph([(0, 1, {"layer": 2020, "sign": "-"}),
                                     (1, 2, {"layer": numpy.int64(2020)}),
                                     (0, 2, {"layer": 2021.0, "weight": 3})])
        result = lamina.evaluate(graph, [{0, 1}, {2}], evidence="signed")
        self.assertEqual([(layer["name"], layer["disagreement"]) for layer in result.layers],
                         [("2020", 2), ("2021", 3)])

    def test_node_tables_and_truths_join_on_the_callers_nodes(self):
        sides = pandas.DataFrame({"side": ["AB"[group] for group in TRUTH]}).iloc[::-1]
        result = lamina.groups(matrix(), node_table=sides, truth="attribute:side")
        self.assertEqual(result.details["truth"]["adjusted_rand_index"], 1)
        result = lamina.groups(matrix(), truth=["a"] * 5 + [numpy.nan] * 4 + ["b"] * 3)
        self.assertEqual(result.details["truth"]["labelled"]["nodes"], 8)

    def test_messages_name_keywords_and_doubts_warn(self):
        with self.assertRaisesRegex(ValueError, 'Use rows="signals"'):
            lamina.read(numpy.random.default_rng(0).normal(size=(50, 12)))
        with self.assertRaisesRegex(ValueError, "resolution takes one value"):
            lamina.groups(matrix(), resolution=[1, 2])
        with self.assertWarns(lamina.ReadingWarning):
            lamina.read(numpy.array(EDGES).T)

    def test_results_and_networks_pickle_and_convert(self):
        network = pickle.loads(pickle.dumps(lamina.read(matrix())))
        result = pickle.loads(pickle.dumps(lamina.groups(network, levels=True)))
        graph = igraph.Graph(EDGES)
        self.assertAlmostEqual(sum(result.node_disagreements.values()),
                               sum(layer["disagreement"] for layer in result.layers))
        self.assertEqual(list(result.to_pandas(disagreement=True)["disagreement"]),
                         list(result.details["node_disagreements"].values()))
        coarsest = result.levels[0]["clusters"]
        for clustering in result.to_sets(), result.to_igraph(graph), result.to_pandas(), coarsest:
            self.assertEqual(lamina.evaluate(network, clustering).membership, TRUTH)
        self.assertIn("2 groups", result._repr_html_())
        self.assertEqual(lamina.groups(network, inside=1).nodes, [7, 8, 9, 10, 11])

    def test_a_result_is_plotted(self):
        from matplotlib.figure import Figure

        result = lamina.groups({"a$b$": matrix()})
        groups, bars = Figure().subplots(2)
        self.assertEqual([len(dots.get_offsets()) for dots in result.plot(ax=groups).collections[1:]], [7, 5])
        self.assertEqual(result.plot("disagreement", bars).patches[0].get_width(), result.objective)

    def test_mypy_checks_the_keywords(self):
        with tempfile.TemporaryDirectory() as folder:
            script = "import lamina; lamina.groups([], p=5, rows='lists'); lamina.solve([], seed='x')"
            printed = subprocess.run(["/usr/bin/mypy", "--follow-imports=silent", "-c", script], cwd=folder,
                                     env={"MYPYPATH": str(BUILD / "python")}, capture_output=True, text=True)
        self.assertRegex(printed.stdout, r'^<string>:1: error: Argument "seed".*\nFound 1 error')

    def test_python_exits_while_a_thread_solves(self):
        script = """import threading, numpy, lamina
noise, working = numpy.random.default_rng(1).normal(size=(3, 150, 150)), threading.Event()
threading.Thread(target=lambda: lamina.solve(noise, algorithm="exact", progress=lambda _: working.set()),
                 daemon=True).start()
working.wait()"""
        done = subprocess.run([sys.executable, "-B", "-c", script], cwd=BUILD / "python", capture_output=True)
        self.assertEqual((done.returncode, done.stderr), (0, b""))


class ResultTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def test_keywords_do_what_the_flags_do(self):
        result = lamina.solve(example="baboons", p=float("inf"), layer_weight={"year 1": 0.5}, polish=True,
                              exclude_layer=["year 2"], algorithm="region-growing", c=3, time_limit=None)
        expected = cli("solve", "--example", "baboons", "--layer-weight", "year 1=0.5", "--polish",
                       "--exclude-layer", "year 2", "--algorithm", "region-growing", "--c", "3")
        self.assertEqual((result.clusters, result.objective, result.layers),
                         (expected["clusters"], expected["objective"], expected["layers"]))
        self.assertIn("time_limit=SECONDS", lamina.solve.__doc__)

    def test_a_list_gives_a_reading_flag_all_its_values(self):
        (self.folder / "ties.csv").write_text("source,target\na,b\na,NA\nb,unknown\n")
        network = lamina.read(self.folder / "ties.csv", blank_names=["NA", "unknown"])
        self.assertEqual(network.nodes, ["a", "b"])

    def test_evaluate_scores_lists_dicts_and_results(self):
        network = lamina.read([matrix()])
        for clustering in TRUTH, dict(enumerate(TRUTH)), lamina.groups(network):
            result = lamina.evaluate(network, clustering, evidence="signed", truth=TRUTH)
            self.assertEqual((result.objective, result.details["name"]), (2, "given clustering"))
            self.assertEqual(result.details["truth"]["adjusted_rand_index"], 1)

    def test_a_result_is_shown_tabled_and_saved(self):
        result = lamina.groups([networkx.karate_club_graph()], confidence=True,
                               layer_table=self.folder / "layers.csv")
        self.assertRegex(repr(result), r"<lamina.Result: \d groups")
        table = result.to_pandas()
        self.assertEqual((list(table.cluster), list(table.confidence)),
                         (result.membership, list(result.confidence.values())))
        self.assertIn("layer 1", (self.folder / "layers.csv").read_text())
        result.save(self.folder / "club.lamina")
        again = cli("solve", self.folder / "club.lamina", "--truth", "attribute:club")
        self.assertEqual(again["clusters"], {str(node): cluster for node, cluster in result.clusters.items()})

    def test_outputs_are_checked_before_any_work_and_replace_no_input(self):
        days = self.folder / "days"
        days.mkdir()
        edges = "source,target\n" + "".join(f"{u},{v}\n" for u, v in EDGES)
        for name in ("spring.csv", "autumn.csv"):
            (days / name).write_text(edges)
        for layers in (days, lamina.read(days)):
            with self.assertRaisesRegex(ValueError, "also an input"):
                lamina.groups(layers, output=days / "spring.csv")
        with self.assertRaisesRegex(ValueError, "also an input"):
            lamina.groups(days).save(days / "spring.csv")
        self.assertEqual((days / "spring.csv").read_text(), edges)
        for cause, outputs in {"two outputs": {"output": days / "a.csv", "layer_table": days / "a.csv"},
                               "follows the extension": {"output": days / "a.doc"},
                               "needs by_layer": {"by_layer_table": days / "a.csv"}}.items():
            with self.assertRaisesRegex(ValueError, cause):
                lamina.groups(days / "missing.csv", **outputs)

    def test_steps_keep_the_requirements_and_an_open_question_warns(self):
        result = lamina.groups([matrix()], clusters=3, min_size=3, apart=[(0, 1)],
                               then=["polish,seed=2", "improve"])
        self.assertEqual((result.details["group_count"], result.details["requirements"]["met"]), (3, True))
        with self.assertWarnsRegex(RuntimeWarning, "confidence was not answered"):
            hurried = lamina.groups([matrix()], time_limit=0, confidence=True)
        self.assertEqual((len(hurried.clusters), hurried.confidence), (12, None))

    def test_other_threads_run_and_an_interrupt_or_a_callback_stops_it(self):
        noise = numpy.random.default_rng(1).normal(size=(3, 150, 150))
        working = threading.Event()
        threading.Thread(target=lambda: working.wait() and os.kill(os.getpid(), signal.SIGINT)).start()
        with self.assertRaises(KeyboardInterrupt):
            lamina.solve(noise, algorithm="exact", progress=lambda now: now.objective and working.set())
        with self.assertRaises(ZeroDivisionError):
            lamina.solve(noise, algorithm="exact", progress=lambda now: 1 / 0)
