#include "app/graphics.h"
#include "emulators/base/text.h"
#include "emulators/nodes/catalogue.h"
#include "sessions/machines/machine_text.h"
#include "sessions/support/atomic_file.h"
#include "sessions/support/printable.h"

namespace pushlab::app {

ExitStatus machines(const MachinesOptions& options, Graphics* graphics, const std::function<ExitStatus()>& handOver) {
  const auto chosen =
      options.subject ? chooseMachines(nodeKinds(), *options.subject, options.machine) : listMachines(nodeKinds());
  if (!chosen) return complain(chosen.error());
  const std::string none = printable(options.subject.value_or("")) + " has no state machine";

  if (options.output) {
    const auto picture = chartFormatOf(*options.output);
    if (!picture && !lowerCase(*options.output).ends_with(".json")) {
      return complain("cannot write '" + printable(*options.output) +
                      "': the name must end in .svg, .png, .pdf or .json");
    }
    if (picture && chosen->empty()) return complain(none + " to draw");
    if (picture && graphics == nullptr) return handOver();
    const auto file = AtomicFile::create(*options.output);
    if (!file) return complain(file.error());
    const auto content = picture ? graphics->drawMachines(*chosen, *picture) : toJson(*chosen);
    if (!content) return complain("-o: " + content.error());
    (*file)->write(octetsOf(*content));
    if (const auto written = (*file)->commit(); !written) return complain(written.error());
  }

  if (options.json) return print(toJson(*chosen));
  if (options.output) return ExitStatus::Success;
  if (chosen->empty()) return print(none + ".\n");
  return print(options.subject ? toTables(*chosen) : toIndex(*chosen));
}

}  // namespace pushlab::app
