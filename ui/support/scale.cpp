#include "ui/support/scale.h"

#include <algorithm>
#include <cmath>

namespace pushlab::ui {

Scale Scale::linear(double most, int steps, double leastStep) {
  const double rough = std::max(leastStep, most / steps);
  const double power = std::pow(10, std::floor(std::log10(rough)));
  const double step = power * (rough > 5 * power ? 10 : rough > 2 * power ? 5 : rough > power ? 2 : 1);
  Scale scale;
  for (int i = 0; i < 2 || scale.most() < most; ++i) scale.ticks_.push_back(i * step);
  return scale;
}

Scale Scale::logarithmic(double least, double most) {
  Scale scale;
  scale.logarithmic_ = true;
  const double first = std::floor(std::log10(least));
  for (int i = 0; i < 2 || scale.most() < most; ++i) scale.ticks_.push_back(std::pow(10, first + i));
  return scale;
}

double Scale::position(double value) const {
  const double least = ticks_.front();
  value = std::max(value, least);
  return logarithmic_ ? std::log(value / least) / std::log(most() / least) : value / most();
}

}  // namespace pushlab::ui
