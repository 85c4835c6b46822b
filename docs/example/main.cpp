// Prints each node's cluster, and how good the clustering is.
#include <engine/lamina.h>

#include <iostream>

int main(int argc, char** argv) {
  try {
    const lamina::Network network = lamina::readNetwork({argv + 1, argv + argc}).network;
    const lamina::Instance instance = lamina::makeInstance(network, lamina::defaultEvidence(network));
    const lamina::Result result = lamina::solve(instance, {.p = lamina::kInfinity, .seed = 1});
    for (lamina::NodeId node = 0; node < network.nodeCount(); ++node) {
      std::cout << network.nodes[node] << '\t' << result.clustering[node] << '\n';
    }
    std::cerr << "worst layer " << result.objective << ", at best " << result.lowerBound.value_or(0) << '\n';
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
