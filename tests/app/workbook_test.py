"""The corners of .xlsx and .ods, in workbooks that XlsxWriter, openpyxl and odfpy write."""
import datetime
import zipfile

import openpyxl
import xlsxwriter
from odf import office, opendocument, style, table, text

from support import CliTest

HEADER = ["source", "target", "weight"]


class WorkbookTest(CliTest):
    def edges(self, name, *flags):
        self.notices = " ".join(self.json("info", name, *flags, "--output", "out.csv")["notices"])
        return [tuple(row) for row in self.read_table("out.csv")[1:] if row[1] != row[2]]

    def save(self, rows, finish=lambda book, sheet: None):
        with xlsxwriter.Workbook(self.folder / "book.xlsx") as book:
            sheet = book.add_worksheet("S")
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
            finish(book, sheet)
        return "book.xlsx"

    def rewrite(self, change):
        with zipfile.ZipFile(self.folder / "book.xlsx") as archive:
            parts = {change(name): change(archive.read(name).decode()) for name in archive.namelist()}
        with zipfile.ZipFile(self.folder / "book.xlsx", "w") as archive:
            for name, content in parts.items():
                archive.writestr(name, content)

    def test_an_error_is_no_name_and_no_weight(self):
        rows = [HEADER, ["a", "b", 1.5], ["a", "c", 2]]
        self.save(rows, lambda _, sheet: sheet.write_formula("B3", "=NA()", None, "#N/A"))
        self.assertEqual(self.edges("book.xlsx"), [("S", "a", "b", "1.5")])
        self.assertIn("S, B3", self.notices)
        self.save(rows, lambda _, sheet: sheet.write_formula("C3", "=1/0", None, "#DIV/0!"))
        self.assert_refused("#DIV/0!", "info", "book.xlsx")

    def test_a_formula_needs_its_result_where_it_is_read(self):
        for row in [["a", "b", "=1+1"], ["a", '="b"', 2]]:
            self.assert_refused("never calculated", "info", self.save([HEADER, ["a", "c", 1], row]))
            book = openpyxl.Workbook()
            for line in [HEADER, ["a", "c", 1], row]:
                book.active.append(line)
            book.save(self.folder / "book.xlsx")
            self.assert_refused("never calculated", "info", "book.xlsx")
        self.assertEqual(self.edges(self.save([[*HEADER, "note"], ["a", "b", 2, "=C2*2"]])),
                         [("S", "a", "b", "2")])
        self.save([HEADER, ["a", "b"]], lambda _, sheet: sheet.write_formula("C2", "=1+1", None, 2))
        self.assertEqual(self.edges("book.xlsx"), [("S", "a", "b", "2")])

    def test_a_merged_cell_holds_for_its_rows_and_a_merged_title_stays_one(self):
        def merge(book, sheet):
            sheet.merge_range("A1:C1", "Synthetic sightings", book.add_format())
            sheet.merge_range("A3:A4", "wet", book.add_format())

        self.save([[], ["layer", "source", "target"], [None, "a", "b"], [None, "b", "c"], ["dry", "a", "c"]],
                  merge)
        self.assertEqual(self.edges("book.xlsx"),
                         [("wet", "a", "b", "1"), ("wet", "b", "c", "1"), ("dry", "a", "c", "1")])

    def test_names_are_as_the_spreadsheet_shows_them(self):
        self.save([HEADER, ["a\r", "w_x0031_", 1], ["// a", "a", 1], [7.5, 3.3, 1 / 3]])
        self.rewrite(lambda part: part.replace("<v>7.5</v>", "<v>1.1000000000000001</v>"))
        self.assertEqual({(frozenset(row[1:3]), float(row[3])) for row in self.edges("book.xlsx")},
                         {(frozenset(pair), weight) for *pair, weight in
                          [("a", "w_x0031_", 1), ("// a", "a", 1), ("1.1", "3.3", 1 / 3)]})

    def test_a_month_is_a_date_and_a_duration_is_a_number(self):
        def add(book, sheet):
            for row in (1, 2):
                sheet.write(row, 2, 0.5, book.add_format({"num_format": "mm:ss"}))
                sheet.write(row, 3, datetime.date(2024, row, 1), book.add_format({"num_format": "mmmm"}))

        self.assertEqual(self.edges(self.save([[*HEADER, "month"], ["a", "b"], ["a", "c"]], add)),
                         [("2024-01-01", "a", "b", "0.5"), ("2024-02-01", "a", "c", "0.5")])

    def test_parts_are_found_by_relationship(self):
        self.save([HEADER, ["a", "b", 2]])
        self.rewrite(lambda part: part.replace("xl/", "book/").replace("workbook.xml", "main.xml")
                     .replace('Target="sharedStrings.xml', 'Target="../book/WORDS.xml')
                     .replace("/sharedStrings.xml", "/words.xml"))
        self.assertEqual(self.edges("book.xlsx"), [("S", "a", "b", "2")])

    def test_the_content_tells_a_sheet_of_edges_from_notes(self):
        with xlsxwriter.Workbook(self.folder / "book.xlsx") as book:
            for name, rows in {"info sharing": [HEADER[:2], ["a", "b"]], "citation": [["a", "b"], ["b", "c"]],
                               "Legend": [["source", "who began"], ["target", "who answered"]],
                               "Notes": [["Synthetic data"]]}.items():
                sheet = book.add_worksheet(name)
                for number, row in enumerate(rows):
                    sheet.write_row(number, 0, row)
        self.assertEqual({row[0] for row in self.edges("book.xlsx")}, {"info sharing", "citation"})
        self.assertIn("Not read: Legend, Notes", self.notices)

    def test_opendocument(self):
        def cell(*children, **attributes):
            made = table.TableCell(**attributes)
            for child in children:
                made.addElement(text.P(text=child) if isinstance(child, str) else child)
            return made

        def add_sheet(name, rows, **attributes):
            sheet = table.Table(name=name, **attributes)
            for repeats, *cells in rows:
                row = table.TableRow(numberrowsrepeated=repeats)
                for made in cells:
                    row.addElement(cell(made) if isinstance(made, str) else made)
                sheet.addElement(row)
            book.spreadsheet.addElement(sheet)

        book = opendocument.OpenDocumentSpreadsheet()
        hidden = style.Style(name="hidden", family="table")
        hidden.addElement(style.TableProperties(display="false"))
        book.automaticstyles.addElement(hidden)
        name, comment = text.P(text="Ann"), office.Annotation()
        name.addElement(text.S(c=2))
        name.addElement(text.Span(text="Lee"))
        comment.addElement(text.P(text="a comment"))
        add_sheet("Old", [(1, "x", "y")], stylename=hidden)
        add_sheet("All", [
            (1, "date", *HEADER, cell(numbercolumnsrepeated=16000)),
            (1, cell("1 Feb", valuetype="date", datevalue="2024-02-01", numberrowsspanned=2),
             cell(comment, name), "bo", cell("50 %", valuetype="percentage", value=0.5)),
            (1, table.CoveredTableCell(), "bo",
             cell("7,00", valuetype="float", value=7, numbercolumnsrepeated=2)),
            (2, cell(valuetype="date", datevalue="2024-02-03T00:00:00"), "bo", "cy", "2"),
            (1048000, cell(numbercolumnsrepeated=16384))])
        book.save(str(self.folder / "book.ods"))
        self.assertEqual(self.edges("book.ods"),
                         [("2024-02-01", "7", "bo", "7"), ("2024-02-01", "Ann  Lee", "bo", "0.5"),
                          ("2024-02-03", "bo", "cy", "4")])
        self.assertIn("Not read: Old", self.notices)
        add_sheet("Vast", [(1048000, cell("x" * 1000, numbercolumnsrepeated=16384))])
        book.save(str(self.folder / "book.ods"))
        self.assert_refused("limit", "info", "book.ods")
