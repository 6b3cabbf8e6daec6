#include "sessions/export/export_format.h"

#include "emulators/base/text.h"
#include "sessions/export/export_input.h"
#include "sessions/support/printable.h"
#include "sessions/trace/ladder.h"

namespace pushlab {

Result<ExportFormat> exportFormatOf(std::string_view path) {
  std::string endings;
  for (const ExportFormat& format : kExportFormats) {
    if (lowerCase(path).ends_with(format.ending)) return format;
    endings += endings.empty() ? "" : &format == &kExportFormats.back() ? " or " : ", ";
    endings += format.ending;
  }
  return failure("cannot draw '" + printable(path) + "': the name of a chart must end in " + endings);
}

Result<SlideFormat> slideFormatOf(std::string_view path) {
  if (lowerCase(path).ends_with(".pptx")) return SlideFormat::Pptx;
  if (lowerCase(path).ends_with(".pdf")) return SlideFormat::Pdf;
  return failure("the name '" + printable(path) + "' must end in .pptx or .pdf");
}

std::string toPlainText(const ExportedChart& chart) {
  return chart.title() + "\n\n" + textLadder(chart.lifelines, chart.rows, chart.input.trace, chart.input.notes);
}

}  // namespace pushlab
