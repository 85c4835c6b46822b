#include <algorithm>
#include <array>
#include <cmath>

#include "engine/io/read/build/time_bins.h"
#include "engine/io/read/companions.h"
#include "engine/io/read/formats/formats.h"
#include "engine/io/read/shapes/decide.h"
#include "engine/io/read/shapes/name_lists.h"
#include "engine/io/read/shapes/readers.h"
#include "engine/io/read/table/edge_roles.h"
#include "engine/io/read/table/faults.h"
#include "engine/io/read/text/text.h"
#include "engine/io/spreadsheet_text.h"

namespace lamina::reading {
namespace {

// From KONECT's first line, such as "% sym signed", which promises `u v weight time`.
std::string_view konectKind(const Document& document) {
  const std::vector<std::string_view> words = split(firstLine(document.text()).substr(0, 100), ' ');
  return words.size() >= 3 && words[0] == "%" && isAmong(words[1], "sym asym bip") ? words[1] : "";
}

std::string withoutWeights(Roles roles) {
  std::replace(roles.begin(), roles.end(), Role::Weight, Role::Skip);
  return rolesText(roles);
}

class EdgeTableReader {
 public:
  EdgeTableReader(Document& document, const Roles& roles)
      : document_(document),
        table_(document.table()),
        draft_(document),
        layerColumns_(columnsOf(roles, Role::Layer)),
        timeColumns_(columnsOf(roles, Role::Time)),
        faults_(document, "a source or a target", withoutWeights(roles)) {
    columns_.fill(-1);
    for (int column = 0; column < roles.size(); ++column) {
      columns_[static_cast<int>(roles[column])] = column;
      if (roles[column] != Role::Skip) neededWidth_ = column + 1;
    }
    const bool ignoresExtraCells = !document.options().columns.empty() && table_.header().empty();
    mostWidth_ = ignoresExtraCells ? kMaxColumns : std::max(table_.width(), roles.size());
    if (has(Role::Positive) || has(Role::Negative)) draft_.weightKind = WeightKind::ForAndAgainst;
    draft_.weighted = has(Role::Weight) || has(Role::Sign) || draft_.weightKind == WeightKind::ForAndAgainst;
    draft_.layersSorted = true;
    const std::string weightName = has(Role::Weight) ? keyword(table_.columnName(column(Role::Weight))) : "";
    draft_.namesDistances =
        weightName == "dist" || contains(weightName, "distance") || contains(weightName, "dissimilarity");
    if (!document.options().nameSeparator.empty())
      nameSeparator_ = decideNameSeparator(document, {column(Role::Target)});
    std::vector<bool> holdsNumbers;
    for (const Role role : roles)
      holdsNumbers.push_back(role == Role::Weight || role == Role::Positive || role == Role::Negative);
    if (draft_.weighted) table_.chooseDecimalMark(holdsNumbers);
  }

  Draft read() {
    while (row_.next()) {
      table_.check(row_);
      lookAhead();
      faults_.countRow();
      if (repeatsHeader()) {
        tally("row repeats the header and was skipped", "rows repeat the header and were skipped");
      } else {
        readRow();
      }
    }
    faults_.finish();
    table_.reportComments(row_);
    cutIntoLayers(draft_, document_,
                  has(Role::Time) && column(Role::Time) < table_.header().size()
                      ? table_.header()[column(Role::Time)]
                      : "");
    draft_.takesCompanions = true;
    return std::move(draft_);
  }

 private:
  int column(Role role) const { return columns_[static_cast<int>(role)]; }
  bool has(Role role) const { return column(role) >= 0; }
  std::string_view cell(Role role) const { return row_[column(role)]; }
  std::string_view name(Role role) const { return withoutFormulaGuard(cell(role)); }
  void tally(const std::string& one, const std::string& many) {
    document_.report().tally(1, one, many, document_.place(row_.line()));
  }

  // Once the names outgrow the cache, waiting for them takes longer than splitting each row twice.
  void lookAhead() {
    constexpr int kCachedNames = 100'000;
    constexpr int kRowsAhead = 8;
    if (draft_.ids().size() < kCachedNames) return;
    if (!ahead_) ahead_ = row_;
    while (ahead_->line() < row_.line() + kRowsAhead && ahead_->next()) {
      for (const Role end : {Role::Source, Role::Target}) draft_.ids().prefetch((*ahead_)[column(end)]);
    }
  }

  bool repeatsHeader() const {
    const Cells& header = table_.header();
    return neededWidth_ <= header.size() && cell(Role::Source) == header[column(Role::Source)] &&
           cell(Role::Target) == header[column(Role::Target)];
  }

  bool refuse(const std::string& problem, RowFaults::Kind kind = RowFaults::Kind::NoValue) {
    faults_.add(row_, kind, problem);
    return false;
  }

  // Leaves `value` as it is if there is no such column.
  bool readNumber(Role role, double& value) {
    if (!has(role)) return true;
    const bool isSide = role != Role::Weight;
    if (isSide && cell(role).empty()) return true;
    const std::optional<double> number = table_.number(cell(role));
    if (!number) {
      const bool isLeftOut = !isSide && isGap(cell(role));
      return refuse(table_.numberProblem(cell(role), "weight"),
                    isLeftOut ? RowFaults::Kind::NoWeight : RowFaults::Kind::NoValue);
    }
    if (isSide && *number < 0) document_.fail(row_, "a weight for or against cannot be below 0");
    value = *number;
    return true;
  }

  bool readWeights(Edge& edge) {
    if (draft_.weightKind == WeightKind::ForAndAgainst)
      return readNumber(Role::Positive, edge.positive) && readNumber(Role::Negative, edge.negative);
    double weight = 1;
    if (!readNumber(Role::Weight, weight)) return false;
    if (has(Role::Sign)) {
      const std::optional<double> sign = parseSign(cell(Role::Sign));
      if (!sign) return refuse("the sign " + inQuotes(cell(Role::Sign)) + " is none of +, - or a number");
      weight = std::abs(weight) * *sign;
    }
    edge = signedEdge(0, 0, weight);
    return true;
  }

  int layerOf(Role role) {
    const bool joins = layerColumns_.size() > 1;
    if (joins) joinedLayer_ = joinedCells(row_, layerColumns_);
    const std::string_view key = joins ? joinedLayer_ : name(role);
    if (key.empty() && has(role))
      tally("row names no layer and was put in the layer (none)",
            "rows name no layer and were put in the layer (none)");
    if (lastLayer_ < 0 || draft_.layers[lastLayer_].name != key) lastLayer_ = draft_.layer(key);
    return lastLayer_;
  }

  bool readRow() {
    if (row_.size() < neededWidth_) return refuse(shortageProblem(row_, neededWidth_));
    if (row_.size() > mostWidth_ && row_.filledWidth() > mostWidth_)
      return refuse(surplusProblem(row_, mostWidth_), RowFaults::Kind::Surplus);
    if (cell(Role::Source).empty() || cell(Role::Target).empty())
      return refuse("the source or the target is missing", RowFaults::Kind::NoName);
    if (has(Role::Time) && cell(Role::Time).empty() && document_.options().timeBins != "none")
      return refuse("the time is missing");
    Edge edge;
    if (!readWeights(edge)) return false;
    if (nameSeparator_ == 0) {
      addEdge(edge, name(Role::Source), name(Role::Target));
      return true;
    }
    for (const std::string_view source : namesIn(name(Role::Source), nameSeparator_)) {
      for (const std::string_view target : namesIn(name(Role::Target), nameSeparator_))
        addEdge(edge, source, target);
    }
    return true;
  }

  void addEdge(Edge edge, std::string_view source, std::string_view target) {
    edge.u = twoMode_ ? draft_.node(rowNode(source)) : draft_.node(source);
    edge.v = twoMode_ ? draft_.node(columnNode(target)) : draft_.node(target);
    if (twoMode_) draft_.markSecondMode(edge.v);
    if (has(Role::SourceGroup)) setGroup(edge.u, name(Role::SourceGroup));
    if (has(Role::TargetGroup)) setGroup(edge.v, name(Role::TargetGroup));
    const int layer = layerOf(Role::Layer);
    if (has(Role::TargetLayer) && cell(Role::TargetLayer) != cell(Role::Layer)) {
      draft_.addInterLayerEdge(layer, edge.u, layerOf(Role::TargetLayer), edge.v);
    } else if (has(Role::Time)) {
      const std::int32_t start = draft_.time(joinedTime(table_, row_, timeColumns_), row_.line());
      draft_.addContact(
          {edge, layer, start, has(Role::End) ? draft_.time(cell(Role::End), row_.line()) : start});
    } else {
      draft_.addEdge(layer, edge);
    }
  }

  void setGroup(NodeId node, std::string_view group) {
    if (node >= groups_.size()) groups_.resize(node + 1);
    if (groups_[node] != group) draft_.setAttribute("group", node, groups_[node] = group);
  }

  Document& document_;
  Table& table_;
  Draft draft_;
  std::vector<int> layerColumns_;
  std::vector<int> timeColumns_;
  RowFaults faults_;
  RowReader row_ = table_.rows();
  std::optional<RowReader> ahead_;
  std::array<int, kRoleCount> columns_{};
  std::size_t neededWidth_ = 0;
  std::size_t mostWidth_ = 0;
  bool twoMode_ = konectKind(document_) == "bip";
  char nameSeparator_ = 0;
  int lastLayer_ = -1;
  std::vector<std::string> groups_;
  std::string joinedLayer_;
};

Drafts readWithRoles(Document& document, RoleGuess guess) {
  const std::string& bins = document.options().timeBins;
  const int layer = columnOf(guess.roles, Role::Layer);
  if (!bins.empty() && bins != "none" && layer >= 0 && !hasRole(guess.roles, Role::Time) &&
      !hasRole(guess.roles, Role::TargetLayer))
    guess.roles[layer] = Role::Time;
  return only(readPairs(document, decideRoles(document, shapeNamed("edges"), guess)));
}

// The first of `roles`, as far as the table has columns, but no fewer than `least`.
Drafts readInOrder(Document& document, Roles roles, std::size_t least) {
  roles.resize(std::max(document.table().width(), least), Role::Skip);
  return readWithRoles(document, {std::move(roles)});
}

}  // namespace

Draft readPairs(Document& document, const Roles& roles) {
  return EdgeTableReader(document, roles).read();
}

bool declaresItsColumns(const Document& document) {
  return !konectKind(document).empty();
}

Match matchMultiplex(Document& document) {
  const Table& table = document.table();
  if (table.width() != 4 || !table.header().empty()) return Match::No;
  return matchIf(lowered(document.file().name()).ends_with("_multiplex.edges") ||
                 conventionalCompanion(document.file(), CompanionKind::Layers, document.context()));
}

Drafts readMultiplex(Document& document) {
  return readInOrder(document, {Role::Layer, Role::Source, Role::Target, Role::Weight}, 3);
}

Drafts readExtended(Document& document) {
  return readInOrder(document, {Role::Source, Role::Layer, Role::Target, Role::TargetLayer, Role::Weight}, 4);
}

Drafts readEdges(Document& document) {
  Table& table = document.table();
  if (table.head().empty() && table.header().empty()) document.fail(0, "the file is empty but for comments");
  if (table.width() < 2) {
    const HeadRow none;
    const HeadRow& first = table.head().empty() ? none : table.head()[0];
    throw MisfitError(document.file().path, first.line,
                      "an edge needs two columns, and there is one in the row " + inQuotes(first.text) +
                          "; if it has a separator, name it with --separator");
  }
  if (declaresItsColumns(document)) {
    return readInOrder(document, {Role::Source, Role::Target, Role::Weight, Role::Time}, 2);
  }
  return readWithRoles(document, guessEdgeRoles(table, document.context().severalNetworks));
}

}  // namespace lamina::reading
