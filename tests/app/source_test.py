"""Folders, archives and encodings: nothing is lost to damage, to a name or to a code page."""
import bz2
import gzip
import io
import json
import lzma
import tarfile
import zipfile

from support import CliTest

WORK = b"source,target,weight\nada,bo,2\nbo,cy,3\n"


class SourceTest(CliTest):
    def write(self, name, content):
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    def layers(self, *arguments):
        return {layer["name"]: layer["edges"] for layer in self.json("info", *arguments)["layers"]}

    def tar(self, *members):
        packed = io.BytesIO()
        with tarfile.open(fileobj=packed, mode="w", format=tarfile.USTAR_FORMAT) as archive:
            for name, kind, link in members:
                member = tarfile.TarInfo(name)
                member.type, member.linkname, member.size = kind, link, 0 if link else len(WORK)
                archive.addfile(member, io.BytesIO(WORK))
        return packed.getvalue()

    def test_a_cut_or_changed_stream_in_a_folder_is_refused(self):
        self.write("data/lunch.csv", WORK)
        for module, ending in [(gzip, "gz"), (bz2, "bz2"), (lzma, "xz")]:
            whole = module.compress(WORK)
            name = self.write(f"data/work.csv.{ending}", whole + module.compress(b"cy,di,1\n"))
            self.assertEqual(self.layers("data"), {"lunch": 2, "work": 3})
            flipped = bytearray(whole)
            flipped[-8] ^= 1
            for damaged in [whole[:8], whole[:len(whole) // 2], whole[:-1], bytes(flipped),
                            whole + whole[:5]]:
                with self.subTest(ending=ending, damaged=damaged):
                    self.assert_refused(self.write(name, damaged), "info", "data")
            (self.folder / name).unlink()

    def test_a_damaged_tar_or_zip_drops_no_member(self):
        whole = self.tar(*[(f"{name}.csv", tarfile.REGTYPE, "") for name in "abc"])
        for damaged in [whole[:1024], whole[:1024] + b"x" + whole[1025:],
                        whole[:1024] + bytes(1024) + whole[2048:]]:
            self.assert_refused("cannot be unpacked", "info", self.write("all.tar", damaged))
        with zipfile.ZipFile(self.folder / "all.zip", "w") as archive:
            archive.writestr("a.csv", WORK)
            archive.writestr("b.csv", WORK)
        whole = (self.folder / "all.zip").read_bytes()
        self.assert_refused("cut short", "info", self.write("all.zip", whole[:whole.index(b"PK\3\4", 4)]))

    def test_links_in_a_tar_are_read_or_named(self):
        self.write("all.tar", self.tar(("p" * 94 + "/a.csv", tarfile.REGTYPE, ""),
                                       ("b.csv", tarfile.LNKTYPE, "p" * 94 + "/a.csv"),
                                       ("q/c.csv", tarfile.SYMTYPE, "../b.csv"),
                                       ("d.csv", tarfile.SYMTYPE, "edges.csv")))
        self.assertEqual(self.layers("all.tar"), {"a": 2, "b": 2, "c": 2})
        self.assertIn("Not read: d.csv", " ".join(self.json("info", "all.tar")["notices"]))

    def test_a_packed_copy_in_an_archive_is_no_second_layer(self):
        with zipfile.ZipFile(self.folder / "all.zip", "w") as archive:
            archive.writestr("work.csv", WORK)
            archive.writestr("work.csv.gz", gzip.compress(WORK))
        self.assertEqual(self.layers("all.zip"), {"work": 2})

    def test_a_zip_from_dos_has_its_names(self):
        with zipfile.ZipFile(self.folder / "all.zip", "w") as archive:
            archive.writestr("B?ro.csv", WORK)
            archive.writestr("café.csv", WORK)
        self.write("all.zip", (self.folder / "all.zip").read_bytes().replace(b"B?ro", "Büro".encode("cp437")))
        self.assertEqual(list(self.layers("all.zip")), ["Büro", "café"])

    def test_the_content_tells_a_layer_from_documentation(self):
        self.write("data/citation.csv", "source,target\nada,bo\n")
        self.write("data/license sharing.txt", "1 2\n2 3\n")
        self.write("data/rel.edges", "1 2\n")
        self.write("data/web.json", json.dumps({"links": [{"source": "ada", "target": "cy"}]}))
        self.write("data/CITATION.txt", "Please cite this synthetic data set.\nVersion 2\n")
        self.write("data/citation.csv.bak", "source,target\nada,bo\n")
        self.write("data/LICENSE", "CC BY 4.0\n")
        self.write("data/study.json", json.dumps({"nodes": 3}))
        self.assertEqual(self.layers("data"), {"citation": 1, "license sharing": 2, "rel": 1, "web": 1})

    def test_a_muxviz_folder_is_read_once_whatever_its_names(self):
        self.write("data/a/work.txt", "1 2 1\n2 3 1\n")
        self.write("data/lunch.txt", "1 3 1\n")
        self.write("data/places.txt", 'nodeID nodeLabel\n1 "ada\n2 bo"\n3 cy\n')
        for configuration in ["a/work.txt;Work\nlunch.txt;Lunch\n",
                              "a/work.txt;Work;places.txt\nlunch.txt;Lunch;places.txt\n"]:
            self.write("data/town.txt", configuration)
            self.assertEqual(self.layers("data"), {"Work": 2, "Lunch": 1})
        self.assertEqual(set(self.json("solve", "data")["clusters"]), {'"ada', 'bo"', "cy"})
        self.write("data/lunch.txt", "cy 2 1\n")
        self.assertEqual(self.json("info", "data")["nodes"], 3)

    def test_a_code_page_is_detected_and_named(self):
        for encoding, words in [("cp1252", "René Zoë"), ("cp1252", "Þórður Guðrún Sigríður"),
                                ("cp1252", "Søren Hélène Jörg Iñigo O’Neil 5°C"),
                                ("cp1250", "Łukasz Michał Wałęsa Żaneta"),
                                ("cp1250", "Jiří Dvořák Věra Růžena"),
                                ("cp1254", "Ayşe Yılmaz Çağla Öztürk"), ("cp1251", "Аня Боря Вера"),
                                ("koi8_r", "Мария Пётр Ольга Дмитрий"),
                                ("cp1253", "Μαρία Γιώργος Νίκος Ελένη"),
                                ("cp932", "田中 佐藤 鈴木 高橋 さくら"), ("gbk", "王伟 李娜 张敏 刘洋 陈静"),
                                ("mac_roman", "René Jörg Hélène"), ("cp850", "René Jörg Hélène")]:
            with self.subTest(encoding=encoding, words=words):
                names = words.split()
                text = "source,target\n" + "".join(f"{u},{v}\n" for u in names for v in names if u < v)
                self.write("names.csv", text.encode(encoding))
                self.assertEqual(set(self.json("solve", "names.csv")["clusters"]), set(names))
                self.assertIn("--encoding", " ".join(self.json("info", "names.csv")["notices"]))

    def test_the_files_of_a_folder_spell_a_name_alike(self):
        self.write("data/a.csv", "source,target\nJiří,Věra\nDvořák,Růžena\nVěra,Dvořák\n".encode("cp1250"))
        self.write("data/b.csv", "source,target\nVěra,Jan\n".encode("cp1250"))
        self.assertEqual(self.json("info", "data")["nodes"], 5)

    def test_the_last_letter_is_not_held_back(self):
        self.write("names.csv", b"source,target\nada,cy")
        self.assertEqual(set(self.json("solve", "names.csv", "--encoding", "cp1258")["clusters"]),
                         {"ada", "cy"})

    def test_r_files_get_a_line_of_r(self):
        stream = b"X\n\0\0\0\3\0\4\2\2\0\3\5\0"
        self.assert_refused('write.csv(readRDS("net.rds"), "net.csv")', "info",
                            self.write("net.rds", gzip.compress(stream)))
        self.assert_refused('write.csv(get(load("net.RData")[1]), "net.csv")', "info",
                            self.write("net.RData", lzma.compress(b"RDX3\n" + stream)))
