"""Workbooks and archives, written by other people's libraries."""
import datetime
import gzip
import os
import resource
import tarfile
import zipfile

import openpyxl

from support import ROWS, CliTest


class ContainerTest(CliTest):
    def layers(self, *arguments):
        return {layer["name"]: (layer["edges"], layer["positive"], layer["negative"])
                for layer in self.json("info", *arguments)["layers"]}

    def save_workbook(self, sheets):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for name, rows in sheets.items():
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(row)
        book.save(self.folder / "book.xlsx")

    def test_a_workbook_has_a_layer_column_or_a_sheet_for_each_layer(self):
        expected = self.layers("edges.csv")
        self.save_workbook({"All": [["Sightings"], [], ["Layer", "From", "To", "Weight"], *ROWS]})
        self.assertEqual(self.layers("book.xlsx"), expected)
        self.save_workbook({name: [["source", "target", "weight"],
                                   *(row[1:] for row in ROWS if row[0] == name)] for name in expected})
        self.assertEqual(self.layers("book.xlsx"), expected)

    def test_a_workbook_has_dates_and_matrices(self):
        self.save_workbook({"S": [["source", "target", "date"], ["a", "b", datetime.date(2024, 2, 1)],
                                  ["a", "c", datetime.date(2024, 2, 3)]]})
        self.assertEqual(list(self.layers("book.xlsx")), ["2024-02-01", "2024-02-03"])
        self.save_workbook({"S": [[None, "a", "b"], ["a", 0, 1.5], ["b", 1.5, 0]]})
        self.assertEqual(list(self.layers("book.xlsx").values()), [(1, 1.5, 0)])

    def test_archives_read_as_their_content(self):
        expected = self.layers("edges.csv")
        (self.folder / "edges.csv.gz").write_bytes(gzip.compress((self.folder / "edges.csv").read_bytes()))
        with zipfile.ZipFile(self.folder / "all.zip", "w", zipfile.ZIP_DEFLATED) as archive:
            archive.write(self.folder / "edges.csv", "data/edges.csv")
            archive.writestr("data/README.md", "# About")
            archive.writestr("__MACOSX/data/._edges.csv", b"\0\5")
        with tarfile.open(self.folder / "all.tar.xz", "w:xz") as archive:
            archive.add(self.folder / "edges.csv.gz", "edges.csv.gz")
        for name in ["edges.csv.gz", "all.zip", "all.tar.xz"]:
            self.assertEqual(self.layers(name), expected, name)

    def test_a_damaged_archive_is_named(self):
        packed = gzip.compress((self.folder / "edges.csv").read_bytes() * 50)
        (self.folder / "cut.gz").write_bytes(packed[:len(packed) // 2])
        self.assert_refused("cut.gz", "info", "cut.gz")

    def test_a_small_archive_cannot_fill_the_memory(self):
        with gzip.open(self.folder / "large.gz", "wb", compresslevel=1) as file:
            for _ in range(400):
                file.write(b"a,b\n" * (1 << 18))

        def cap():
            if not os.environ.get("LAMINA_SANITIZE"):
                resource.setrlimit(resource.RLIMIT_AS, (1500 << 20, 1500 << 20))

        self.assertIn("limit", self.cli("info", "large.gz", status=2, preexec_fn=cap).stderr)
