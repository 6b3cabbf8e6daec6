#pragma once

#include <functional>
#include <memory>

#include "dissectors/capture_reader.h"
#include "dissectors/dissector.h"
#include "sessions/import/capture_builder.h"

namespace pushlab::ui {

/// Whether the console should take this name for a capture, and not for a scenario or a session.
bool isCapture(const std::string& nameOrPath);

/// Reads a capture file a slice at a time, on Wireshark's thread. It needs no window.
class CaptureImport {
 public:
  /// Wireshark's first pass over a frame.
  using Summariser = std::function<FrameSummary(FrameId, RawFrame)>;

  /// Fails with the file's name and the cause.
  static Result<std::shared_ptr<CaptureImport>> open(const std::string& path);
  CaptureImport(const std::string& path, std::shared_ptr<CaptureReader> file);

  /// Reads at most this many frames, and returns true once there are no more. The lab's own need no summary.
  bool read(std::uint32_t frames, const Summariser& summarise);
  std::uint32_t frameCount() const { return builder_.frameCount(); }
  double progress() const { return file_->progress(); }
  /// Its records are valid for as long as file() is kept.
  Capture snapshot() const;
  std::shared_ptr<const CaptureReader> file() const { return file_; }

 private:
  std::shared_ptr<CaptureReader> file_;
  CaptureBuilder builder_;
  std::string damage_;
};

}  // namespace pushlab::ui
