#pragma once

#include <string>
#include <vector>

#include "sessions/export/export_input.h"

namespace pushlab {

/// A chart in words, ready to be put into a chart language. Each text is a printable line, but is not yet escaped.
struct ChartScript {
  using Lines = std::vector<std::string>;

  struct Actor {
    /// Letters, digits and underscores, and a keyword in no language.
    std::string id;
    std::string title;
  };

  struct Step {
    enum class Kind { Message, State, Event, Pause };

    Kind kind = Kind::Message;
    /// Places in `actors`.
    std::size_t from = 0;
    std::size_t to = 0;
    Lines text;
    Lines note;
    bool lost = false;
    bool altered = false;
    bool refusal = false;
    /// A retransmission, or a link's repeat.
    bool again = false;

    bool isMishap() const { return lost || altered || refusal; }
  };

  explicit ChartScript(const ExportedChart& chart);

  const std::string& id(std::size_t actor) const { return actors[actor].id; }

  std::string title;
  std::vector<Actor> actors;
  std::vector<Step> steps;
};

/// Each line as `escape` gives it, with `lineBreak` between them.
std::string joinLines(const ChartScript::Lines& lines, std::string (*escape)(std::string_view),
                      std::string_view lineBreak);

}  // namespace pushlab
