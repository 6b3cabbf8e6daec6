#pragma once

#include <vector>

namespace pushlab::ui {

/// The range of an axis, with ticks at round numbers.
class Scale {
 public:
  /// From zero, in about `steps` steps of 1, 2 or 5 times a power of ten, none of them below `leastStep`.
  static Scale linear(double most, int steps, double leastStep = 1);
  /// With a tick at each power of ten. `least` must be above zero.
  static Scale logarithmic(double least, double most);

  const std::vector<double>& ticks() const { return ticks_; }
  double most() const { return ticks_.back(); }
  bool isLogarithmic() const { return logarithmic_; }
  /// From 0 at the first tick to 1 at the last. What is below the first lies on it.
  double position(double value) const;

 private:
  std::vector<double> ticks_;
  bool logarithmic_ = false;
};

}  // namespace pushlab::ui
