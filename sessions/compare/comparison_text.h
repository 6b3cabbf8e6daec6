#pragma once

#include "sessions/compare/measurement.h"

namespace pushlab {

/// One figure of a comparison, with a cell for each run. A run that has no such figure has an empty cell.
struct Figure {
  /// For a program: its place in the JSON report, with dots.
  std::string key;
  /// For a person. Empty for a figure that only a spreadsheet gets.
  std::string title;
  std::vector<std::string> cells;
};

std::vector<Figure> figuresOf(const std::vector<Measurement>& comparison);

/// A column for each run, in as many blocks as it takes to stay within `width` characters.
std::string toTable(const std::vector<Measurement>& comparison, std::size_t width = 120);

/// A row for each run (RFC 4180). No cell can be taken for a formula.
std::string toCsv(const std::vector<Measurement>& comparison);

/// One object on one line, whose "runs" are the reports with their "label" and "sweep".
std::string toJson(const std::vector<Measurement>& comparison);

}  // namespace pushlab
