#include <cstdlib>
#include <filesystem>
#include <fstream>

#include "emulators/base/text.h"
#include "tests/fuzz/targets/targets.h"

using namespace pushlab;

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t most);

/// With PUSHLAB_SEEDS_TO it only writes the seeds, to a folder for each of the first two words of their line.
extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** /*argv*/) {
  const char* root = std::getenv("PUSHLAB_SEEDS_TO");
  if (root == nullptr) return 0;
  fuzz::makeSeeds([root, count = 0](const std::string& line, ByteView octets) mutable {
    const auto words = split(line, ' ');
    const auto folder = std::filesystem::path(root) / words[0] / words[1];
    std::filesystem::create_directories(folder);
    std::ofstream(folder / std::to_string(++count), std::ios::binary) << line << '\n' << textOf(octets);
  });
  std::exit(0);
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  fuzz::tryInput({data, size});
  return 0;
}

/// Leaves the first line alone.
extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t most,
                                               unsigned /*seed*/) {
  const std::size_t kept = textOf({data, size}).find('\n') + 1;
  return kept >= most ? size : kept + LLVMFuzzerMutate(data + kept, size - kept, most - kept);
}
