#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "emulators/base/result.h"
#include "emulators/base/time.h"
#include "emulators/base/typed.h"

namespace pushlab {
class AtomicFile;
class LabSession;
struct LabBook;
struct PlannedRun;
struct Scenario;
}  // namespace pushlab

namespace pushlab::app {

class Graphics;

enum class ExitStatus { Success = 0, ExpectationsFailed = 1, BadInput = 2, Cancelled = 130 };

struct ScenarioOptions {
  /// A bundled name or a path.
  std::string scenario;
  std::uint64_t seed = 1;
  std::vector<std::string> overrides;
  bool seedIsGiven = false;
};

struct ListOptions {
  bool json = false;
};

struct ShowOptions {
  std::string scenario;
  bool expand = false;
};

struct MachinesOptions {
  /// A kind of node or, with no `machine`, the name of a machine.
  std::optional<std::string> subject;
  std::optional<std::string> machine;
  std::optional<std::string> output;
  bool json = false;
};

/// What to show of a run, and how.
struct ViewOptions {
  bool transport = false;
  std::optional<std::string> filter;
  std::optional<std::string> subscriber;
  std::vector<std::string> interfaces;
  std::vector<std::string> hidden;
  /// Each is NODE=TITLE.
  std::vector<std::string> renamed;
  std::vector<std::string> order;
};

struct RunOptions : ScenarioOptions, ViewOptions {
  std::optional<std::string> capture;
  std::optional<std::string> chart;
  std::optional<std::string> handout;
  std::optional<std::string> worksheet;
  std::optional<std::string> slides;
  std::optional<std::string> junit;
  std::optional<std::string> session;
  std::optional<std::string> branch;
  bool settle = false;
  /// As NODE.TABLE.
  std::optional<std::string> table;
  std::optional<std::string> csv;
  bool json = false;

  /// Each file that is to be written, after its option.
  std::vector<std::pair<std::string_view, std::string>> outputs() const;
};

struct ServeOptions : RunOptions {
  std::vector<std::string> listeners;
  std::vector<std::string> peers;
  std::optional<std::string> pinged;
  std::optional<typed::Reading<Duration>> duration;
};

struct ChartOptions : ViewOptions {
  std::string capture;
  std::optional<std::string> output;
  std::vector<std::string> hosts;
  /// Each is ADDRESS=NAME.
  std::vector<std::string> names;
  /// A scenario, and what to set in it.
  std::optional<std::string> against;
  std::vector<std::string> overrides;
  bool json = false;
};

struct ExploreOptions : ScenarioOptions {
  std::vector<std::string> scenarios;
  unsigned depth = 1;
  /// Zero takes one for each core.
  unsigned jobs = 0;
  /// As I/N.
  std::optional<std::string> shard;
  std::optional<std::string> save;
  std::optional<std::string> junit;
  bool json = false;
};

struct CompareOptions : ScenarioOptions {
  std::vector<std::string> scenarios;
  std::vector<std::string> sweeps;
  std::optional<std::string> csv;
  std::optional<std::string> chart;
  /// Zero takes one for each core.
  unsigned jobs = 0;
  bool json = false;
};

ExitStatus list(const ListOptions& options);
ExitStatus show(const ShowOptions& options);
/// With no `graphics`, these three call `handOver` if they turn out to need them.
ExitStatus compare(const CompareOptions& options, Graphics* graphics, const std::function<ExitStatus()>& handOver);
ExitStatus run(const RunOptions& options, Graphics* graphics, const std::function<ExitStatus()>& handOver);
ExitStatus machines(const MachinesOptions& options, Graphics* graphics, const std::function<ExitStatus()>& handOver);
/// Runs a session to its end in some other way than flat out. It must ask `mayGoOn` often, and stop if that is false.
using Driver = std::function<Result<void>(LabSession&, const std::function<bool()>& mayGoOn)>;
/// Runs the book's branch, writes the files and prints the report.
ExitStatus runBook(LabBook& book, const RunOptions& options, Graphics* graphics, const Driver& driver = {});
ExitStatus exploreFaults(const ExploreOptions& options);
ExitStatus console(const ScenarioOptions& options, Graphics& graphics);

/// Writes to standard output, and returns `status` unless that fails.
ExitStatus print(std::string_view text, ExitStatus status = ExitStatus::Success);
/// Writes one line to standard error.
ExitStatus complain(std::string_view cause);
/// The same for each guess that was made.
void warn(const std::vector<std::string>& warnings);
ExitStatus cancelled();

/// Fails if `path`, which `option` is to write, is the scenario's own file.
Result<void> spareScenario(std::string_view option, const std::string& path, const Scenario& scenario);
/// Null if the option was not given. It is none of the scenarios' own files.
Result<std::unique_ptr<AtomicFile>> openOutput(std::string_view option, const std::optional<std::string>& path,
                                               const std::vector<PlannedRun>& runs);
/// Neither need exist yet.
bool isSameFile(const std::string& one, const std::string& other);

}  // namespace pushlab::app
