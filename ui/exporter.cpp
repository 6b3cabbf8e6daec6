#include "ui/exporter.h"

#include <QProcess>
#include <QStandardPaths>

#include "dissectors/lua_dissector.h"
#include "sessions/capture/capture_writer.h"
#include "sessions/printable.h"
#include "ui/lab.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

constexpr const char* kNoWireshark =
    "Wireshark is not installed, or not on the PATH. Install it with 'sudo apt install wireshark', or use Export "
    "capture and open the file on another computer.";

/// Without the two TCP settings, Wireshark takes a segment's later hops for retransmissions and does not decode them.
QStringList wiresharkArguments(const QString& capture, const QString& script) {
  return {"-r", capture,
          "-N", "n",
          "-X", "lua_script:" + script,
          "-o", "tcp.analyze_sequence_numbers:FALSE",
          "-o", "tcp.desegment_tcp_streams:FALSE"};
}

std::string extentOf(const Lab& lab) {
  return counted(lab.trace().frameCount(), "frame").toStdString() + (lab.verdict() ? "" : " (the run so far)");
}

}  // namespace

Result<void> saveFile(const QString& path, std::string_view content) {
  const auto file = AtomicFile::create(nativePath(path));
  if (!file) return failure(file.error());
  (*file)->write(octetsOf(content));
  return (*file)->commit();
}

void Exporter::saveCapture(const QString& path) {
  worker_.run([path = nativePath(path), scenario = lab_.session().sharedScenario(),
               trace = lab_.trace()] { return exportCapture(path, scenario->plan, trace); },
              [this, path, extent = extentOf(lab_)](const Result<void>& saved) {
                if (!saved) return lab_.told(Lab::Tone::Warning, "The capture was not saved: " + saved.error());
                lab_.told(Lab::Tone::Notice, "Saved " + extent + " to " + printable(path.toStdString()));
              });
}

void Exporter::openInWireshark() {
  const QString program = QStandardPaths::findExecutable("wireshark");
  if (program.isEmpty()) return lab_.told(Lab::Tone::Warning, kNoWireshark);
  if (!folder_ || !folder_->isValid()) folder_.emplace(QDir::temp().filePath("pushlab-XXXXXX"));
  if (!folder_->isValid()) {
    return lab_.told(Lab::Tone::Warning, "No temporary folder could be made: " + folder_->errorString().toStdString());
  }

  const QString capture = folder_->filePath(toQt(lab_.scenario().origin.name) + QString("-%1.pcapng").arg(++captures_));
  const QString script = folder_->filePath("pushlab.lua");
  const auto launch = [=, scenario = lab_.session().sharedScenario(), trace = lab_.trace()]() -> Result<void> {
    if (auto saved = exportCapture(nativePath(capture), scenario->plan, trace); !saved) return saved;
    if (auto saved = saveFile(script, luaDissector()); !saved) return saved;
    if (QProcess::startDetached(program, wiresharkArguments(capture, script))) return {};
    return failure(program.toStdString() + " did not start");
  };
  worker_.run(launch, [this, extent = extentOf(lab_)](const Result<void>& opened) {
    if (!opened) return lab_.told(Lab::Tone::Warning, "Wireshark could not be opened: " + opened.error());
    lab_.told(Lab::Tone::Notice, "Wireshark is opening " + extent + ".");
  });
}

}  // namespace pushlab::ui
