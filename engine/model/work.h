#pragma once

// Budgets count work and never read a clock, so that a run without a time limit ends at the same point on
// every machine and thread count. A unit of work is about a nanosecond of one core. Each rate below is what
// one step of a loop took in profiles of the benchmark networks. They need only be right within a factor of
// two or so, but changing one moves the point at which a stage ends, and so may change a result.
namespace lamina::work {

inline constexpr double kSecond = 1e9;

// The multilevel search. It counts steps, of which reading a link is one, and then prices them by whether the
// links fit the cache.
inline constexpr double kStepsOfVisit = 10;
inline constexpr double kStepsOfJudgedLayer = 4;
inline constexpr double kStepsOfContractedLink = 2;
inline constexpr double kCachedStep = 4;
inline constexpr double kUncachedStep = 12;
inline constexpr double kLinksInCache = 1e6;

// What a generation of the search takes however little it moves.
inline constexpr double kGeneration = 4e5;

// Annealing. Adding up one group of four floats is a unit.
inline constexpr double kProposal = 15;
inline constexpr double kProposedLayer = 0.5;
inline constexpr double kJudgedMove = 40;
inline constexpr double kJudgedLayer = 6;
inline constexpr double kScannedTile = 4;
inline constexpr double kTransferredFloat = 0.125;

// One step of the first-order solver, and its search for shortest paths.
inline constexpr double kTriangleBlock = 3;
inline constexpr double kPathTerm = 0.7;
inline constexpr double kVariable = 0.2;
inline constexpr double kVariableLayer = 0.05;
inline constexpr double kReachedNode = 30;
inline constexpr double kDenseTriple = 3;

// Packing cycles. It counts steps, as the multilevel search does.
inline constexpr double kPackingStep = 3;
inline constexpr double kStepsOfRim = 20;
inline constexpr double kStepsOfExploredNode = 4;
inline constexpr double kStepsOfRoutedLink = 2;

// Priced flows.
inline constexpr double kFlowSource = 1000;
inline constexpr double kFlowLink = 4;
inline constexpr double kFlowLinkAtLeast = 2;
inline constexpr double kRepricedEdge = 15;
inline constexpr double kPairLookup = 20;
inline constexpr double kChargedPair = 10;
inline constexpr double kWeighedLayer = 3;

// The simplex, by the rows and columns that an iteration passes over, and branch and cut around it.
inline constexpr double kSimplexRow = 30;
inline constexpr double kSimplexColumn = 15;
inline constexpr double kIterationsOfSetUp = 20;
inline constexpr double kFixedVariable = 50;
inline constexpr double kSeparatedVariable = 300;
inline constexpr double kScoredPair = 2;

// The spectral bound: one link in one product of its matrix with a vector.
inline constexpr double kSpectralLink = 1;

}  // namespace lamina::work
