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
std::string toChartJson(const ExportedChart& chart);

/// A format in which a sequence chart can be saved. It is text, or a picture, which takes Qt to draw, or the web page,
/// which takes Wireshark.
struct ExportFormat {
  std::string_view title;
  std::string_view ending;
  std::optional<ChartFormat> picture;
  std::string (*write)(const ExportedChart&) = nullptr;
  bool isWebPage = false;
};

inline constexpr std::array<ExportFormat, 9> kExportFormats{{{"SVG", ".svg", ChartFormat::Svg},
                                                             {"PNG", ".png", ChartFormat::Png},
                                                             {"PDF, in pages", ".pdf", ChartFormat::Pdf},
                                                             {"Web page", ".html", {}, nullptr, true},
                                                             {"JSON", ".json", {}, toChartJson},
                                                             {"PlantUML", ".puml", {}, toPlantUml},
                                                             {"Mermaid", ".mmd", {}, toMermaid},
                                                             {"mscgen", ".msc", {}, toMscgen},
                                                             {"Text", ".txt", {}, toPlainText}}};

/// The format that a file's ending asks for.
Result<ExportFormat> exportFormatOf(std::string_view path);

enum class SlideFormat { Pptx, Pdf };

Result<SlideFormat> slideFormatOf(std::string_view path);

}  // namespace pushlab
