"""Writes a small synthetic file of each format into a folder, for the fuzzer to start from."""
import bz2
import gzip
import io
import lzma
import sys
import tarfile
import zipfile
from pathlib import Path

import numpy
import scipy.io
import scipy.sparse

TEXTS = [
    "a pp b c\nb pd c\nd\n",
    '<graph><node id="1" label="a"><att name="k" value="v"/></node>'
    '<edge source="1" target="2" label="a (pp) b">'
    '<att name="weight" value="2"/></edge></graph>',
    '{"nodes": [{"id": "a", "k": 1}], "links": [{"source": "a", "target": [0, 1], "weight": NaN}]}',
    '{"data": {"name": "n"}, "elements": {"nodes": [{"data": {"name": "a"}}],'
    ' "edges": [{"source": 0, "target": 0}]}}',
    '[{"graph": {"name": "g"}, "nodes": {"a": {}}}, {"edges": [{"from": {"id": "a"}, "to": "b"}]}]',
    '<!DOCTYPE graphml SYSTEM "d" [<!ENTITY e "x">]><graphml><key id="weight"><default>2</default>'
    '</key><graph>'
    '<node id="&e;"><data key="d"><NodeLabel>a<m/></NodeLabel></data></node>'
    '<edge source="x" target="y"/></graph></graphml>',
    '<gexf><graph><edge source="a" target="b" weight="7" intervals="[1,3);(4,INF]">'
    '<attvalue for="weight" value="2" startopen="1" end="2"/><spell start="6" endopen="8"/></edge>'
    '</graph></gexf>',
    'k 1\ngraph [ node [ id 1 label "&eacute;&#65;" ] edge [ source 1 target 2 value 3 ] ]',
    'Title\n*Vertices 3 1\n1 "a "b" c" 0.1\n*Arcs :1 "x"\n1 '
    '2 3 [1-*] l "y"\n*Matrix\n1 0\n*Partition p\n1\n2\n1\n',
    "*Vertices 2\n1 a\n*States\n1 1\n2 2\n*Links\n1 2 3\n*Bipartite 2\n1 2\n",
    "*Intra\n1 1 2 3\n*Inter\n1 1 2\n",
    "dl nr=2 nc=2 nm=1\nrow labels: a b\ncol labels: b a\ndata:\n1 1\n0 1\n",
    "dl nr=2 nc=3 format=el2\nlabels embedded\ndata:\n1 x 2\n",
    "%%MatrixMarket matrix coordinate real skew-symmetric\n2 2 1\n2 1 4\n",
    ",,1,,2,\nfrom,to,x,y,x,y\na,b,1,0,2,0\nb,NA,0,3,0,0\n",
    "bill,a,b,c\nv1,y,y,n\nv2,n,n,?\nv3,y,n,n\nv4,?,?,y\nv5,?,?,n\nv6,?,?,?\n",
    '"date","group","id"\n"2024-05-01","g","a"\n"2024-05-01","g",NA\n"2024-05-01","g","b"\n',
    "%%MatrixMarket matrix array real general\n2 1\n2\n4\n",
    "#EDGE ATTRIBUTES\nweight,NUMERIC\n#EDGES\na,b,x,NA\n",
    "a b {'layer': 'l\\'\\xe9', 'weight': np.float64(2)}\n",
    ",choir,chess,go\na,1,1,0\nb,0,1,1\nc,1,0,1\nd,0,0,1\n",
    "date,group,id\n2024-05-01,g,a\n2024-05-01,g,b\n2024-05-02,h,a\n",
    "date,members\n2024-05-01,a;b;c\n2024-05-02,b;c\n",
    "bill,member,vote\n1,a,yea\n1,b,nay\n2,a,yea\n2,b,abstain\n",
    "id,friend1,friend2\na,b,c\nb,c,\n",
    "ego,alter,likes,helps\na,b,1,2\nb,c,0,3\n",
    "V1,V2,V3\n0.1,0.5,-0.6\n0.2,-0.3,0.4\n0.7,0.1,NaN\n0.3,0.9,0.2\n",
]

XLSX = {
    "_rels/.rels": '<R><Relationship Id="1" Type="a/officeDocument" Target="w.xml"/></R>',
    "w.xml": '<workbook><sheet name="S" id="1"/><calcPr fullCalcOnLoad="1"/></workbook>',
    "_rels/w.xml.rels": '<R><Relationship Id="1" Target="s.xml"/></R>',
    "styles.xml": '<s><numFmts><numFmt numFmtId="9" formatCode="mmmm"/></numFmts><cellXfs><xf/>'
                  '<xf numFmtId="9"/></cellXfs></s>',
    "sharedStrings.xml": "<s><si><t>a_x000D_</t></si></s>",
    "s.xml": '<w><sheetData><row><c t="s"><v>0</v></c><c><v>1.1</v></c><c s="1"><v>45000</v></c>'
             '</row><row r="2">'
             '<c r="B2" t="e"><v>#N/A</v></c><c><f/><v>0</v></c></row></sheetData>'
             '<mergeCell ref="A1:A2"/></w>',
}
ODS = {
    "content.xml": '<document-content><spreadsheet><table name="S"><table-row number-rows-repeated="2">'
                   '<table-cell number-rows-spanned="2"><p>a<s c="2"/><span>b</span></p></table-cell>'
                   '<table-cell value-type="float" value="2" number-columns-repeated="2" formula="=2"/>'
                   '<table-cell value-type="date" date-value="2024-01-02"/></table-row></table>'
                   '</spreadsheet></document-content>',
}


def written(write, *arguments, **options):
    file = io.BytesIO()
    write(file, *arguments, **options)
    return file.getvalue()


def as_parts(parts):
    """The form in which read_fuzzer.cpp takes a zip."""
    return b"".join(b"\n==%s\n%s" % (name.encode(), part if isinstance(part, bytes) else part.encode())
                    for name, part in parts.items())


def unzipped(packed):
    with zipfile.ZipFile(io.BytesIO(packed)) as archive:
        return as_parts({name: archive.read(name) for name in archive.namelist()})


def write_tar(file, content):
    with tarfile.open(fileobj=file, mode="w") as archive:
        member, link = tarfile.TarInfo("a.csv"), tarfile.TarInfo("b.csv")
        member.size, link.type, link.linkname = len(content), tarfile.SYMTYPE, "a.csv"
        archive.addfile(member, io.BytesIO(content))
        archive.addfile(link)


def seeds():
    yield from (text.encode() for text in TEXTS)
    yield from (as_parts(parts)
                for parts in (XLSX, ODS, {"c.txt": "a.edges;A;n.txt", "a.edges": "1 2", "n.txt": '1 "a'}))
    table = "source,target\nМария,Пётр\n".encode("cp1251")
    yield from (table, gzip.compress(table), bz2.compress(table), lzma.compress(table),
                written(write_tar, table)[:2560])
    matrix = numpy.array([[0, 2, 0], [2, 0, -1], [0, -1, 0]], "f4")
    names = numpy.array(["a", "b", "c"])
    yield from (written(numpy.save, array) for array in (matrix, [matrix] * 3, matrix[:2].astype(">i2")))
    yield unzipped(written(numpy.savez, A=[matrix] * 2, B=matrix, names=names))
    for form in ("csr", "coo", "dia", "bsr"):
        yield unzipped(written(scipy.sparse.save_npz, scipy.sparse.csr_matrix(matrix).asformat(form)))
    cells = numpy.empty(2, object)
    cells[0], cells[1] = matrix, scipy.sparse.csc_matrix(matrix)
    for variables in ({"A": numpy.dstack([matrix] * 2), "n": names},
                      {"A": cells, "s": {"n": names.astype(object)}}):
        yield from (written(scipy.io.savemat, variables, do_compression=packs) for packs in (False, True))


if __name__ == "__main__":
    for number, seed in enumerate(seeds()):
        (Path(sys.argv[1]) / f"seed-{number}").write_bytes(seed)
