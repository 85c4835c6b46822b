#include "ui/document/run_editor.h"

#include <QFileInfo>

#include "engine/model/errors.h"
#include "engine/run/finish.h"
#include "engine/run/plans.h"
#include "ui/style/text.h"

namespace lamina::ui {
namespace {

// Scores the plan's clustering, with the best bound that the document has for it.
RunRecord recordOfGiven(const DocumentState& state, const RunPlan& plan, const std::string& name,
                        Control& control) {
  const Dataset& dataset = *state.dataset;
  const InstancePtr instance = dataset.instance(plan.evidence, control);
  const RunPtr reference = state.runs.find(state.runs.current);
  Run run = perform(dataset.network(), plan, control, dataset.caches());
  if (const RunPtr bounded = state.runs.bestBounded(plan.evidence, plan.options.p))
    finishWithBound(run, bounded->result());
  run.name = name;
  inheritNames(run, reference.get());
  return makeRecord(0, std::move(run), dataset.network(), *instance, reference.get());
}

QStringList noticesOf(const RunRecord& record) {
  QStringList notices;
  for (const std::string& notice : record.result().notices) notices << qtext(notice);
  return notices;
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
  jobs_.append([state = document_.state(), nodes,
                target](Control& control) { return makeMove(state, nodes, target, control); },
               [this, base, step = "moving " + counted(std::ssize(nodes), "node")](Move move) {
                 fileMove(base, step, std::move(move));
               });
}

RunEditor::Move RunEditor::makeMove(const DocumentState& state, const std::vector<NodeId>& nodes,
                                    ClusterId target, Control& control) {
  const RunRecord& base = *state.runs.find(state.runs.current);
  const Network& network = state.dataset->network();
  RunPlan plan = planOfEdit(base.run);
  plan.given = base.clustering();
  for (const NodeId node : nodes) plan.given[node] = target;
  plan.given = canonical(plan.given);

  const InstancePtr instance = state.dataset->instance(base.run.evidence, control);
  const Constraints pairsOfBase = withoutPairsOf(base.pins, base.run.evidence.constraints);
  Move move{.pins = pinsAfterMove(state.pins, *instance, base.clustering(), plan.given, nodes, control)};
  try {
    for (const Constraints& own : {state.ownPairs(), pairsOfBase})
      withPairsOf(move.pins, own).validate(network.nodeCount(), network.nodes);
  } catch (const InputError& contradiction) {
    move.pins = withReleased(state.pins, nodes);
    move.refusal =
        "The move was made, but not pinned, since that would contradict your pairs or other pins: " +
        qtext(contradiction.what()) + '.';
  }
  // An older run may break pins that were set on another.
  Pins kept;
  if (move.refusal.isEmpty())
    std::ranges::copy_if(move.pins, std::back_inserter(kept),
                         [&](const Pin& pin) { return pin.isKeptBy(plan.given); });
  plan.evidence.constraints = withPairsOf(kept, pairsOfBase);
  const std::string name = base.byHand ? base.run.name : "By hand from #" + std::to_string(base.number);
  move.record = recordOfGiven(state, plan, name, control);
  move.record.byHand = true;
  move.record.pins = std::move(kept);
  return move;
}

void RunEditor::fileMove(const RunPtr& base, const QString& step, Move move) {
  const bool replaces = base->byHand && document_.runs().find(base->number) == base;
  move.record.number = replaces ? base->number : document_.takeRunNumber();
  const auto added = std::make_shared<const RunRecord>(std::move(move.record));
  document_.commit({step}, [&](DocumentState& state) {
    state.runs.byNumber[added->number] = added;
    state.runs.makeCurrent(added->number);
    try {
      state.setPairsAndPins(state.ownPairs(), move.pins);
    } catch (const InputError&) {
      move.refusal = "The move was made, but not pinned, since your pairs changed in the meantime.";
    }
  });
  QStringList notices = added->violations.none() ? QStringList() : noticesOf(*added);
  if (!move.refusal.isEmpty()) notices.prepend(move.refusal);
  if (!notices.isEmpty()) emit noticed(notices.join(' '));
}

void RunEditor::pin(const std::vector<NodeId>& nodes) {
  if (!canEdit() || nodes.empty()) return;
  jobs_.append(
      [scene = document_.scene(), pins = document_.state().pins, nodes](Control& control) {
        return withPinned(pins, *scene->instance, scene->run->clustering(), nodes, control);
      },
      [this, count = std::ssize(nodes)](const Pins& pins) {
        document_.changePairsAndPins("pinning " + counted(count, "node"), document_.state().ownPairs(), pins);
      });
}

void RunEditor::release(const std::vector<NodeId>& nodes) {
  const Pins& before = document_.state().pins;
  const Pins after = withReleased(before, nodes);
  const std::int64_t count = std::ssize(pinnedNodes(before)) - std::ssize(pinnedNodes(after));
  document_.changePairsAndPins("releasing " + counted(count, "node"), document_.state().ownPairs(), after);
}

void RunEditor::addFromAttribute(std::size_t attribute) {
  if (!document_.dataset()) return;
  const std::string& name = document_.dataset()->network().attributes.at(attribute).name;
  addKnown(name, "attribute:" + name, [attribute](const Network& network) {
    return ClusteringTable{.clustering = clusteringByAttribute(network.attributes[attribute]),
                           .unlabelled = unlabelledNodes(network.attributes[attribute])};
  });
}

void RunEditor::addFromFile(const QString& path) {
  if (!document_.dataset()) return;
  addKnown(QFileInfo(path).fileName().toStdString(), nativePath(path),
           [path](const Network& network) { return readClustering(nativePath(path), network); });
}

void RunEditor::addKnown(const std::string& name, const std::string& origin, const ClusteringSource& source) {
  jobs_.append(
      [state = document_.state(), name, origin, source](Control& control) {
        ClusteringTable table = source(state.dataset->network());
        // Known groups are not held to pins, which are corrections of what was found.
        RunPlan plan{.evidence = state.evidence,
                     .options = {.p = state.options.p},
                     .given = std::move(table.clustering),
                     .files = {.given = origin}};
        plan.evidence.constraints = state.ownPairs();
        RunRecord record = recordOfGiven(state, plan, name, control);
        std::vector<std::string>& notices = record.run.result.notices;
        notices.insert(notices.begin(), table.notices.begin(), table.notices.end());
        record.run.unlabelled = std::move(table.unlabelled);
        return record;
      },
      [this](RunRecord record) {
        record.number = document_.takeRunNumber();
        const auto added = std::make_shared<const RunRecord>(std::move(record));
        document_.exchangeRuns("adding a run", {}, {added});
        if (!added->result().notices.empty()) emit noticed(noticesOf(*added).join(' '));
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
  Constraints constraints = document_.state().ownPairs();
  appendNewPairs(keep == Keep::Together ? constraints.together : constraints.apart, pairs);
  document_.changePairsAndPins(keep == Keep::Together ? "keeping together" : "keeping apart", constraints,
                               document_.state().pins);
}

void RunEditor::remove(const std::vector<int>& numbers) {
  const std::vector<RunPtr> removed = document_.runs().find(numbers);
  if (!removed.empty())
    document_.exchangeRuns("deleting " + counted(std::ssize(removed), "run"), removed, {});
}

}  // namespace lamina::ui
