#include "ui/document/run_editor.h"

#include <QFileInfo>

#include "engine/run/finish.h"
#include "engine/run/plans.h"
#include "ui/style/text.h"

namespace lamina::ui {
namespace {

RunPlan planOfScoring(const DocumentState& state, const std::string& source) {
  return {.evidence = state.evidence, .options = {.p = state.options.p}, .files = {.given = source}};
}

}  // namespace

RunEditor::RunEditor(Document& document, QObject* parent) : QObject(parent), document_(document) {
  connect(&jobs_, &JobTracker::failed, this, &RunEditor::failed);
  connect(&document, &Document::replaced, &jobs_, &JobTracker::cancel);
}

bool RunEditor::canEdit() const {
  const ScenePtr& scene = document_.scene();
  return scene && scene->run && scene->run == document_.currentRun() && !jobs_.busy();
}

void RunEditor::moveNodes(const std::vector<NodeId>& nodes, ClusterId target) {
  if (!canEdit() || nodes.empty()) return;
  const RunPtr base = document_.currentRun();
  const auto clusters = static_cast<ClusterId>(base->sizes.size());
  if (target < 0 || target > clusters) target = clusters;
  const ClusterId home = base->clustering()[nodes[0]];
  const bool together =
      std::all_of(nodes.begin(), nodes.end(), [&](NodeId node) { return base->clustering()[node] == home; });
  if (together && (target == home || (target == clusters && base->sizes[home] == nodes.size()))) return;
  add({.step = "moving " + counted(std::ssize(nodes), "node"),
       .name = base->byHand ? base->run.name : "By hand from #" + std::to_string(base->number),
       .plan = planOfEdit(base->run),
       .replaced = base->byHand ? base : nullptr,
       .byHand = true},
      [base, nodes, target](const Network& /*network*/) {
        Clustering clustering = base->clustering();
        for (const NodeId node : nodes) clustering[node] = target;
        return ClusteringTable{std::move(clustering)};
      });
}

void RunEditor::addFromAttribute(std::size_t attribute) {
  if (!document_.dataset()) return;
  const std::string& name = document_.dataset()->network().attributes.at(attribute).name;
  add({"adding a run", name, planOfScoring(document_.state(), "attribute:" + name)},
      [attribute](const Network& network) {
        return ClusteringTable{.clustering = clusteringByAttribute(network.attributes[attribute]),
                               .unlabelled = unlabelledNodes(network.attributes[attribute])};
      });
}

void RunEditor::addFromFile(const QString& path) {
  if (!document_.dataset()) return;
  add({"adding a run", QFileInfo(path).fileName().toStdString(),
       planOfScoring(document_.state(), nativePath(path))},
      [path](const Network& network) { return readClustering(nativePath(path), network); });
}

void RunEditor::add(const Given& given, const ClusteringSource& source) {
  jobs_.append(
      [given, source, dataset = document_.dataset(), reference = document_.currentRun(),
       bounded = document_.runs().bestBounded(given.plan.evidence, given.plan.options.p)](Control& control) {
        ClusteringTable table = source(dataset->network());
        const InstancePtr instance = dataset->instance(given.plan.evidence, control);
        RunPlan plan = given.plan;
        plan.given = std::move(table.clustering);
        Run run = perform(dataset->network(), plan, control, dataset->caches());
        if (bounded) finishWithBound(run, bounded->result());
        run.name = given.name;
        run.result.notices.insert(run.result.notices.begin(), table.notices.begin(), table.notices.end());
        run.unlabelled = std::move(table.unlabelled);
        inheritNames(run, reference.get());
        return makeRecord(0, std::move(run), dataset->network(), *instance, reference.get());
      },
      [this, given](RunRecord record) {
        const bool replaces =
            given.replaced && document_.runs().find(given.replaced->number) == given.replaced;
        record.number = replaces ? given.replaced->number : document_.takeRunNumber();
        record.byHand = given.byHand;
        const auto added = std::make_shared<const RunRecord>(std::move(record));
        document_.exchangeRuns(given.step, replaces ? std::vector{given.replaced} : std::vector<RunPtr>{},
                               {added});
        QStringList notices;
        for (const std::string& notice : added->result().notices) {
          if (!given.byHand || !added->violations.none()) notices << qtext(notice);
        }
        if (!notices.isEmpty()) emit noticed(notices.join(' '));
      });
}

void RunEditor::rename(int number, const QString& name) {
  const RunPtr old = document_.runs().find(number);
  if (!old || name == old->name()) return;
  RunRecord renamed = *old;
  renamed.run.name = name.toStdString();
  document_.commit({"renaming a run"}, [&](DocumentState& state) {
    state.runs.byNumber[number] = std::make_shared<const RunRecord>(renamed);
  });
}

void RunEditor::nameCluster(int number, ClusterId cluster, const QString& name) {
  const RunPtr old = document_.runs().find(number);
  if (!old || cluster >= old->sizes.size()) return;
  RunRecord named = *old;
  named.run.clusterNames[cluster] = name.trimmed().toStdString();
  if (name.trimmed().isEmpty()) named.run.clusterNames.erase(cluster);
  named.retitle(document_.dataset()->network());
  document_.exchangeRuns("naming a group", {old}, {std::make_shared<const RunRecord>(std::move(named))});
}

// Together needs only a chain of pairs, but apart needs them all.
void RunEditor::keepSelection(Keep keep) {
  constexpr std::size_t kMostKeptApart = 50;
  const std::vector<NodeId>& nodes = document_.selection();
  if (keep == Keep::Apart && nodes.size() > kMostKeptApart)
    return emit failed(
        QString("At most %1 nodes can be kept apart from each other at once.").arg(kMostKeptApart));
  std::vector<NodePair> pairs;
  for (std::size_t last = 1; last < nodes.size(); ++last) {
    for (std::size_t other = keep == Keep::Together ? last - 1 : 0; other < last; ++other)
      pairs.push_back({nodes[other], nodes[last]});
  }
  addPairs(keep, pairs);
}

void RunEditor::keepFromFile(Keep keep, const QString& path) {
  if (!document_.dataset()) return;
  jobs_.append([path, dataset = document_.dataset()](
                   Control& /*control*/) { return readPairs(nativePath(path), dataset->network()); },
               [this, keep](const std::vector<NodePair>& pairs) { addPairs(keep, pairs); });
}

void RunEditor::addPairs(Keep keep, const std::vector<NodePair>& pairs) {
  Constraints constraints = document_.evidence().constraints;
  appendNewPairs(keep == Keep::Together ? constraints.together : constraints.apart, pairs);
  document_.changeConstraints(keep == Keep::Together ? "keeping together" : "keeping apart", constraints);
}

void RunEditor::remove(const std::vector<int>& numbers) {
  const std::vector<RunPtr> removed = document_.runs().find(numbers);
  if (!removed.empty())
    document_.exchangeRuns("deleting " + counted(std::ssize(removed), "run"), removed, {});
}

}  // namespace lamina::ui
