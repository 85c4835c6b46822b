"""The examples are what their script writes, and show what they claim to."""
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
