#include "engine/io/write/methods.h"

#include <cmath>
#include <set>

#include "engine/io/write/run_summary.h"
#include "engine/io/write/text.h"
#include "engine/run/plans.h"

namespace lamina {
namespace {

struct Work {
  const char* mention;
  const char* reference;
};
constexpr Work kProblem{
    "Miyauchi et al. 2026",
    "Miyauchi A, Adriaens F, Bonchi F, Tatti N (2026). Multilayer Correlation Clustering. AISTATS."};
constexpr Work kModularity{
    "Newman and Girvan 2004",
    "Newman MEJ, Girvan M (2004). Finding and evaluating community structure in networks. Physical "
    "Review E 69, 026113."};
constexpr Work kPlantedModel{
    "Newman 2016",
    "Newman MEJ (2016). Equivalence between modularity optimization and maximum likelihood methods "
    "for community detection. Physical Review E 94, 052315."};
constexpr Work kMultislice{
    "Mucha et al. 2010",
    "Mucha PJ, Richardson T, Macon K, Porter MA, Onnela J-P (2010). Community structure in "
    "time-dependent, multiscale, and multiplex networks. Science 328, 876–878."};

class MethodsWriter {
 public:
  MethodsWriter(const Network& network, const Source& source, const Run& run)
      : network_(network), source_(source), run_(run), plan_(planOfParent(likeliestPlanOf(run))) {}

  Methods write() {
    say("We grouped " + countText(network_.nodeCount(), "node") + " on " +
        countText(std::ssize(run_.result.disagreements), "layer") + " by multilayer correlation clustering " +
        cite(kProblem) + " with Lamina " LAMINA_VERSION ".");
    if (!source_.enclosing.empty())
      say("These nodes were one group of a larger network, taken on their own.");
    describeEvidence();
    describeRequirements();
    describeSearch();
    describeOutcome();
    describeQuestions();
    return methods_;
  }

 private:
  void say(const std::string& sentence) {
    methods_.paragraph += (methods_.paragraph.empty() ? "" : " ") + sentence;
  }

  std::string cite(const Work& work) {
    methods_.references.emplace_back(work.reference);
    return "(" + std::string(work.mention) + ")";
  }

  void describeEvidence() {
    const Evidence& evidence = run_.evidence;
    const EvidenceRuleInfo& rule = describe(evidence.rule);
    std::set<std::string_view> scales;
    for (std::size_t index = 0; index < network_.layers.size(); ++index) {
      if (evidence.layer(index).included) scales.insert(describe(evidence.scaleOf(index)).name);
    }
    std::string settings = scales.size() == 1
                               ? "edge weights on the " + std::string(*scales.begin()) + " scale"
                               : "a scale of edge weights for each layer";
    if (rule.usesResolution) settings += " and a resolution of " + exactNumber(evidence.resolution);
    say(evidence.rule == EvidenceRule::Modularity
            ? "Each pair was weighed against the degree-preserving null model of modularity " +
                  cite(kModularity) + ", with " + settings + "."
            : "Pairs were weighed by Lamina's " + std::string(rule.name) + " rule, with " + settings + ".");
    if (run_.fit) {
      say("Settings that we did not fix ourselves, among them the layers' weights, were fitted to the data "
          "under a "
          "degree-corrected planted partition model " +
          cite(kPlantedModel) + " and chosen by description length.");
    }
  }

  void describeRequirements() {
    const Constraints& constraints = run_.evidence.constraints;
    if (!constraints.empty()) {
      say("We required " + countText(std::ssize(constraints.together), "pair") + " to be together and " +
          std::to_string(constraints.apart.size()) + " to be apart.");
    }
    if (run_.minSize > 2)
      say("We required at least " + std::to_string(run_.minSize) +
          " nodes in a group, and allowed lone nodes.");
    if (run_.wantedGroups) {
      say("We asked for " + countText(*run_.wantedGroups, "group") +
          (seeksResolution(plan_) ? ", and chose the resolution to suit that number." : "."));
    }
  }

  std::string objectiveText() const {
    const double p = run_.result.options.p;
    if (p == 1) return "the total disagreement over the layers";
    if (std::isinf(p)) return "the worst layer's disagreement";
    return "the " + exactNumber(p) + "-norm of the layers' disagreements";
  }

  static std::string searchText(const std::string& algorithm, std::uint64_t seed,
                                std::optional<double> limit) {
    return "the " + algorithm + " algorithm (seed " + std::to_string(seed) +
           (limit ? ", time limit " + exactNumber(*limit) + " s)" : ")");
  }

  void describeLevel(int level) {
    say("We then varied the resolution, and took level " + std::to_string(level) +
        " of the clusterings that this gave, counted from the coarsest.");
  }

  void describeSearch() {
    const Options& options = plan_.options;
    if (!plan_.given.empty()) {
      say("A given clustering was scored by " + objectiveText() + ".");
    } else {
      const bool hasStart = !options.start.empty() && algorithmNamed(options.algorithm).usesStart;
      say("We minimised " + objectiveText() + " with " +
          searchText(options.algorithm, options.seed, options.timeLimit) +
          (hasStart ? ", starting from an earlier clustering." : "."));
    }
    if (plan_.questions.level) describeLevel(*plan_.questions.level);
    for (const FollowUp& step : plan_.followUps) {
      if (step.level) {
        describeLevel(*step.level);
      } else {
        say("We went on from that answer with " + searchText(step.algorithm, step.seed, step.timeLimit) +
            ".");
      }
    }
    if (run_.wasStopped) say("The run was stopped by hand before its end.");
  }

  void describeOutcome() {
    const Result& result = run_.result;
    const bool meetsAll = run_.requirements().violatedBy(result.clustering).none();
    say("The result has " + groupsText(result.clustering) +
        (meetsAll ? "." : ", and does not meet all of the requirements."));
    if (result.status == Status::Optimal) {
      say("Its objective of " + roundedNumber(result.objective) + " was proved optimal for these weights" +
          (run_.evidence.constraints.empty() ? "." : " and pairs."));
    } else if (result.lowerBound) {
      say("Its objective is " + roundedNumber(result.objective) + ", and no " + boundedClustering(run_) +
          " is below " + roundedDown(*result.lowerBound) + " for these weights.");
    }
  }

  void describeQuestions() {
    if (run_.confidence) {
      const Structure& structure = run_.confidence->structure;
      const std::string z = " (z = " + roundedNumber(structure.zScore) + ").";
      say(run_.confidence->repeats == 0
              ? "Each node's confidence is its marginal probability under the planted partition model, by "
                "Gibbs "
                "sampling. Structure was tested by predicting held-out pairs" +
                    z
              : "Each node's confidence is the share of " + std::to_string(run_.confidence->repeats) +
                    " bootstrap replicates in which it kept its group. We resampled " + structure.resampled +
                    ", varied any resolution and searched afresh. Structure was tested by ten-fold "
                    "cross-validation over the same observations" +
                    z);
    }
    if (run_.byLayer && run_.byLayer->hasStructure) {
      say("Groups in each layer were found by coupling every node to " +
          std::string(run_.byLayer->ordered ? "its last appearance " : "its shared group ") +
          cite(kMultislice) + ", at a cost of " + exactNumber(run_.byLayer->cost) + " nats for a change.");
    }
  }

  const Network& network_;
  const Source& source_;
  const Run& run_;
  RunPlan plan_;  // With its polish among the follow-ups.
  Methods methods_;
};

}  // namespace

Methods methodsOf(const Network& network, const Source& source, const Run& run) {
  return MethodsWriter(network, source, run).write();
}

}  // namespace lamina
