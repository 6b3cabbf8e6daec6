#include "ui/model/capture/capture_import.h"

#include <fmt/core.h>

#include "sessions/file/session_file.h"
#include "sessions/scenario/library.h"
#include "sessions/support/printable.h"

namespace pushlab::ui {

bool isCapture(const std::string& nameOrPath) {
  // Some of libwiretap's formats have no magic number, and it might take a scenario or a session for one of them.
  return CaptureReader::recognises(nameOrPath, hasYamlEnding(nameOrPath) || hasSessionEnding(nameOrPath));
}

Result<std::shared_ptr<CaptureImport>> CaptureImport::open(const std::string& path) {
  const auto file = CaptureReader::open(path, kLabEnterprise);
  if (!file) return failure(printable("'" + path + "' " + file.error()));
  return std::make_shared<CaptureImport>(path, *file);
}

CaptureImport::CaptureImport(const std::string& path, std::shared_ptr<CaptureReader> file)
    : file_(std::move(file)), builder_(path, file_->custom()) {}

bool CaptureImport::read(std::uint32_t frames, const Summariser& summarise) {
  bool ended = false;
  for (; frames > 0 && !ended; --frames) {
    const std::optional<CaptureReader::Item> item = file_->next();
    ended = !item || builder_.isFull();
    if (!item) {
      damage_ = file_->damage();
    } else if (ended) {
      damage_ = fmt::format("goes on past the limit of {} million frames or {} GB", Capture::kMostFrames / 1'000'000,
                            Capture::kMostOctets / 1'000'000'000);
    } else if (!builder_.addOwn(item->record, item->octets, item->custom)) {
      const FrameId id{builder_.frameCount() + 1};
      builder_.add(item->record, item->octets, summarise(id, {.packet = item->octets, .record = &item->record}));
    }
  }
  for (const auto& [address, name] : file_->takeNames()) builder_.name(address, name);
  return ended;
}

Capture CaptureImport::snapshot() const {
  Capture capture = builder_.snapshot();
  capture.damage = damage_;
  return capture;
}

}  // namespace pushlab::ui
