#pragma once

#include <array>

#include "sessions/scenario/entry.h"
#include "sessions/scenario/library.h"
#include "sessions/scenario/scenario.h"

namespace pushlab {

/// The keys of a scenario, in the order in which they read best.
inline constexpr std::array<std::string_view, 17> kSections{
    "title",    "source", "summary", "include", "parameters", "nodes",  "links",  "subscribers", "cases",
    "timeline", "until",  "faults",  "expect",  "losses",     "phases", "lesson", "headings"};

/// `over` wins wherever the two cannot both be kept.
void merge(Entry& base, Entry over);
/// The scenario merged with all that it includes, with each parameter in its long form. Throws a Mistake.
Entry readWithIncludes(const ScenarioSource& source, NodeKinds kinds, Warnings& warnings);
/// The same, fit to be saved as one file: without the entries of shared lessons that speak of absent nodes.
Entry readStandalone(const ScenarioSource& source, NodeKinds kinds);
/// The path of a file that `reader` names. Throws a Mistake unless it is there, in or under the reader's folder.
std::string pathBeside(const Entry& named, const ScenarioSource& reader);
/// The document with its sections in the order of kSections.
Entry inReadingOrder(const Entry& document);

}  // namespace pushlab
