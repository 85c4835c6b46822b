#include "engine/io/read/shapes/decide.h"

#include <algorithm>

#include "engine/io/read/readings.h"
#include "engine/io/read/shapes/candidates.h"
#include "engine/io/read/shapes/column_words.h"
#include "engine/io/read/shapes/readers.h"
#include "engine/io/read/table/ends.h"
#include "engine/io/read/table/named_roles.h"
#include "engine/io/read/table/table.h"
#include "engine/io/read/text/text.h"
#include "engine/model/errors.h"

namespace lamina::reading {
namespace {

// The formats that say nothing of themselves, so that any table can be taken for one.
constexpr std::string_view kPlainFormats = "edges matrix clusterings multiplex extended triangle";
constexpr int kMostColumnsOfPlainEdges = 4;

void keepSampleOfTrial(Document& document) {
  constexpr std::size_t kBytesOfTrial = 1 << 20;
  ReadContext& context = document.context();
  if (context.aim == ReadContext::Aim::Trial && document.table().keepStart(kBytesOfTrial))
    context.wasSampled = true;
}

Drafts readAs(Document& document, const Shape& shape, Roles roles, const std::string& why = {}) {
  document.decide({&ReadOptions::rows, std::string(shape.name), why, !why.empty()});
  Table& table = document.table();
  if (table.head().empty()) document.fail(0, "the table has no rows");
  if (shape.guessRoles != nullptr) {
    if (roles.empty() && document.options().columns.empty()) roles = shape.guessRoles(document);
    roles = decideRoles(document, shape, {std::move(roles)});
  }
  if (shape.guessRoles != nullptr) keepSampleOfTrial(document);
  Drafts drafts = only(shape.read(document, roles));
  document.report().describeFile(document.file().name(), std::string(shape.description) + document.details);
  return drafts;
}

Drafts readEdgeRows(Document& document) {
  document.decide({&ReadOptions::rows, "edges"});
  keepSampleOfTrial(document);
  Drafts drafts = readEdges(document);
  document.report().describeFile(document.file().name(),
                                 std::string(shapeNamed("edges").description) + document.details);
  return drafts;
}

bool isMarkup(const Document& document) {
  const std::string_view line = firstLine(document.text());
  return line.starts_with('<') || line.starts_with('{') || line.starts_with('[');
}

Drafts readInFormat(Document& document, std::string_view format) {
  if (isAmong(format, "edges matrix clusterings multiplex extended")) {
    const bool isShape = isAmong(format, "matrix clusterings");
    document.decide({&ReadOptions::rows, std::string(isShape ? format : "edges")});
  }
  return readDocument(document);
}

// No reading of fixes is right: animals whose collars fire at one time may be far apart.
void refuseFixes(Document& document) {
  Table& table = document.table();
  Roles roles(table.width(), Role::Skip);
  const auto holdsPlaces = [&](std::string_view words) {
    const int column = columnAmong(table, roles, words);
    return column >= 0 && table.column(column).holdsAmounts();
  };
  if (!holdsPlaces("x lon long lng longitude locationlong easting utmx") ||
      !holdsPlaces("y lat latitude locationlat northing utmy"))
    return;
  assignTime(table, roles);
  if (!hasRole(roles, Role::Time) || hasPlainEnds(table) || namedEnds(table.header()) ||
      columnAmong(table, roles, kGroupWords) >= 0)
    return;
  throw MisfitError(
      document.file().path, 0,
      "it holds positions over time, and Lamina does not work out who was near whom; group the fixes by "
      "time and distance first, as R's spatsoc does with group_times and group_pts, and open that table with "
      "--rows sightings");
}

// Why the format's own reading is not simply taken.
std::string doubtAbout(Document& document, std::string_view format) {
  Table& table = document.table();
  std::string flaw = format == "matrix" ? flawOfMatrix(table) : "";
  if (format == "edges" && table.width() > 1) {
    const Roles roles = guessPairRoles(document);
    flaw = flawOfEnds(table, {columnOf(roles, Role::Source), columnOf(roles, Role::Target)});
    if (!flaw.empty()) flaw = "as a table of edges it is implausible, since " + flaw;
  }
  return flaw.empty() ? "it can be read in several ways" : flaw;
}

[[noreturn]] void ask(Document& document, std::vector<Candidate> candidates, std::string_view format) {
  constexpr double kWidestLead = 3.5;
  const double least =
      std::min(std::max(candidates[0].score - kWidestLead, kPlausibleScore), candidates[0].score - 1);
  std::erase_if(candidates, [&](const Candidate& candidate) { return candidate.score < least; });
  std::vector<PossibleReading> readings;
  readings.reserve(candidates.size());
  for (const Candidate& candidate : candidates) readings.push_back(readingOf(candidate, document));
  askHowToRead(document.file().path, doubtAbout(document, format), std::move(readings), document.context());
}

Drafts readByCompetition(Document& document, std::string_view format) {
  const std::vector<Candidate> candidates = rankedCandidates(document, format);
  if (candidates.empty()) return readInFormat(document, format);
  refuseFixes(document);
  const Candidate& best = candidates[0];
  const bool isGuessedEdges =
      format == "edges" && best.shape->name == "edges" && best.roles == guessPairRoles(document);
  const bool leads = candidates.size() == 1 || best.score - candidates[1].score >= kClearLead ||
                     candidates[1].score < kPlausibleScore;
  const EndColumns ends{columnOf(best.roles, Role::Source), columnOf(best.roles, Role::Target)};
  // Scripts count on a narrow list of pairs to open, so it need not lead by much unless something is amiss.
  const bool isPlainEdges = isGuessedEdges && !leads && candidates[1].score < kEvidentScore &&
                            document.table().width() <= kMostColumnsOfPlainEdges &&
                            flawOfEnds(document.table(), ends).empty() &&
                            (namedEnds(document.table().header()) || !joinsTwoKinds(document.table(), ends));
  const bool isClear = best.nameSeparator == 0 && (leads || isPlainEdges) &&
                       best.score >= (isGuessedEdges ? kPlausibleScore : kEvidentScore);
  // A matrix with a fault gets the message for it.
  if (format == "matrix" && best.score < kPlausibleScore) return readInFormat(document, format);
  if (!isClear || document.context().aim == ReadContext::Aim::Listing) ask(document, candidates, format);
  if (isGuessedEdges) {
    if (!leads)
      document.decide({&ReadOptions::rows, "edges",
                       "Its rows were read as edges, but it could be that " +
                           readingOf(candidates[1], document).condition,
                       true});
    else if (document.table().header().empty() && joinsTwoKinds(document.table(), ends))
      document.decide({&ReadOptions::rows, "edges",
                       "Its ends have no name in common, but its rows were read as edges", true});
    return readInFormat(document, format);
  }
  if (format == best.shape->name && best.roles == plainItemRoles(document.table()))
    return readInFormat(document, format);
  return readAs(document, *best.shape, best.roles,
                "It was taken that " + readingOf(best, document).condition);
}

}  // namespace

Roles decideRoles(Document& document, const Shape& shape, const RoleGuess& guess) {
  const Table& table = document.table();
  const std::string text =
      document.decide({&ReadOptions::columns, rolesText(guess.roles), guess.reason, guess.doubtful});
  const bool chosen = !document.options().columns.empty();
  Roles roles = chosen ? parseRoles(text, table.width()) : guess.roles;
  try {
    checkRoles(shape, roles);
  } catch (const InputError& error) {
    throw MisfitError(document.file().path, 0,
                      chosen ? error.what()
                             : "its columns do not fit --rows " + std::string(shape.name) +
                                   "; name their roles with --columns");
  }
  document.details = " with the columns " + rolesSummary(roles);
  std::vector<std::string> unused;
  for (std::size_t column = 0; column < table.header().size(); ++column) {
    if ((column >= roles.size() || roles[column] == Role::Skip) && !table.header()[column].empty())
      unused.push_back(inQuotes(table.header()[column]));
  }
  if (!unused.empty()) document.details += " (not used: " + listed(unused) + ")";
  return roles;
}

Drafts readInItsShape(Document& document) {
  const ReadOptions& options = document.options();
  std::string_view rows = options.rows;
  if (rows.empty() && !options.columns.empty()) {
    rows = shapeOfColumns(options).name;
    if (rows == "edges") return readInFormat(document, options.format.empty() ? rows : options.format);
  }
  const std::string_view format = options.format.empty() ? detectFormat(document).name : options.format;
  if (!isAmong(format, kPlainFormats)) {
    if (!rows.empty())
      document.report().notice("--rows was not used for the files that are no plain tables.");
    return readDocument(document);
  }
  if (rows == "edges")
    return isAmong(format, "multiplex extended") ? readInFormat(document, format) : readEdgeRows(document);
  if (!rows.empty()) return readAs(document, shapeNamed(rows), {});
  if (!options.format.empty() || !isAmong(format, "edges matrix clusterings") || isMarkup(document))
    return readInFormat(document, format);
  return readByCompetition(document, format);
}

}  // namespace lamina::reading
