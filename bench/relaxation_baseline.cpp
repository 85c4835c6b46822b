// Times the paper's own method for (LP) on one network under paper-general evidence. For relaxation.py.
#include <iostream>

#include "engine/io/read.h"
#include "engine/model/evidence.h"
#include "engine/model/job.h"
#include "engine/model/norm.h"
#include "tests/support/triangle_program.h"

int main(int argc, char** argv) {
  using namespace lamina;
  try {
    if (argc != 3) throw std::runtime_error("usage: relaxation-baseline NETWORK MOST_SECONDS");
    const Instance instance =
        makeInstance(readNetwork({argv[1]}).network, {.rule = EvidenceRule::PaperGeneral});
    const Stopwatch stopwatch;
    const std::optional<double> value = test::solveWithAllTriangles(instance, kInfinity, std::stod(argv[2]));
    std::cout << "{\"seconds\": " << stopwatch.seconds()
              << ", \"value\": " << (value ? std::to_string(*value) : "null") << "}\n";
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
