#pragma once

#include <string_view>

#include "emulators/base/result.h"

namespace pushlab {

enum class ChartFormat { Svg, Png, Pdf };

/// The format that a file's ending asks for.
Result<ChartFormat> chartFormatOf(std::string_view path);

}  // namespace pushlab
