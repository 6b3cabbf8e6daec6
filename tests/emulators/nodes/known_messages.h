#pragma once

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <map>
#include <set>

#include "dissectors/dissector.h"
#include "emulators/codecs/internet/tls_key.h"
#include "emulators/messages/registry.h"
#include "tests/emulators/nodes/lab.h"

namespace pushlab::test {

/// What Wireshark makes of the registry's filters in a run that has ended.
class KnownMessages {
 public:
  explicit KnownMessages(Lab& lab) : frames_(lab.frames()) {
    for (const Frame& frame : frames_) {
      if (frame.caption.protocol == Protocol::Tls) dissector_.learnTlsKeys(tls::keyLogLineFor(frame.octets));
      dissector_.note({frame.octets, frame.sent});
      hops_[lab.session().trace().journeyStart(frame.id)].push_back(frame.id);
    }
  }

  /// In the frame itself or in one of its later hops.
  bool matches(const std::string& filter, const Frame& frame) {
    auto known = filters_.find(filter);
    if (known == filters_.end()) known = filters_.emplace(filter, DisplayFilter::compile(filter).value()).first;
    const auto matchesAt = [&](FrameId id) {
      const Frame& hop = frames_[raw(id) - 1];
      return dissector_.matches(known->second, raw(id), {hop.octets, hop.sent});
    };
    return matchesAt(frame.id) || std::ranges::any_of(hops_[frame.id], matchesAt);
  }

  bool refuses(const Frame& frame) {
    const auto filter = messages::find(frame.caption)->refusalFilter();
    return filter && matches(*filter, frame);
  }

  /// The captions that are not in the registry, or whose filter does not match.
  std::set<std::string> misfits() {
    std::set<std::string> found;
    for (const Frame& frame : frames_) {
      const messages::Entry* entry = messages::find(frame.caption);
      const std::string name = fmt::format("{} ({})", frame.caption.message, toString(frame.caption.protocol));
      if (entry == nullptr) {
        found.insert(name + " is unknown");
      } else if (!matches(entry->filter, frame)) {
        found.insert(name + " does not match " + entry->filter);
      }
    }
    return found;
  }

 private:
  std::vector<Frame> frames_;
  std::map<FrameId, std::vector<FrameId>> hops_;
  Dissector dissector_;
  std::map<std::string, DisplayFilter> filters_;
};

}  // namespace pushlab::test
