#include "engine/io/read/shapes/decide.h"

#include <algorithm>

#include "engine/io/read/shapes/readers.h"
#include "engine/io/read/table/table.h"
#include "engine/io/read/text/text.h"
#include "engine/model/errors.h"

namespace lamina::reading {
namespace {

// The formats that say nothing of themselves, so that any table can be taken for one.
constexpr std::string_view kPlainFormats = "edges matrix clusterings multiplex extended triangle";

Drafts readAs(Document& document, const Shape& shape, Roles roles, const std::string& why = {}) {
  document.decide({&ReadOptions::rows, std::string(shape.name), why, !why.empty()});
  Table& table = document.table();
  if (table.head().empty()) document.fail(0, "the table has no rows");
  if (shape.guessRoles != nullptr) {
    if (roles.empty() && document.options().columns.empty()) roles = shape.guessRoles(document);
    roles = decideRoles(document, shape, {std::move(roles)});
  }
  Drafts drafts = only(shape.read(document, roles));
  document.report().describeFile(document.file().name(), std::string(shape.description) + document.details);
  return drafts;
}

Drafts readEdgeRows(Document& document) {
  document.decide({&ReadOptions::rows, "edges"});
  Drafts drafts = readEdges(document);
  document.report().describeFile(document.file().name(),
                                 std::string(shapeNamed("edges").description) + document.details);
  return drafts;
}

std::string capitalisedClause(std::string clause) {
  if (clause[0] >= 'a' && clause[0] <= 'z') clause[0] = static_cast<char>(clause[0] - 'a' + 'A');
  return clause;
}

PossibleReading readingOf(const Candidate& candidate, Document& document) {
  // The roles of edges are spelled out even where they are the guess, since several readings share that
  // shape.
  const bool needsColumns =
      !candidate.roles.empty() &&
      (candidate.shape == "edges" || candidate.roles != shapeNamed(candidate.shape).guessRoles(document));
  return {candidate.condition, std::string(candidate.shape), needsColumns ? rolesText(candidate.roles) : "",
          candidate.header};
}

[[noreturn]] void ask(Document& document, const Proposal& proposal) {
  std::vector<PossibleReading> readings;
  std::string advice;
  for (const Candidate& candidate : proposal.candidates) {
    readings.push_back(readingOf(candidate, document));
    advice += readings.size() == 1 ? ". Use" : readings.size() == proposal.candidates.size() ? "; or" : ";";
    for (const std::string& word : toArguments(readings.back().appliedTo({}))) advice += " " + word;
    advice += " if " + candidate.condition;
  }
  document.report().ask(document.file().name() + ": " + proposal.why + ".", std::move(readings));
  document.fail(0, proposal.why + advice);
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
    document.fail(0, chosen ? error.what()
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

  const Proposal proposal = proposeShapes(document, format);
  if (proposal.candidates.empty()) {
    if (!proposal.why.empty())
      document.decide({&ReadOptions::rows, "edges", capitalisedClause(proposal.why), true});
    return readInFormat(document, format);
  }
  if (!proposal.sure) ask(document, proposal);
  const Candidate& first = proposal.candidates.front();
  return readAs(document, shapeNamed(first.shape), first.roles,
                capitalisedClause(proposal.why) + ", so it was taken that " + first.condition);
}

}  // namespace lamina::reading
