"""Synthetic matrices in the files that NumPy, SciPy and h5py write."""
import gzip
import itertools
import struct

import h5py
import numpy
import scipy.io
import scipy.sparse

from support import CliTest

WET = numpy.array([[0, 2, 0, 0], [2, 0, -1, 0], [0, -1, 0, 0], [0, 0, 0, 0]], float)
DRY = numpy.array([[0, 0, 3, 0], [0, 0, 0, 0], [3, 0, 0, 4], [0, 0, 4, 0]], float)
NAMES = ["ada", "bö", "cy", "日"]


def edges_of(layers, names="1234"):
    return {(layer, names[u], names[v], matrix[u, v]) for layer, matrix in layers.items()
            for u, v in itertools.combinations(range(len(matrix)), 2) if matrix[u, v]}


def cell_array(*elements):
    cells = numpy.empty(len(elements), object)
    for position, element in enumerate(elements):
        cells[position] = element
    return cells


class ArrayTest(CliTest):
    def edges(self, name, *flags):
        self.notices = " ".join(self.json("info", name, *flags, "--output", "out.csv")["notices"])
        return {(*row[:3], float(row[3])) for row in self.read_table("out.csv")[1:] if row[1] != row[2]}

    def npy(self, array, name="a.npy"):
        numpy.save(self.folder / name, array)
        return name

    def npz(self, **arrays):
        numpy.savez_compressed(self.folder / "a.npz", **arrays)
        return "a.npz"

    def mat(self, compress=True, **arrays):
        scipy.io.savemat(self.folder / "a.mat", arrays, do_compression=compress)
        return "a.mat"

    def test_every_type_and_order_of_numbers(self):
        for kind in ["<f8", ">f8", "f4", "f2", "i1", ">i2", "i4", "i8", "u1", "u2", "?"]:
            matrix = (WET if kind[-2:-1] in ("f", "i") else DRY).astype(kind)
            self.assertEqual(self.edges(self.npy(matrix)), edges_of({"a": matrix}), kind)

    def test_the_layers_are_along_the_first_axis_or_the_last(self):
        for axis, order in itertools.product([0, 2], "CF"):
            stack = numpy.stack([WET, DRY], axis).copy(order)
            for name in [self.npy(stack), self.mat(A=stack), self.mat(False, A=stack)]:
                self.assertEqual(self.edges(name), edges_of({"1": WET, "2": DRY}), (name, axis, order))

    def test_a_cube_is_settled_by_symmetry_or_by_the_flag(self):
        layers = {"1": WET, "2": DRY, "3": WET + DRY, "4": -WET}
        for axis, flag in [(0, "first"), (2, "last")]:
            self.assertEqual(self.edges(self.npy(numpy.stack(list(layers.values()), axis))), edges_of(layers))
            self.npy(numpy.stack([numpy.triu(matrix) for matrix in layers.values()], axis))
            self.assert_refused("--layer-axis first or --layer-axis last", "info", "a.npy")
            self.assertEqual(self.edges("a.npy", "--layer-axis", flag), edges_of(layers))

    def test_lists_name_the_nodes_and_the_layers(self):
        expected = edges_of({"wet": WET, "dry": DRY}, NAMES)
        self.assertEqual(self.edges(self.npz(wet=WET, dry=DRY, ids=NAMES, xyz=numpy.ones((4, 3)))), expected)
        self.assertIn("not used: xyz (4 × 3)", self.notices)
        self.assertEqual(self.edges(self.npz(A=[WET, DRY], seasons=["wet", "dry"], ids=NAMES)), expected)
        self.assertEqual(self.edges(self.mat(A=cell_array(WET, scipy.sparse.csc_matrix(DRY)),
                                             ids=cell_array(*NAMES),
                                             seasons=numpy.array(["wet", "dry"]))), expected)
        study = numpy.array([("wet", WET), ("dry", DRY)], [("name", object), ("ties", object)])
        self.assertEqual(self.edges(self.mat(study=study, more={"ids": cell_array(*NAMES)})), expected)
        (self.folder / "data").mkdir()
        for name, array in {"wet": WET, "dry": DRY, "labels": numpy.array(NAMES)}.items():
            self.npy(array, f"data/{name}.npy")
        self.assertEqual(self.edges("data"), expected)

    def test_matrices_of_different_sizes_need_a_choice(self):
        self.assert_refused("--variable A", "info", self.mat(A=WET, B=numpy.ones((3, 3))))
        self.assertEqual(self.edges("a.mat", "--variable", "A"), edges_of({"a": WET}))
        self.assert_refused("but A (4 × 4), B (3 × 3)", "info", "a.mat", "--variable", "C")
        self.assert_refused("differ in size", "info", self.mat(A=cell_array(WET, numpy.ones((3, 3)))))
        self.assertEqual(self.edges("a.mat", "--variable", "A{1}"), edges_of({"a": WET}))

    def test_sparse_matrices(self):
        directed = numpy.triu(WET + DRY)
        for form in ["csr", "csc", "coo", "dia", "bsr"]:
            matrix = scipy.sparse.bsr_matrix(directed, blocksize=(2, 2)).asformat(form)
            scipy.sparse.save_npz(self.folder / "a.npz", matrix)
            self.assertEqual(self.edges("a.npz"), edges_of({"a": directed}), form)
        scipy.sparse.save_npz(self.folder / "a.npz",
                              scipy.sparse.coo_matrix(([1, 1], ([0, 0], [1, 1])), (2, 2)))
        self.assertEqual(self.edges("a.npz"), {("a", "1", "2", 2)})
        self.assertEqual(self.edges(self.mat(A=scipy.sparse.csc_matrix(DRY > 0))), edges_of({"a": DRY > 0}))
        self.mat(A=scipy.sparse.csc_matrix([[1.0, 1, 0], [0, 1, 1]]))
        self.assertEqual(self.edges("a.mat", "--project", "first"), {("a", "row 1", "row 2", 1)})

    def test_matlab_7_3(self):
        with h5py.File(self.folder / "a.mat", "w", userblock_size=512) as file:
            file.create_dataset("A", data=[WET, DRY]).attrs["MATLAB_class"] = numpy.array("double", "S8")
        whole = b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM" + (self.folder / "a.mat").read_bytes()[128:]
        (self.folder / "a.mat").write_bytes(whole)
        (self.folder / "b.mat.gz").write_bytes(gzip.compress(whole))
        for name in ["a.mat", "b.mat.gz"]:
            self.assertEqual(self.edges(name), edges_of({"1": WET, "2": DRY}))
        (self.folder / "a.mat").write_bytes(whole[:-100])
        self.assert_refused("damaged", "info", "a.mat")

    def test_matlab_7_3_has_names_and_sparse_matrices(self):
        def of_class(item, name, **marks):
            item.attrs.update({"MATLAB_class": numpy.array(name, "S8"), **marks})
            return item

        with h5py.File(self.folder / "a.mat", "w", userblock_size=512) as file:
            texts = [of_class(file.create_dataset(f"#refs#/{name}", data=[[ord(name)]], dtype="u2"),
                              "char", MATLAB_int_decode=numpy.int32(2)).ref for name in "xyz"]
            of_class(file.create_dataset("names", data=numpy.array([texts], h5py.ref_dtype)), "cell")
            sparse = of_class(file.create_group("S"), "double", MATLAB_sparse=numpy.uint64(3))
            sparse.update(data=[2.0, 2.0], ir=numpy.uint64([2, 0]), jc=numpy.uint64([0, 1, 1, 2]))
        whole = b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM" + (self.folder / "a.mat").read_bytes()[128:]
        (self.folder / "a.mat").write_bytes(whole)
        self.assertEqual(self.edges("a.mat"), {("a", "x", "z", 2)})

    def test_other_tables_have_the_shapes_of_any_table(self):
        self.assertEqual(self.edges(self.npy([[1, 100000, 0.5], [2, 100000, 2.5]]), "--columns",
                                    "source,target,weight"),
                         {("a", "1", "100000", 0.5), ("a", "2", "100000", 2.5)})
        for table in [[[1, 2, 2], [2, 3, 4]], numpy.array([["1", "2", "2"], ["2", "3", "4"]]).T]:
            self.assertEqual(self.edges(self.npy(table)), {("a", *pair, 1) for pair in ["12", "23", "24"]})
        signals = numpy.random.default_rng(1).normal(size=(2, 30, 4))
        found = self.edges(self.npz(signals=signals, ids=NAMES), "--rows", "signals", "--layer-axis", "first")
        expected = edges_of({str(at + 1): numpy.corrcoef(table.T) for at, table in enumerate(signals)}, NAMES)
        self.assertEqual(*({(*edge[:3], round(edge[3], 6)) for edge in edges} for edges in (found, expected)))

    def test_nan_counts_only_where_both_halves_lack_a_value(self):
        matrix = numpy.where(numpy.tri(4) > 0, numpy.nan, WET)
        self.assertEqual(self.edges(self.npy(matrix)), edges_of({"a": WET}))
        matrix[0, 3] = numpy.nan
        self.assert_refused("row 4, column 1 is NaN", "info", self.npy(matrix), "--incomplete-rows", "stop")
        self.assertEqual(self.edges("a.npy"), edges_of({"a": WET}))
        self.assertIn("1 pair was not observed", self.cli("info", "a.npy").stderr)

    def test_what_is_no_matrix_is_named(self):
        self.assert_refused("Python objects", "info", self.npy(cell_array(WET, DRY)))
        self.assert_refused("complex numbers", "info", self.mat(A=WET * 1j))
        self.assert_refused("(4)", "info", self.npy(WET[0]))

    def test_damage_and_false_sizes_are_refused(self):
        for make in [lambda: self.npy(WET), lambda: self.npz(A=WET), lambda: self.mat(A=WET, B=DRY),
                     lambda: self.mat(False, A=WET, B=DRY)]:
            path = self.folder / make()
            path.write_bytes(path.read_bytes()[:-8])
            self.assert_refused("cut short", "info", path.name)
        path = self.folder / self.mat(A=WET)
        path.write_bytes(path.read_bytes()[:-1] + bytes([path.read_bytes()[-1] ^ 1]))
        self.assert_refused("damaged", "info", "a.mat")
        self.mat(False, A=WET)
        path.write_bytes(path.read_bytes().replace(struct.pack("<2i", 4, 4),
                                                   struct.pack("<2i", 90000, 90000)))
        self.assert_refused("damaged", "info", "a.mat")
        scipy.sparse.save_npz(self.folder / "a.npz", scipy.sparse.coo_matrix((10 ** 9, 10 ** 9)))
        self.assert_refused("limit", "info", "a.npz")
