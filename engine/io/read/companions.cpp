#include "engine/io/read/companions.h"

#include <algorithm>
#include <map>

#include "engine/io/read/arrays/array_network.h"
#include "engine/io/read/table/ends.h"
#include "engine/io/read/table/roles.h"
#include "engine/io/read/table/table.h"
#include "engine/io/read/text/text.h"
#include "engine/model/errors.h"

namespace lamina::reading {
namespace {

// Whether its first two columns are the ends of edges. A few small numbers may be classes.
bool joinsItsOwnNames(Table& table) {
  constexpr double kLeastOverlapOfNumbers = 0.5;
  const ColumnProfile& second = table.column(1);
  return couldBeEnds(table, 0, 1) && table.shareEqual(0, 1) == 0 &&
         (second.holdsText() ||
          (second.distinct() > 3 && second.overlap(table.column(0)) > kLeastOverlapOfNumbers));
}

// Under any name, such as barcodes.tsv.
bool isListOfNames(const InputFile& file) {
  constexpr std::size_t kTellingBytes = 2000;
  const std::string start = file.start(kTellingBytes);
  const std::vector<std::string_view> lines = split(trimmed(start), '\n');
  return lines.size() > 2 && start.find_first_of(std::string_view(",;\t| \0", 6)) == std::string::npos &&
         std::ranges::none_of(
             lines, [](std::string_view line) { return parseNumber(line) || line.starts_with('*'); });
}

bool attachLabelList(const InputFile& file, std::span<Draft* const> drafts, ReadContext& context) {
  const std::vector<std::string> labels = labelList(file, context);
  bool attached = false;
  for (Draft* draft : drafts) {
    // One more than the nodes is a header above them.
    const std::size_t extra = labels.size() - draft->ids().size();
    if (!draft->numberedByPosition || labels.empty() || extra > 1) continue;
    for (NodeId node = 0; node < draft->ids().size(); ++node) draft->setLabel(node, labels[node + extra]);
    attached = true;
  }
  if (!attached) return false;
  context.inputs.markUsed(file);
  context.report.describeFile(file.name(), "the names of the nodes");
  return true;
}

}  // namespace

bool isCompanion(const InputFile& file, ReadContext& context) {
  const CompanionKind kind = companionKindByName(file);
  if (file.holdsArrays)
    return kind != CompanionKind::None && kind != CompanionKind::Layers &&
           !arrayOfNames(file, context).empty();
  if (!file.extension().empty() && !isAmong(file.extension(), "csv tsv txt dat tab")) return false;
  if (kind == CompanionKind::None) return isListOfNames(file);
  Document document(file, context, Document::Purpose::Companion);
  Table& table = document.table();
  if (namedEnds(table.header()) || firstLine(document.text()).starts_with('*')) return false;
  if (table.header().empty() && table.width() > 1 && joinsItsOwnNames(table)) return false;
  if (kind == CompanionKind::Layers)
    return table.width() <= 2 || (!table.header().empty() && keyword(table.header()[0]) == "layerid");
  return !table.header().empty() || table.head().size() == 1 || table.column(0).allDistinct();
}

std::optional<InputFile> conventionalCompanion(const InputFile& file, CompanionKind kind,
                                               ReadContext& context) {
  std::optional<InputFile> best;
  const std::string stem = file.stem();
  for (const InputFile& other : context.inputs.beside(file)) {
    const std::string prefix = other.stem().substr(0, other.stem().find_last_of("_-.") + 1);
    const bool fits = other.path != file.path && companionKindByName(other) == kind && !prefix.empty() &&
                      (stem + prefix.back()).starts_with(prefix);
    if (!fits || (best && best->name().size() >= other.name().size())) continue;
    const std::string start = other.load(context.control).substr(0, 40);
    if (contains(keyword(start), kind == CompanionKind::Layers ? "layerid" : "nodeid")) best = other;
  }
  return best;
}

void attachLayerTable(const InputFile& file, Draft& draft, ReadContext& context) {
  context.inputs.markUsed(file);
  Document document(file, context, Document::Purpose::Companion);
  const Table& table = document.table();
  const int labelColumn = std::max(1, columnNamed(table.header(), "layerlabel label name"));
  std::map<std::string, std::string> names;
  for (RowReader row = table.rows(); row.next();) {
    table.check(row);
    std::string& name = names[std::string(row[0])] = row[labelColumn];
    for (std::size_t word = 2; table.isSpaced() && table.header().size() <= 2 && word < row.size(); ++word)
      name.append(" ").append(row[word]);
  }
  draft.orderLayers();
  for (DraftLayer& layer : draft.layers) {
    const auto named = names.find(layer.name);
    if (named != names.end() && !named->second.empty()) layer.name = named->second;
  }
  context.report.describeFile(file.name(), "the names of the layers");
}

std::vector<std::string> labelList(const InputFile& file, ReadContext& context) {
  if (file.holdsArrays) return arrayOfNames(file, context);
  Document document(file, context, Document::Purpose::Companion);
  const std::string_view text = trimmed(document.text());
  const char separator = guessSeparator(text);
  const bool oneLine = !contains(text, "\n");
  std::vector<std::string> labels;
  for (RowReader row(text, {oneLine || separator != ' ' ? separator : '\t'}); row.next();) {
    if (!oneLine && row.filledWidth() > 1) return {};
    labels.insert(labels.end(), row.cells().begin(), row.cells().begin() + row.filledWidth());
  }
  return labels;
}

void attachCompanions(std::vector<Draft>& drafts, std::span<const InputFile> given, ReadContext& context) {
  std::vector<Draft*> all;
  std::map<std::string, std::pair<InputFile, std::vector<Draft*>>> conventional;
  for (Draft& draft : drafts) {
    all.push_back(&draft);
    if (!draft.takesCompanions) continue;
    const InputFile file{draft.path};
    const auto givenLayers = std::find_if(given.begin(), given.end(), [](const InputFile& other) {
      return companionKindByName(other) == CompanionKind::Layers;
    });
    std::optional<InputFile> layers = conventionalCompanion(file, CompanionKind::Layers, context);
    if (!layers && givenLayers != given.end()) layers = *givenLayers;
    if (layers && !draft.layers.empty() && !draft.layers[0].name.empty())
      attachLayerTable(*layers, draft, context);
    if (const std::optional<InputFile> nodes = conventionalCompanion(file, CompanionKind::Nodes, context)) {
      conventional.try_emplace(nodes->path, *nodes, std::vector<Draft*>())
          .first->second.second.push_back(&draft);
    }
  }
  for (const auto& [path, use] : conventional) attachNodeTable(use.first, use.second, context);

  std::vector<InputFile> tables(given.begin(), given.end());
  if (!context.options.nodeTable.empty()) {
    Inputs chosen(context.control);
    chosen.add(context.options.nodeTable);
    tables.push_back(chosen.files().front());
  }
  for (const InputFile& file : tables) {
    if (context.inputs.wasUsed(file)) continue;
    if (companionKindByName(file) == CompanionKind::Layers) {
      context.report.notice(file.name() + " was not used, since the edges have no layers for it to name.");
    } else if (!attachLabelList(file, all, context)) {
      if (file.holdsArrays)
        throw InputError(file.path, 0, "it does not hold one name for each node of a matrix");
      const bool wasNamed =
          companionKindByName(file) != CompanionKind::None || file.path == context.options.nodeTable;
      if (wasNamed || !isListOfNames(file)) attachNodeTable(file, all, context);
    }
  }
}

}  // namespace lamina::reading
