#pragma once

#include "sessions/course/marking.h"

namespace pushlab {

/// The marks of a class for one exercise.
struct MarkSheet {
  struct Row {
    std::string file;
    Mark mark;
  };

  ExercisePtr exercise;
  std::vector<Row> rows;

  std::size_t solved() const;
};

std::string toTable(const MarkSheet& sheet);
std::string toCsv(const MarkSheet& sheet);
/// One object on one line.
std::string toJson(const MarkSheet& sheet);

}  // namespace pushlab
