#include "ui/model/capture/capture_file.h"

namespace pushlab::ui {
namespace {

struct ReadSlice {
  bool ended = false;
  double progress = 0;
  std::optional<Capture> capture;
};

}  // namespace

void CaptureFile::open(const std::string& path, std::shared_ptr<CaptureImport> import) {
  close();
  import_ = std::move(import);
  file_ = import_->file();
  capture_.path = path;
  readOn();
}

void CaptureFile::close() {
  series_ = decoder_.newSeries();
  import_.reset();
  progress_ = 0;
  stopping_ = false;
  network_.reset();
  capture_ = {};
  file_.reset();
}

void CaptureFile::readOn() {
  // After a slice, the inspector has its turn with Wireshark.
  constexpr std::chrono::milliseconds kSlice{60};
  constexpr std::uint32_t kBatch = 250;
  const auto read = [=, import = import_, &decoder = decoder_, series = series_, last = stopping_,
                     shown = capture_.trace.frameCount()]() -> Result<ReadSlice> {
    const QDeadlineTimer deadline(kSlice);
    const auto summarise = [&](FrameId id, RawFrame frame) { return decoder.summarise(series, id, frame); };
    ReadSlice slice{.ended = last};
    while (!slice.ended) {
      slice.ended = import->read(kBatch, summarise);
      if (shown == 0 || deadline.hasExpired()) break;
    }
    slice.progress = import->progress();
    // New addresses change the lifelines, and so every row. Ever longer steps keep the cost of that in proportion.
    if (slice.ended || import->frameCount() > shown + shown / 2) slice.capture = import->snapshot();
    return slice;
  };
  decoder_.post(read, [this, series = series_, last = stopping_](const Result<ReadSlice>& slice) {
    if (series != series_) return;
    if (!slice) {
      import_.reset();
      capture_.damage = "was not read to its end: " + slice.error();
      return changed();
    }
    progress_ = slice->progress;
    if (slice->capture) capture_ = *slice->capture;
    if (slice->ended) {
      import_.reset();
      if (last) capture_.damage = "was not read to its end";
    } else {
      readOn();
    }
    if (slice->capture) chart_.rebuild();
    changed();
  });
}

ScenarioPtr CaptureFile::scenarioFor(const std::vector<bool>* matches) {
  return capture_.trace.frameCount() > 0 ? network_.emplace(capture_, naming_, matches).scenario : nullptr;
}

void CaptureFile::setNaming(Naming naming) {
  naming_ = std::move(naming);
  if (!isOpen()) return;
  chart_.rebuild();
  changed();
}

void CaptureFile::rename(NodeId node, const std::string& name) {
  Naming naming = naming_;
  for (const PortId member : network_->members[raw(node)]) {
    const std::string id = capture_.stations[raw(member)].id();
    if (name.empty()) naming.given.erase(id);
    if (!name.empty()) naming.given[id] = name;
  }
  // A guessed name joins nothing until the user has confirmed it.
  if (const auto other = network_->plan().findNode(name)) {
    for (const PortId member : network_->members[raw(*other)]) naming.given[capture_.stations[raw(member)].id()] = name;
  } else {
    chart_.renameNode(network_->plan()[node].name, name);
  }
  setNaming(std::move(naming));
}

}  // namespace pushlab::ui
