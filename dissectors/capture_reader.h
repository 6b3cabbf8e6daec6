#pragma once

#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "dissectors/capture_record.h"
#include "emulators/base/result.h"

namespace pushlab {

/// Reads whatever libwiretap does, compressed or not, from the first frame to the last.
class CaptureReader {
 public:
  struct Item {
    FileRecord record;
    /// These two last until the next frame is read.
    ByteView octets;
    /// The frame's custom option, if it has one with the enterprise number that was asked for.
    ByteView custom;
  };

  /// Whether the content is that of a capture, or the name is, so that a damaged one is refused for what it is.
  /// With `strictly`, only the magic numbers of pcap and pcapng count.
  static bool recognises(const std::string& path, bool strictly);
  static Result<std::shared_ptr<CaptureReader>> open(const std::string& path, std::uint32_t enterprise);
  CaptureReader(const CaptureReader&) = delete;
  CaptureReader& operator=(const CaptureReader&) = delete;
  ~CaptureReader();

  /// Nothing at the end, or where the file stops making sense.
  std::optional<Item> next();
  /// Why the reading ended early, as "is cut off in the middle of a frame". Empty if it did not.
  const std::string& damage() const;
  /// From 0 to 1.
  double progress() const;
  /// The names that the file has given since the last call.
  std::vector<std::pair<IpAddress, std::string>> takeNames();
  /// The custom option of the first section's header.
  ByteView custom() const;

 private:
  struct State;

  explicit CaptureReader(std::unique_ptr<State> state);

  std::unique_ptr<State> state_;
};

}  // namespace pushlab
