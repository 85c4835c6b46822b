"""Installs the build into a folder with spaces in its name, moves it, and uses what is there."""
import gzip
import json
import os
import subprocess
import sys
import tempfile
import unittest
import xml.etree.ElementTree as ElementTree
from pathlib import Path

BUILD = Path(os.environ["LAMINA_BUILD_DIR"])


def call(*command):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, cwd="/")
    if done.returncode != 0:
        raise AssertionError(f"{command} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


class InstallTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        call("cmake", "--install", BUILD, "--prefix", cls.folder / "first")
        cls.prefix = (cls.folder / "first").rename(cls.folder / "moved to here")
        cls.cli = cls.prefix / "bin/lamina-cli"

    def test_the_program_finds_its_own_examples(self):
        self.assertIn(str(self.prefix / "share/lamina/examples"), call(self.cli, "examples"))
        self.assertEqual(json.loads(call(self.cli, "info", "--example", "birds", "--json"))["nodes"], 46)

    def test_the_manual_page_has_the_flags(self):
        page = gzip.decompress((self.prefix / "share/man/man1/lamina-cli.1.gz").read_bytes()).decode()
        self.assertIn(r"\-\-time\-limit SECONDS", page)

    @unittest.skipUnless((BUILD / "bin/lamina").exists(), "the window is not built")
    def test_the_desktop_entry_names_what_is_installed(self):
        share = self.prefix / "share"
        call("desktop-file-validate", share / "applications/lamina.desktop")
        lines = (share / "applications/lamina.desktop").read_text().splitlines()[1:]
        entry = dict(line.split("=", 1) for line in lines)
        self.assertTrue((self.prefix / "bin" / entry["Exec"].split()[0]).exists())
        self.assertTrue((share / f"icons/hicolor/scalable/apps/{entry['Icon']}.svg").exists())
        self.assertTrue((share / "man/man1/lamina.1.gz").exists())
        declared = ElementTree.parse(share / "mime/packages/lamina.xml").getroot()[0].get("type")
        self.assertEqual(entry["MimeType"], declared + ";")

    @unittest.skipUnless((BUILD / "python").exists(), "the Python package is not built")
    def test_pip_installs_the_package_without_an_index(self):
        environment = self.folder / "environment"
        call(sys.executable, "-m", "venv", environment)
        call(environment / "bin/python", "-B", "-m", "pip", "install", "--no-index", "--no-build-isolation",
             "--config-settings", f"build-dir={BUILD}", Path(__file__).resolve().parents[2])
        script = "import lamina; print(len(lamina.groups(example='birds').nodes), lamina.__file__)"
        self.assertIn(f"46 {environment}", call(environment / "bin/python", "-c", script))
        self.assertNotIn("Qt5Widgets", call("ldd", *environment.glob("lib/*/site-packages/lamina/*.so")))

    def test_the_library_example_builds_and_agrees_with_the_program(self):
        build = self.folder / "example build"
        call("cmake", "-S", self.prefix / "share/doc/lamina/docs/example", "-B", build, "-G", "Ninja",
             f"-DCMAKE_PREFIX_PATH={self.prefix}")
        call("cmake", "--build", build)
        network = self.prefix / "share/lamina/examples/baboons.csv"
        printed = dict(line.split("\t") for line in call(build / "cluster", network).splitlines())
        expected = json.loads(call(self.cli, "solve", network, "--json"))["clusters"]
        self.assertEqual({node: int(cluster) for node, cluster in printed.items()}, expected)
