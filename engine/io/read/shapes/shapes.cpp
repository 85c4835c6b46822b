#include "engine/io/read/shapes/shapes.h"

#include <algorithm>

#include "engine/io/read/shapes/readers.h"
#include "engine/io/read/text/text.h"
#include "engine/model/errors.h"

namespace lamina {
namespace reading {
namespace {

constexpr Shape kShapes[] = {
    {{"edges", "A pair: an edge or a contact",
      "source,target,weight,layer\nada,bo,2.5,spring\nbo,cy,1,autumn",
      "Each row is an edge. Layers come from one or more columns, or from times.",
      "source target weight end positive negative sign target-layer source-group target-group", "layer time"},
     "a table of edges",
     "source target",
     guessPairRoles,
     readPairs,
     "a row is an edge between {source} and {target}",
     pairVariants},
    {{"wide", "A pair, with a weight for each layer", "ego,alter,likes,helps\nada,bo,1,2\nbo,cy,0,3",
      "Each column of weights is a layer, and 0 is no edge.", "source target", "weight layer time"},
     "a table of pairs and their weights in each layer",
     "source target weight",
     guessPairsByLayerRoles,
     readPairsByLayer,
     "a row is the pair {source} and {target}, and each of {weight} is a layer"},
    {{"nominations", "A node and those it names", "id,friend1,friend2\nada,bo,cy\nbo,cy,",
      "An edge joins the node to each that it names, as in an adjacency list.", "source name",
      "target layer attribute"},
     "nominations",
     "source target",
     guessNominationRoles,
     readNominations,
     "those in {source} name those in {target}"},
    {{"matrix", "A row of a square matrix", ",ada,bo\nada,1,0.4\nbo,0.4,1",
      "Each value is the weight of a pair, and 0 is no edge.", "", ""},
     "a matrix",
     "",
     nullptr,
     readSquare,
     "it holds the weights of pairs, as a square matrix or a stack of them"},
    {{"sightings", "One individual, seen in a group", "date,group,id\n2024-05-01,g1,ada\n2024-05-01,g1,bo",
      "Individuals are joined by the groups that they share.", "member", "group layer time"},
     "a list of sightings",
     "member group|time",
     guessSightingRoles,
     readSightings,
     "those in {member} are together where they share {group time}",
     sightingVariants},
    {{"lists", "A group, with its members' names", "date,members\n2024-05-01,ada;bo;cy\n2024-05-02,bo;cy",
      "Individuals are joined by the groups that they share.", "", "member layer time"},
     "lists of the members of groups",
     "member",
     guessListRoles,
     readLists,
     "a row is a group, with its members in {member}"},
    {{"members", "An individual, with 0 or 1 for each group", ",choir,chess,rowing\nada,1,1,0\nbo,0,1,1",
      "The rows become nodes, joined by the groups that they share.", "member name", "group layer attribute"},
     "a table of individuals by groups",
     "group",
     guessMemberRoles,
     readMembers,
     "a row is an individual, and {group} are groups"},
    {{"groups", "A group, with 0 or 1 for each individual", ",ada,bo,cy\nflock 1,1,1,0\nflock 2,0,1,1",
      "The columns become nodes, joined by the groups that they share.", "", "member layer time"},
     "a table of groups by individuals",
     "member",
     guessGroupRoles,
     readGroups,
     "a row is a group, and {member} are individuals"},
    {{"choices", "One vote, side or cluster label", "bill,member,vote\nS1,ada,yea\nS1,bo,nay",
      "The same choice counts for a pair, and different ones against. Occasions add up within a layer.",
      "member choice", "occasion layer time"},
     "a list of choices",
     "member choice",
     guessChoiceRoles,
     readChoices,
     "those in {member} agree where they have the same {choice}",
     choiceVariants},
    {{"clusterings", "An item, with its clusters or votes", "cell,k-means,ward\nc1,1,a\nc2,1,b",
      "Each clustering is a layer that joins the items with equal labels. Choices add up.", "member name",
      "clustering choice attribute"},
     "a table of clusterings",
     "clustering|choice",
     guessItemRoles,
     readItems,
     "a row is an item, and those with the same value in {clustering choice} are alike",
     itemVariants},
    {{"runs", "A run or vote, with each item's label", "run,c1,c2,c3\nk-means,1,1,2\nward,a,b,b",
      "Each row is a layer that joins the items with equal labels. Occasions add up.", "",
      "member layer occasion"},
     "a clustering in each row",
     "member",
     guessRunRoles,
     readRuns,
     "{member} are items, and those with the same value in a row are alike",
     runVariants},
    {{"signals", "A moment, with each node's signal",
      "V1,V2,MT\n0.19,0.11,-0.67\n0.18,-0.37,0.42\n-0.62,0.69,-0.44",
      "The columns become nodes, and their correlations the weights.", "", "signal layer"},
     "signals to correlate",
     "signal",
     guessSignalRoles,
     readSignals,
     "{signal} are signals to correlate"},
    {{"series", "A node, with its signal over time", "V1,0.19,0.18,-0.62\nV2,0.11,-0.37,0.69",
      "The rows become nodes, and their correlations the weights.", "member", "signal layer"},
     "rows of signals to correlate",
     "signal",
     guessSeriesRoles,
     readSeries,
     "the rows are signals to correlate, over {signal}"},
    {{"features", "An item, with its features", "cell,size,mass\nc1,1.5,200\nc2,1.6,210\nc3,4.0,900",
      "Each item is joined to those nearest to it. A file or sheet is a view, and so a layer.", "member name",
      "feature layer attribute"},
     "items with features",
     "feature",
     guessFeatureRoles,
     readFeatures,
     "a row is an item, to join to those nearest in {feature}"},
    {{"values", "One value of a signal or a feature",
      "id,year,gdp\na,2001,1.5\na,2002,2.5\na,2003,2\nb,2001,1\nb,2002,3\nb,2003,1",
      "Values over occasions are correlated. Values of features join each item to its nearest.",
      "member signal name", "occasion feature layer attribute"},
     "a list of values",
     "member signal occasion|feature",
     guessValueRoles,
     readValues,
     "those in {member} are compared by their {signal} over {occasion feature}",
     valueVariants},
    {{"two-mode", "A node, with its counts for others", ",clover\nbee,5\nfly,1",
      "The rows and the columns all become nodes, joined by the counts.", "member name",
      "weight layer attribute"},
     "a table of two modes",
     "weight",
     guessTwoModeRoles,
     readTwoModes,
     "the rows and {weight} are two kinds of node, joined by the counts"},
    {{"lower-triangles", "A layer, as a lower triangle", "s1,0.5,0.1,0.2\ns2,0.4,0.3,0.1",
      "The values are those of the pairs 2–1, 3–1, 3–2 and so on, as nilearn writes them.", "",
      "weight layer"},
     "a lower triangle in each row",
     "weight",
     guessLowerTriangleRoles,
     readLowerTriangles,
     "a row is a layer, and {weight} are the lower triangle of its matrix, as from nilearn"},
    {{"upper-triangles", "A layer, as an upper triangle", "s1,0.5,0.1,0.2\ns2,0.4,0.3,0.1",
      "The values are those of the pairs 1–2, 1–3 and so on, as SciPy and R write them.", "", "weight layer"},
     "an upper triangle in each row",
     "weight",
     guessUpperTriangleRoles,
     readUpperTriangles,
     "a row is a layer, and {weight} are the upper triangle of its matrix, as from SciPy or R"},
};

// The others share their roles with one of these, or with each other.
constexpr std::string_view kImpliedShapes =
    "edges wide nominations sightings choices clusterings signals features values";

// Completes "--columns ...", and is empty if the roles fit.
std::string misfit(const Shape& shape, const Roles& roles) {
  const auto count = [&](std::string_view name) {
    return std::count_if(roles.begin(), roles.end(), [&](Role role) { return roleName(role) == name; });
  };
  for (const ReadChoice& role : columnRoles().subspan(1)) {
    const std::string name(role.value);
    if (count(name) == 0 || isAmong(name, shape.repeatedRoles)) continue;
    if (!isAmong(name, shape.singleRoles))
      return "has the role " + name + ", which --rows " + std::string(shape.name) + " does not take";
    if (count(name) > 1) return "names " + name + " twice";
  }
  for (const std::string_view need : split(shape.neededRoles, ' ')) {
    const std::vector<std::string_view> names = split(need, '|');
    if (need.empty() || std::any_of(names.begin(), names.end(), count)) continue;
    if (isAmong(need, "source target")) return "needs a source and a target";
    return "needs the role " + std::string(names[0]) +
           (names.size() > 1 ? " or " + std::string(names[1]) : "");
  }
  if (hasRole(roles, Role::Weight) && (hasRole(roles, Role::Positive) || hasRole(roles, Role::Negative)))
    return "can have a weight, or positive and negative, but not both";
  if (hasRole(roles, Role::Clustering) && hasRole(roles, Role::Choice))
    return "can have clusterings or choices, but not both";
  if (hasRole(roles, Role::End) && !hasRole(roles, Role::Time)) return "has an end but no time";
  if (hasRole(roles, Role::TargetLayer) && count("layer") != 1)
    return count("layer") == 0 ? "has a target-layer but no layer" : "has a target-layer and several layers";
  return {};
}

}  // namespace

std::span<const Shape> shapes() {
  return kShapes;
}

bool takesRoles(const Shape& shape, const Roles& roles) {
  return misfit(shape, roles).empty();
}

const Shape& shapeNamed(std::string_view name) {
  return *std::find_if(std::begin(kShapes), std::end(kShapes),
                       [&](const Shape& shape) { return shape.name == name; });
}

void checkRoles(const Shape& shape, const Roles& roles) {
  const std::string cause = misfit(shape, roles);
  if (!cause.empty()) throw InputError("--columns " + inQuotes(rolesText(roles)) + " " + cause);
}

const Shape& shapeOfColumns(const ReadOptions& options) {
  Roles roles = parseRoles(options.columns, 0);
  if (options.columns.ends_with("...")) roles.push_back(Role(roles.back()));
  const Shape* shape = &shapeNamed(options.rows.empty() ? "edges" : options.rows);
  if (options.rows.empty()) {
    for (const std::string_view name : split(kImpliedShapes, ' ')) {
      // Several groups could as well be the columns of a 0/1 table.
      if (misfit(shapeNamed(name), roles).empty() && columnsOf(roles, Role::Group).size() < 2)
        return shapeNamed(name);
    }
    if (std::any_of(roles.begin(), roles.end(), [](Role role) { return role >= Role::Member; }))
      throw InputError("--columns " + inQuotes(options.columns) + " needs --rows, to say what a row means");
  }
  checkRoles(*shape, roles);
  return *shape;
}

std::vector<ReadFlag> shapeFlags() {
  std::vector<ReadChoice> names;
  for (const Shape& shape : kShapes) names.push_back({shape.name, shape.title});
  return {
      {&ReadOptions::rows, "rows", "SHAPE", "What does a row mean?", "What one row of a table stands for.",
       names},
      {&ReadOptions::association,
       "association",
       "INDEX",
       "Association",
       "The weight of a pair that shares x groups, of the a and b that each is in.",
       {{"count", "Shared groups, x"},
        {"simple-ratio", "Simple ratio, x / (a + b − x)"},
        {"half-weight", "Half-weight, 2x / (a + b)"}}},
      {&ReadOptions::project,
       "project",
       "MODE",
       "Two modes",
       "Which nodes of a two-mode file to keep, joined by the neighbours that they share.",
       {{"none", "Keep both"}, {"first", "Keep the first (rows)"}, {"second", "Keep the second (columns)"}}},
      {&ReadOptions::abstentions,
       "abstentions",
       "CODES",
       "Abstentions",
       "The choices that take no side: by a rule, or a list such as 8,9.",
       {{"none", "Only blanks"},
        {"words", "All words but yes and no"},
        {"voteview", "Voteview's codes: 1–3 yea, 4–6 nay"}},
       true},
      {&ReadOptions::correlation,
       "correlation",
       "KIND",
       "Correlation",
       "How two signals are compared.",
       {{"pearson", "Pearson's"}, {"spearman", "Spearman's, of ranks"}}},
      {&ReadOptions::neighbours,
       "neighbours",
       "K",
       "Neighbours",
       "How many of the nearest each item is joined to, by features or distances.",
       {},
       true},
      {&ReadOptions::distance,
       "distance",
       "KIND",
       "Distance",
       "How the features of two items are compared.",
       {{"euclidean", "Euclidean"}, {"cosine", "Cosine"}, {"correlation", "Correlation"}}},
      {&ReadOptions::standardise,
       "standardise",
       "yes|no",
       "Standardise",
       "Whether each feature gets a mean of 0 and a deviation of 1.",
       {{"yes", "Each feature counts alike"}, {"no", "Keep their scales"}}},
      {&ReadOptions::nameSeparator,
       "name-separator",
       "NAME",
       "Names in a cell",
       "What stands between several members or nominees in one cell.",
       {{"none", "One name a cell"},
        {"semicolon", "Between semicolons"},
        {"pipe", "Between vertical bars"},
        {"comma", "Between commas"},
        {"space", "Between spaces"}}},
  };
}

}  // namespace reading

std::span<const RowShape> rowShapes() {
  static const std::vector<RowShape> shapes(std::begin(reading::kShapes), std::end(reading::kShapes));
  return shapes;
}

}  // namespace lamina
