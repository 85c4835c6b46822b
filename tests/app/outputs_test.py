"""No output harms an input, another output or the next run, and no stop harms an output."""
import json
import os
import pty
import shutil
import signal
import subprocess
import unittest
from pathlib import Path

from support import CLI, CliTest

WINDOW = Path(CLI).with_name("lamina")


class OutputsTest(CliTest):
    def setUp(self):
        super().setUp()
        (self.folder / "days").mkdir()
        self.write_table("days/spring.csv", [("source", "target"), *"ab bc ac de ef df cd".split()])
        self.write_table("days/autumn.csv", [("source", "target"), *"ab bc de ef af".split()])
        self.write_table("start.csv", [("node", "cluster"), *zip("abcdef", "111222")])

    def contents(self):
        return {path: path.read_bytes() for path in self.folder.rglob("*") if path.is_file()}

    def test_no_input_is_replaced_under_any_name(self):
        (self.folder / "link.csv").symlink_to("days/spring.csv")
        self.write_table("net_edges.csv", [("source", "target"), ("1", "2")])
        self.write_table("net_nodes.csv", [("nodeID", "nodeLabel"), ("1", "one"), ("2", "two")])
        self.cli("groups", "days", "--output", "work.lamina")
        before = self.contents()
        for command in ["groups days --output days/spring.csv", "groups days --layer-table link.csv",
                        "compare days --output days/../days/autumn.csv",
                        "info days --weights days/spring.csv",
                        "groups net_edges.csv --output net_nodes.csv",
                        "groups days --start start.csv --layer-table start.csv",
                        "groups days --start start.csv --inside 0 --output start.csv",
                        "groups work.lamina --inside 0 --output work.lamina"]:
            with self.subTest(command):
                self.assert_refused("also an input", *command.split())
        self.assertEqual(self.contents(), before)
        self.cli("groups", "days", "--start", "start.csv", "--output", "start.csv")

    def test_no_two_outputs_are_one_file(self):
        (self.folder / "link.csv").symlink_to("new.csv")
        for command in ["groups days --output new.csv --layer-table ./new.csv",
                        "groups days --output new.csv --output link.csv",
                        "info days --output new.csv --weights new.csv",
                        "generate --output new.csv --truth link.csv"]:
            with self.subTest(command):
                self.assert_refused("two outputs", *command.split())

    def test_results_in_the_input_folder_are_left_out_with_a_notice(self):
        plain = self.json("info", "days")
        for _ in range(2):
            self.cli("groups", "days", "--confidence", "--levels", "--by-layer",
                     "--layer-table", "days/l.csv", "--by-layer-table", "days/b.tsv",
                     *(f"--output=days/r.{kind}" for kind in "csv txt graphml gexf json tex".split()))
        self.cli("compare", "days", "--output", "days/c.csv")
        self.cli("sweep", "days", "--output", "days/s.txt")
        resaved = '\ufeff"node";"cluster"\r\n"a";0\r\n"b";0\r\n"c";1\r\n'
        (self.folder / "days/resaved.csv").write_bytes(resaved.encode())
        again = self.json("info", "days")
        self.assertEqual((again["nodes"], again["layers"]), (plain["nodes"], plain["layers"]))
        self.assertIn("Left out, since a result", " ".join(again["notices"]))
        self.assertIn("looks like a result", self.cli("info", "days/spring.csv", "days/r.csv").stderr)
        self.assertIn("read as more data", self.cli("info", "days", "--output", "days/all.csv").stderr)

    def test_a_folder_of_clusterings_opens_whoever_wrote_them(self):
        (self.folder / "runs").mkdir()
        self.cli("groups", "days", "--output", "runs/one.csv", "--layer-table", "runs/costs.csv")
        self.cli("groups", "days", "--clusters", 3, "--output", "runs/two.csv")
        self.assertEqual(len(self.json("info", "runs")["layers"]), 2)
        self.write_table("runs/other.csv", [("id", "label"), *zip("abcdef", "xxyyyy")])
        self.assertEqual(len(self.json("info", "runs")["layers"]), 3)
        self.assert_refused("also an input", "groups", "runs", "--output", "runs/one.csv")


class StopTest(CliTest):
    def test_a_stop_before_any_answer_replaces_no_file(self):
        self.cli("generate", "--output", "planted.csv", "--truth", "truth.csv")
        (self.folder / "good.csv").write_text("good")
        os.mkfifo(self.folder / "pipe.csv")
        for command in ("groups", "solve"):
            words = [CLI, command, "planted.csv", "--truth", "pipe.csv", "--output", "good.csv"]
            with subprocess.Popen(words, cwd=self.folder, stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                                  text=True) as run:
                # It opens the truth when it has read the network, and waits for it there.
                with (self.folder / "pipe.csv").open("w") as pipe:
                    run.send_signal(signal.SIGTERM)
                    pipe.write((self.folder / "truth.csv").read_text())
                output, errors = run.communicate()
            self.assertEqual((run.returncode, output), (1, ""))
            self.assertIn("before there was an answer", errors)
            self.assertEqual((self.folder / "good.csv").read_text(), "good")

    def test_ctrl_c_at_a_terminal_saves_the_answer_and_ends_the_loop(self):
        self.cli("generate", "--nodes", 400, "--signed", "--flips", 0.45, "--output", "hard.csv")
        loop = 'for n in 1 2; do "$0" solve hard.csv --time-limit 60 --output $n.json >/dev/null; done'
        shell, terminal = pty.fork()
        if shell == 0:
            os.chdir(self.folder)
            os.execvp("bash", ["bash", "-c", loop, CLI])
        self.addCleanup(os.close, terminal)
        shown = b""
        while b", best " not in shown:
            shown += os.read(terminal, 1000)
        os.write(terminal, b"\x03")
        self.assertEqual(os.waitstatus_to_exitcode(os.waitpid(shell, 0)[1]), -signal.SIGINT)
        self.assertEqual(json.loads((self.folder / "1.json").read_text())["status"], "stopped")
        self.assertFalse((self.folder / "2.json").exists())

    @unittest.skipUnless(WINDOW.exists(), "the window is not built")
    def test_a_stop_while_figures_are_drawn_keeps_them_and_leaves_no_data(self):
        # In the window's place stands a program that first signals both, as a terminal would.
        cli = shutil.copy(CLI, self.folder)
        stand_in = self.folder / "lamina"
        stand_in.write_text(f'#!/bin/sh\nls -A "$TMPDIR" > seen\nkill -INT $PPID $$\nexec "{WINDOW}" "$@"\n')
        stand_in.chmod(0o755)
        (self.folder / "scratch").mkdir()
        done = subprocess.run([cli, "groups", "edges.csv", "--output", "r.html"], cwd=self.folder,
                              capture_output=True, text=True,
                              env={**os.environ, "TMPDIR": str(self.folder / "scratch")})
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertIn("<img", (self.folder / "r.html").read_text())
        self.assertEqual((self.folder / "seen").read_text(), "")
