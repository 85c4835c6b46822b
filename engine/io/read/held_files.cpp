#include "engine/io/read/held_files.h"

#include "engine/io/read/build/draft.h"
#include "engine/io/read/node_table.h"
#include "engine/io/read/read_file.h"

namespace lamina {
namespace reading {
namespace {

Draft emptyDraft(const std::string& name, ReadContext& context) {
  return Draft(Document({name, std::make_shared<const std::string>("a graph"), true}, context,
                        Document::Purpose::Companion));
}

Draft draftOf(const HeldGraph& graph, const std::string& name, ReadContext& context) {
  Draft draft = emptyDraft(name, context);
  draft.weighted = !graph.weights.empty();
  draft.layersSorted = true;
  for (const NodeId node : graph.nodes) draft.node(std::to_string(node));
  for (const std::string& layer : graph.layerNames) draft.layer(layer);
  if (graph.layerNames.empty()) draft.layer();
  for (std::size_t edge = 0; 2 * edge < graph.ends.size(); ++edge) {
    draft.addEdge(
        graph.layers.empty() ? 0 : graph.layers[edge],
        signedEdge(graph.ends[2 * edge], graph.ends[2 * edge + 1], draft.weighted ? graph.weights[edge] : 1));
  }
  return draft;
}

}  // namespace

Drafts readHeld(const std::vector<HeldFile>& files, ReadContext& context) {
  context.firstNumber = 0;
  context.severalNetworks = files.size() > 1;
  Drafts drafts;
  for (const HeldFile& file : files) {
    if (file.bytes) context.inputs.budget().earn(std::ssize(*file.bytes));
    Drafts read = file.graph ? only(draftOf(*file.graph, file.name, context))
                             : readFile({file.name, file.bytes, file.isTable, !file.isTable}, context);
    if (read.size() == 1) read[0].name = file.name;
    std::ranges::move(read, std::back_inserter(drafts));
  }
  return drafts;
}

}  // namespace reading

std::vector<Attribute> attributesFromTable(const std::string& path, const std::vector<std::string>& nodes,
                                           std::vector<std::string>& notices, Control& control) {
  using namespace reading;
  const ReadOptions options{.labelAttribute = "none", .unlinkedNodes = "skip"};
  ReadResult result;
  ReadContext context{options, control, Report(result), Inputs(control)};
  Draft draft = emptyDraft("the network", context);
  for (const std::string& node : nodes) draft.node(node);
  context.inputs.add(path);
  attachNodeTable(InputFile(context.inputs.files().front()), std::vector{&draft}, context);
  std::vector<Attribute> attributes;
  for (int index = 0; index < draft.attributeNames().size(); ++index) {
    Attribute& attribute = attributes.emplace_back(
        Attribute{draft.attributeNames()[index], std::vector<std::string>(nodes.size())});
    for (const auto& [node, value] : draft.attributes()[index].values) attribute.values.at(node) = value;
  }
  context.report.finish();
  notices.insert(notices.end(), result.notices.begin(), result.notices.end());
  return attributes;
}

}  // namespace lamina
