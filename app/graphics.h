#pragma once

#include "app/commands.h"
#include "sessions/export/export_format.h"
#include "sessions/verdict/field_judge.h"

namespace pushlab {
class ChartRows;
struct ExportInput;
struct ListedMachine;
struct Measurement;
}  // namespace pushlab

namespace pushlab::app {

/// All that the commands need Qt or Wireshark for. Only pushlab-console has them, so that pushlab starts at once.
class Graphics {
 public:
  virtual ~Graphics() = default;

  virtual ExitStatus openConsole(const ScenarioOptions& options) = 0;
  virtual ExitStatus serve(const ServeOptions& options) = 0;
  virtual ExitStatus chart(const ChartOptions& options) = 0;
  virtual bool isCapture(const std::string& path) = 0;
  /// Fails if the file cannot be opened at all.
  virtual Result<void> checkCapture(const std::string& path) = 0;
  // These fail if a chart that begins with these rows is too large for the format.
  virtual Result<void> checkChart(const ChartRows& rows, const ExportFormat& format) = 0;
  virtual Result<void> checkHandout(const ChartRows& rows) = 0;
  virtual Result<void> checkSlides(const ChartRows& rows) = 0;
  // These give the content of a file, and need no display.
  virtual std::string draw(const std::vector<Measurement>& comparison, ChartFormat format) = 0;
  virtual Result<std::string> drawChart(const ExportInput& input, const ExportFormat& format) = 0;
  virtual Result<std::string> drawHandout(const ExportInput& input) = 0;
  virtual Result<std::string> drawWorksheet(const ExportInput& input) = 0;
  virtual Result<std::string> drawSlides(const ExportInput& input, SlideFormat format) = 0;
  virtual Result<std::string> drawMachines(const std::vector<ListedMachine>& machines, ChartFormat format) = 0;

  /// Fails in Wireshark's own words.
  virtual Result<void> checkFilter(const std::string& filter) = 0;
  /// The trace must outlast the matcher, and only one matcher may exist at a time.
  virtual Matcher matcher(const Trace& trace) = 0;
};

/// Replaces this process with pushlab-console, which lies beside it, on the same arguments. Returns only if that fails.
ExitStatus handOver(char** argv);
/// False in a build that has no console.
bool canHandOver();

/// The whole of both programs. With no graphics, a command that needs them is handed over.
int runCommandLine(int argc, char** argv, Graphics* graphics);

}  // namespace pushlab::app
