#pragma once

#include <memory>
#include <string>

#include "emulators/base/result.h"

struct epan_dfilter;

namespace pushlab {

/// A Wireshark display filter, for Dissector::matches(). Compile and use it on the Dissector's thread.
class DisplayFilter {
 public:
  /// Fails in Wireshark's own words. An empty filter matches every frame.
  static Result<DisplayFilter> compile(const std::string& text);

 private:
  friend class Dissector;

  explicit DisplayFilter(epan_dfilter* program);

  std::shared_ptr<epan_dfilter> program_;
};

}  // namespace pushlab
