#include "engine/model/evidence.h"
#include "engine/solve.h"
#include "tests/engine/io/read/reading.h"

namespace lamina::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using MatrixFile = Reading;
using ClusteringsFile = Reading;

TEST_F(MatrixFile, ANegativePairEndsApart) {
  const Network network = read("0 -1\n-1 0\n").network;
  EXPECT_EQ(edgesText(network), "1-2 -1");
  const Result result = solve(makeInstance(network, defaultEvidence(network)));
  EXPECT_EQ(clusterCount(result.clustering), 2);
  EXPECT_EQ(result.objective, 0);
}

TEST_F(MatrixFile, LabelsAndHalvesInEverySpelling) {
  EXPECT_EQ(edges(";A;B\nA;0;1,5\nB;1,5;0\n"), "A-B 1.5");
  for (const std::string variant :
       {",A,B,C\nA,1,0.5,-0.25\nB,0.5,1,0\nC,-0.25,0,1\n",
        "id,A,B,C\nA,1,0.5,-0.25\nB,0.5,1,0\nC,-0.25,0,1\n",
        "\"A\" \"B\" \"C\"\n\"A\" 1 0.5 -0.25\n\"B\" 0.5 1 0\n\"C\" -0.25 0 1\n",
        "A,B,C\n1,0.5,-0.25\n0.5,1,0\n-0.25,0,1\n", "A,1,0.5,-0.25\nB,0.5,1,0\nC,-0.25,0,1\n",
        ",A,B,C\nC,-0.25,0,1\nA,1,0.5,-0.25\nB,0.5,1,0\n",
        ",A,B,C\nA,NaN,0.5,-0.25\nB,0.5,NaN,0\nC,-0.25,0,NaN\n",
        ",A,B,C\nA,NA,0.5,-0.25\nB,NA,NA,0\nC,NA,NA,NA\n", ",A,B,C\nA,,,\nB,0.5,,\nC,-0.25,0,\n",
        ",A,B,C\nA,1\nB,0.5,1\nC,-0.25,0,1\n"}) {
    EXPECT_EQ(edges(variant), "A-B 0.5, A-C -0.25") << variant;
  }
}

TEST_F(MatrixFile, TheTwoDirectionsCombineAsInAnEdgeTable) {
  const ReadResult result = read(",a,b,c\na,0,2,0\nb,3,0,0\nc,1,0,0\n");
  EXPECT_EQ(edgesText(result.network), "a-b 5, a-c 1");
  EXPECT_THAT(result.notices, mentions("opposite direction"));
  EXPECT_EQ(edges("0 1 1\n1 0 0\n0 0 0\n"), "1-2 1, 1-3 1");
}

TEST_F(MatrixFile, FaultsAreNamed) {
  const std::string unknown = ",a,b,c\na,0,NaN,1\nb,NaN,0,2\nc,1,2,0\n";
  EXPECT_THAT(error(unknown, {.incompleteRows = "stop"}), AllOf(HasSubstr("line 3"), HasSubstr("NaN")));
  EXPECT_EQ(edges(unknown), "a-c 1, b-c 2");
  EXPECT_THAT(error(",a,b,c,d\na,0,1,1,1\nb,1,0,2\nc,1,2,0,1\nd,1,1,1,0\n"), HasSubstr("line 3"));
  EXPECT_THAT(error(",a,b,c\na,0,1,1\nb,1,0,2\nc,1,2,0\nTotal,2,3,3\n"), HasSubstr("4 rows of 3 values"));
  EXPECT_THAT(error(",a,b,c\na,0,about 1,1\nb,1,0,2\nc,1,2,0\n"),
              AllOf(HasSubstr("line 2"), HasSubstr("about 1")));
  EXPECT_THAT(error("0.5 0.1 0.2 0.3 0.4 0.5\n0.1 0.5 0.2 0.3 0.4 0.5\n"), HasSubstr("must be square"));
}

TEST_F(MatrixFile, AListOfLabelsNamesTheNodesOfAll) {
  folder.write("s1.csv", "0,0.5\n0.5,0\n");
  folder.write("s2.csv", "0,-0.5\n-0.5,0\n");
  folder.write("labels.txt", "left lobe\nright lobe\n");
  const ReadResult result = readNetwork({folder.path()});
  EXPECT_EQ(edgesText(result.network), "s1: left lobe-right lobe 0.5; s2: left lobe-right lobe -0.5");
  EXPECT_THAT(result.notices, testing::Not(mentions("Not read")));
}

TEST_F(MatrixFile, TrianglesAndMatrixMarket) {
  EXPECT_EQ(edges("4\n1 -2 0\n3 0\n5\n"), "1-2 1, 1-3 -2, 2-3 3, 3-4 5");
  const std::string market = "%%MatrixMarket matrix coordinate real symmetric\n% note\n4 4 2\n2 1 0.5\n";
  EXPECT_EQ(edges(market + "3 2 -1\n"), "1-2 0.5, 2-3 -1");
  EXPECT_EQ(read(market + "3 2 -1\n").network.nodeCount(), 4);
  EXPECT_THAT(error(market), HasSubstr("number of entries"));
  EXPECT_THAT(error(market + "9 2 1\n"), HasSubstr("line 5"));
}

TEST_F(ClusteringsFile, EachColumnIsALayer) {
  const ReadResult result = read("cell,kmeans,ward\np,1,x\nq,1,y\nr,2,y\ns,-1,\nt,-1,z\n");
  EXPECT_EQ(edgesText(result.network), "kmeans: p-q 1; ward: q-r 1");
  EXPECT_EQ(defaultEvidence(result.network).rule, EvidenceRule::Similarity);
  EXPECT_THAT(result.notices, AllOf(mentions("1 label is missing"), mentions("noise")));
  EXPECT_EQ(edges("first,second,third\n1,1,1\n1,1,2\n2,2,2\n2,2,1\n"),
            "first: 1-2 1, 3-4 1; second: 1-2 1, 3-4 1; third: 1-4 1, 2-3 1");
}

TEST_F(ClusteringsFile, AnEdgeTableWithUnknownNamesIsNotOne) {
  EXPECT_EQ(edges("bird,mate,season\na,b,wet\nb,c,wet\na,c,dry\nc,b,dry\n"),
            "wet: a-b 1, b-c 1; dry: a-c 1, b-c 1");
}

}  // namespace
}  // namespace lamina::test
