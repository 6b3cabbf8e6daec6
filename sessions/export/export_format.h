#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "sessions/trace/chart_format.h"

namespace pushlab {

struct ExportedChart;

std::string toPlantUml(const ExportedChart& chart);
std::string toMermaid(const ExportedChart& chart);
std::string toMscgen(const ExportedChart& chart);
std::string toPlainText(const ExportedChart& chart);

/// A format in which a sequence chart can be saved. It is either a picture, which takes Qt to draw, or text.
struct ExportFormat {
  std::string_view title;
  std::string_view ending;
  std::optional<ChartFormat> picture;
  std::string (*write)(const ExportedChart&) = nullptr;
};

inline constexpr std::array<ExportFormat, 7> kExportFormats{{{"SVG", ".svg", ChartFormat::Svg},
                                                             {"PNG", ".png", ChartFormat::Png},
                                                             {"PDF, in pages", ".pdf", ChartFormat::Pdf},
                                                             {"PlantUML", ".puml", {}, toPlantUml},
                                                             {"Mermaid", ".mmd", {}, toMermaid},
                                                             {"mscgen", ".msc", {}, toMscgen},
                                                             {"Text", ".txt", {}, toPlainText}}};

/// The format that a file's ending asks for.
Result<ExportFormat> exportFormatOf(std::string_view path);

}  // namespace pushlab
