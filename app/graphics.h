#pragma once

#include "app/commands.h"
#include "sessions/trace/chart_format.h"

namespace pushlab {
struct Measurement;
}  // namespace pushlab

namespace pushlab::app {

/// All that the commands need Qt for. Only pushlab-console has it, so that pushlab starts at once.
class Graphics {
 public:
  virtual ~Graphics() = default;

  virtual ExitStatus openConsole(const ScenarioOptions& options) = 0;
  /// Gives the content of a file, and needs no display.
  virtual std::string draw(const std::vector<Measurement>& comparison, ChartFormat format) = 0;
};

/// Replaces this process with pushlab-console, which lies beside it, on the same arguments. Returns only if that fails.
ExitStatus handOver(char** argv);

/// The whole of both programs. With no graphics, a command that needs them is handed over.
int runCommandLine(int argc, char** argv, Graphics* graphics);

}  // namespace pushlab::app
