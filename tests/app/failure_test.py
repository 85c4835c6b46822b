"""Bad usage, interrupts and shortages: each ends with the right status and a message."""
import json
import os
import re
import resource
import signal
import subprocess
import unittest

from support import CLI, SOURCE, CliTest

COMMANDS = ["info", "solve", "compare", "evaluate", "sweep", "generate"]


class UsageTest(CliTest):
    def test_bad_flags_are_named(self):
        for cause, flags in {
            "--p: p must be": "--p 0.5", "--c: c must be": "--c 2", '"nan" is not a number': "--p nan",
            '"1,5" is not a number': "--p 1,5", "--seed needs a value": "--seed", "--threads": "--threads -1",
            "did you mean --algorithm?": "--algoritm auto", "choose from auto": "--algorithm leiden",
            "choose from fitted": "--evidence gut", "--resolution": "--resolution -1",
            "--format": "--format no",
            'no layer "damp"; choose from': "--exclude-layer damp", "NAME=WEIGHT": "--layer-weight wet",
            "at least one layer": "--exclude-layer wet --exclude-layer dry", "is empty": "--output=",
            "follows the extension": "--output a.doc", "folder does not exist": "--output no/a.csv",
            "also an input": "--output ./edges.csv", "opened alone": "--example birds",
            'no node attribute "sex"': "--truth attribute:sex",
        }.items():
            with self.subTest(flags):
                self.assert_refused(cause, "solve", "edges.csv", *flags.split())

    def test_bad_commands_are_explained(self):
        self.write_table("given.csv", [("node", "cluster"), ("a", 1)])
        for cause, command in {
            "Usage:": "", 'no command "slove"': "slove", "name a file": "solve",
            "missing.csv": "info missing.csv",
            "needs --clustering": "evaluate edges.csv", "does not use c": "sweep edges.csv --over c",
            "cannot start from": "solve edges.csv --algorithm aggregate --start given.csv",
            "unknown algorithm": "compare edges.csv --algorithms auto,no",
            "the mixing": "generate --mixing 2",
            "may have up to": "generate --nodes 2000000000",
        }.items():
            with self.subTest(command):
                self.assert_refused(cause, *command.split())

    def test_a_bad_row_is_named(self):
        self.write_edges("bad.csv", [("x", "a", "b", 1), ("x", "b", "c", 2), ("x", "a", "c", "heavy")])
        self.assert_refused("bad.csv, line 4", "solve", "bad.csv", "--json")

    def test_help_fits_a_terminal_and_the_manual_has_every_flag(self):
        manual = "".join(page.read_text() for page in (SOURCE / "docs").glob("*.md"))
        for command in COMMANDS:
            text = self.cli(command, "--help").stdout
            self.assertIn(command, self.cli("--help").stdout)
            self.assertLessEqual(max(map(len, text.splitlines())), 80)
            for flag in re.findall(r"^  (--[a-z-]+)", text, re.MULTILINE):
                self.assertTrue(re.search(f"{flag}\\b", manual), f"{flag} is not in docs/")


class EndingTest(CliTest):
    def interrupted(self, *arguments, number=signal.SIGINT):
        """Of a run that would take an hour, once it has shown a first answer."""
        self.cli("generate", "--nodes", 400, "--signed", "--flips", 0.45, "--output", "hard.csv")
        with subprocess.Popen([CLI, *arguments, "hard.csv", "--time-limit", "3600", "--progress", "--json"],
                              cwd=self.folder, stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                              text=True) as run:
            self.addCleanup(run.kill)
            self.assertTrue(any(", best " in line for line in run.stderr))
            run.send_signal(number)
            output = run.stdout.read()
        self.assertEqual(run.returncode, 0)
        return json.loads(output)

    def test_ctrl_c_prints_and_saves_the_best_answer(self):
        result = self.interrupted("solve", "--output", "best.csv")
        self.assertEqual(result["status"], "stopped")
        self.assertEqual(self.json("evaluate", "hard.csv", "--clustering", "best.csv")["objective"],
                         result["objective"])

    def test_a_terminated_comparison_keeps_the_runs_made(self):
        document = self.interrupted("compare", "--algorithms", "aggregate-pr-pivot,local-search,auto",
                                    number=signal.SIGTERM)
        self.assertEqual([run["status"] for run in document["runs"]], ["finished", "stopped"])
        self.assertEqual(document["skipped"], [{"name": "auto", "reason": "stopped"}])

    @unittest.skipIf(os.environ.get("LAMINA_SANITIZE"), "sanitizers need their address space")
    def test_out_of_memory_is_a_message(self):
        self.cli("generate", "--nodes", 6000, "--degree", 2, "--output", "wide.csv")
        done = self.cli("solve", "wide.csv", "--evidence", "paper-general", status=1,
                        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (400 << 20, 400 << 20)))
        self.assertIn("out of memory", done.stderr)

    def test_a_file_that_cannot_be_saved_keeps_the_old_one_and_the_answer(self):
        (self.folder / "old.lamina").write_text("old")
        done = self.cli("solve", "edges.csv", "--json", "--output", "old.lamina", status=1,
                        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)))
        self.assertIn("old.lamina: could not be saved", done.stderr)
        self.assertEqual(len(json.loads(done.stdout)["clusters"]), 7)
        self.assertEqual((self.folder / "old.lamina").read_text(), "old")

    def test_a_full_standard_output_is_a_failure(self):
        with open("/dev/full", "w") as full:
            self.assertIn("standard output", self.cli("solve", "edges.csv", stdout=full, status=1).stderr)
