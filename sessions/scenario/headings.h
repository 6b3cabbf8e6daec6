#pragma once

#include <array>
#include <map>
#include <string>
#include <string_view>

namespace pushlab {

/// The fixed words of the presenter, the handouts, the slides and the web page, which `headings` may replace.
inline constexpr auto kHeadings = std::to_array<std::string_view>({"The story",
                                                                   "The end",
                                                                   "The network",
                                                                   "Legend",
                                                                   "Abbreviations",
                                                                   "Message by message",
                                                                   "Worksheet",
                                                                   "Answer key",
                                                                   "Name",
                                                                   "Note",
                                                                   "Why it did not arrive",
                                                                   "What comes next?",
                                                                   "Score",
                                                                   "Fields",
                                                                   "Bytes",
                                                                   "Glossary",
                                                                   "Search",
                                                                   "The run is not over",
                                                                   "Name each message, and say why it is sent",
                                                                   "Page",
                                                                   "Slide",
                                                                   "Pushes",
                                                                   "Verdict",
                                                                   "Message",
                                                                   "Passed on",
                                                                   "Retransmission",
                                                                   "Refusal",
                                                                   "Altered",
                                                                   "Lost",
                                                                   "Timer",
                                                                   "State",
                                                                   "Previous",
                                                                   "Next",
                                                                   "Close",
                                                                   "Save the capture",
                                                                   "Light or dark"});

class Headings {
 public:
  void set(std::string_view english, std::string other) { others_.insert_or_assign(english, std::move(other)); }
  /// `english` is one of kHeadings.
  std::string operator[](std::string_view english) const {
    const auto found = others_.find(english);
    return found != others_.end() ? found->second : std::string(english);
  }

 private:
  std::map<std::string_view, std::string> others_;
};

}  // namespace pushlab
