#include "engine/io/write/methods.h"

#include <cmath>
#include <set>

#include "engine/io/write/run_summary.h"
#include "engine/io/write/text.h"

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
  MethodsWriter(const Network& network, const Run& run) : network_(network), run_(run) {}

  Methods write() {
    say("We grouped " + countText(network_.nodeCount(), "node") + " on " +
        countText(std::ssize(run_.result.disagreements), "layer") + " by multilayer correlation clustering " +
        cite(kProblem) + " with Lamina " LAMINA_VERSION ".");
    describeEvidence();
    describeSearch();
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
    const Constraints& constraints = evidence.constraints;
    if (!constraints.empty()) {
      say("We required " + countText(std::ssize(constraints.together), "pair") + " to be together and " +
          std::to_string(constraints.apart.size()) + " to be apart.");
    }
  }

  void describeSearch() {
    const Result& result = run_.result;
    const double p = result.options.p;
    const std::string objective = p == 1 ? "the total disagreement over the layers"
                                  : std::isinf(p)
                                      ? "the worst layer's disagreement"
                                      : "the " + exactNumber(p) + "-norm of the layers' disagreements";
    say(run_.isGiven()
            ? "A given clustering of " + groupsText(result.clustering) + " was scored by " + objective + "."
            : "We minimised " + objective + " with the " + result.options.algorithm + " algorithm (seed " +
                  std::to_string(result.options.seed) + "), which gave " + groupsText(result.clustering) +
                  ".");
    if (result.status == Status::Optimal) {
      say("Its objective of " + roundedNumber(result.objective) + " was proved optimal for these weights.");
    } else if (result.lowerBound) {
      say("Its objective is " + roundedNumber(result.objective) + ", and no clustering is below " +
          roundedDown(*result.lowerBound) + " for these weights.");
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
  const Run& run_;
  Methods methods_;
};

}  // namespace

Methods methodsOf(const Network& network, const Run& run) {
  return MethodsWriter(network, run).write();
}

}  // namespace lamina
