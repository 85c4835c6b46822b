#include "tests/engine/io/read/reading.h"

namespace lamina::test {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using Choices = Reading;

constexpr const char* kRollCalls =
    "congress,chamber,rollnumber,icpsr,cast_code,prob\n"
    "9,House,1,11,1,99.5\n9,House,1,12,2,80.1\n9,House,1,13,6,70.2\n"
    "9,House,2,11,6,99.5\n9,House,2,12,1,60.5\n9,House,2,13,4,88.8\n"
    "9,House,3,11,1,99.5\n9,House,3,12,9,\n9,House,3,13,7,\n";

TEST_F(Choices, RollCallsAreLayersOrAddUp) {
  EXPECT_THAT(offered(kRollCalls, 2),
              ElementsAre("1: 11-12 1; 2: 11-13 1; 3: ", "11-12 1/1, 11-13 1/1, 12-13 -2"));
  const ReadResult summed = read(kRollCalls, {.rows = "choices"});
  EXPECT_EQ(summed.network.weightKind, WeightKind::ForAndAgainst);
  EXPECT_THAT(summed.notices, mentions("2 choices are blank or abstentions"));
  const Network layered = read(kRollCalls, {.columns = "-,-,layer,member,choice"}).network;
  EXPECT_EQ(layered.weightKind, WeightKind::Clusterings);
  EXPECT_THAT(layered.layers[0].isolatedNodes, ElementsAre(2));  // It voted against,
  EXPECT_THAT(layered.layers[2].isolatedNodes, ElementsAre(0));  // and here the others are absent.
}

TEST_F(Choices, AWideTableOfVotesAddsUpEitherWayRound) {
  const std::string summed = "a-b 2/1, a-c -2, b-c 1/1";
  EXPECT_EQ(offered("name,party,v1,v2,v3,v4,v5\na,left,Yea,Nay,Yea,Absent,Absent\nb,left,Aye,Nay,Nay,Absent,"
                    "Absent\nc,right,Nay,Absent,Nay,Yea,Yea\n")
                .at(0),
            summed);
  EXPECT_EQ(offered("bill,a,b,c\nv1,y,y,n\nv2,n,n,?\nv3,y,n,n\nv4,?,?,y\nv5,?,?,n\nv6,?,?,?\n").at(0),
            summed);
  EXPECT_EQ(edges("id,v1,v2,v3\na,1,6,1\nb,1,6,6\nc,6,9,6\n",
                  {.columns = "member,choice...", .rows = "clusterings", .abstentions = "9"}),
            summed);
  EXPECT_THAT(error("id,x,y\na,1,1\n", {.columns = "member,clustering,choice", .rows = "clusterings"}),
              HasSubstr("not both"));
}

TEST_F(Choices, NoiseIsMinusOneHoweverItIsWritten) {
  EXPECT_EQ(edges("id,dbscan\na,-1.0\nb,-1.0\nc,0.0\nd,0.0\n", {.rows = "clusterings"}), "c-d 1");
}

TEST_F(Choices, RollNumbersStartAgainInEachCongress) {
  EXPECT_EQ(
      edges("congress,rollnumber,icpsr,cast_code\n8,1,a,1\n8,1,b,1\n9,1,a,1\n9,1,b,6\n", {.rows = "choices"}),
      "8: a-b 1; 9: a-b -1");
  EXPECT_THAT(error("rollnumber,icpsr,cast_code\n1,a,1\n1,b,12\n", {.rows = "choices"}),
              AllOf(HasSubstr("line 3"), HasSubstr("\"12\"")));
}

TEST_F(Choices, AbstentionsAreWordsOrNamedCodes) {
  const ReadOptions summed{.rows = "choices"};
  EXPECT_EQ(
      edges("bill,senator,vote\nS1,a,Yea\nS1,b,Aye\nS1,c,Not Voting\nS2,a,Nay\nS2,b,Present\nS2,c,yes\n",
            summed),
      "a-b 1, a-c -1");
  const std::string coded = "rcid,country,vote\n1,a,1\n1,b,8\n1,c,8\n2,a,-1\n2,b,-1\n2,c,1\n";
  EXPECT_THAT(read(coded, summed).notices, mentions("was taken for a side"));
  EXPECT_EQ(edges(coded, summed), "a-b 1/1, a-c -2, b-c 1/1");
  EXPECT_EQ(edges(coded, {.rows = "choices", .abstentions = "8,9"}), "a-b 1, a-c -1, b-c -1");
}

TEST_F(Choices, AMemberCannotBeOnBothSides) {
  const std::string votes = "bill,member,vote\n1,a,yea\n1,b,yea\n2,a,nay\n2,b,yea\n3,a,yea\n3,b,nay\n";
  EXPECT_THAT(error(votes, {.columns = "-,member,choice"}), HasSubstr("different choices on one occasion"));
  const ReadResult result = read(votes + "3,a,nay\n", {.columns = "occasion,member,choice"});
  EXPECT_EQ(edgesText(result.network), "a-b 1/1");
  EXPECT_THAT(result.notices, mentions("2 choices contradict"));
}

TEST_F(Choices, ALongTableOfClusteringsIsTheWideOne) {
  const Network wide = read("item,kmeans,ward\np,1,x\nq,1,y\nr,-1,y\ns,-1,\n").network;
  EXPECT_EQ(read("item,method,cluster\np,kmeans,1\nq,kmeans,1\nr,kmeans,-1\ns,kmeans,-1\np,ward,x\nq,ward,"
                 "y\nr,ward,y\n")
                .network,
            wide);
  EXPECT_EQ(read("method,p,q,r,s\nkmeans,1,1,-1,-1\nward,x,y,y,\n").network, wide);
  EXPECT_EQ(
      edges("node,method,k,cluster\np,pam,2,1\nq,pam,2,1\nr,pam,2,2\np,pam,3,1\nq,pam,3,2\nr,pam,3,2\n"),
      "pam, 2: p-q 1; pam, 3: q-r 1");
}

TEST_F(Choices, VotesUnderUnknownNamesOrNoneAreOffered) {
  const std::vector<std::string> votes = {"1,51,1", "1,52,1", "1,53,2", "2,51,1", "2,52,2",
                                          "2,53,2", "3,51,2", "3,52,1", "3,53,2"};
  std::string bare;
  std::string french = "mandat,salle,scrutin,elu,avis\n";
  for (const std::string& vote : votes) {
    bare += vote + "\n";
    french += "16,AN," + vote + "\n";
  }
  for (const std::string& table : {bare, french})
    EXPECT_THAT(offered(table, 6), Contains("1: 51-52 1; 2: 52-53 1; 3: 51-53 1")) << table;
}

TEST_F(Choices, ARowForEachThingIsNoListOfStars) {
  EXPECT_EQ(offered("name,town\na,Oslo\nb,Oslo\nc,Rome\nd,Rome\ne,Bonn\nf,Bonn\ng,Graz\nh,Graz\n").at(0),
            "a-b 1, c-d 1, e-f 1, g-h 1");
}

TEST_F(Choices, RunsInRowsAskUnlessTheyAreNamed) {
  EXPECT_EQ(offered("1 1 2 2 3 3 4\n1 2 2 3 3 4 4\n").at(0),
            "run 1: 1-2 1, 3-4 1, 5-6 1; run 2: 2-3 1, 4-5 1, 6-7 1");
}

TEST_F(Choices, ClustersAreFoundAmongOtherColumns) {
  const Network gephi =
      read("Id,Label,Degree,pageranks,modularity_class\n0,p,2,0.5,0\n1,q,2,0.1,0\n2,r,1,0.2,1\n3,s,1,0.2,1\n")
          .network;
  EXPECT_EQ(edgesText(gephi), "p-q 1, r-s 1");
  EXPECT_THAT(gephi.attributes, Contains(Attribute{"Degree", {"2", "2", "1", "1"}}));
  EXPECT_EQ(edges("batch\tres.leiden\tseurat_clusters\np\tA\t0\t1\nq\tB\t0\t2\nr\tA\t1\t2\ns\tB\t2\t3\n"),
            "res.leiden: p-q 1; seurat_clusters: q-r 1");
  EXPECT_EQ(edges("leiden,size,Id\n1,0.5,p\n1,1.5,q\n2,2.5,r\n2,0.5,s\n"), "p-q 1, r-s 1");
  EXPECT_EQ(edges("node,cluster\n1,1\n2,1\n3,2\n4,2\n"), "1-2 1, 3-4 1");
}

}  // namespace
}  // namespace lamina::test
