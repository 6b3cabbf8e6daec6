#include "ui/export/web_page.h"

#include <fmt/ranges.h>

#include <QCryptographicHash>
#include <QJsonDocument>
#include <QTemporaryDir>
#include <algorithm>
#include <filesystem>
#include <ranges>

#include "emulators/base/embedded_file.h"
#include "sessions/capture/capture_writer.h"
#include "sessions/export/json_text.h"
#include "sessions/support/files.h"
#include "sessions/support/printable.h"
#include "ui/export/web_data.h"
#include "ui/support/widgets.h"

namespace pushlab {

EmbeddedFiles webFiles();

namespace ui {
namespace {

std::string_view webFile(std::string_view path) {
  return std::ranges::find(webFiles(), path, &EmbeddedFile::path)->content;
}

/// An element that the page unpacks when it needs it.
std::string packedPart(std::string_view id, std::string_view content) {
  // Qt puts the length before zlib's stream.
  constexpr int kLengthOctets = 4;
  const QByteArray packed =
      qCompress(reinterpret_cast<const uchar*>(content.data()), std::ssize(content)).mid(kLengthOctets);
  return fmt::format("<script type=\"application/octet-stream\" id=\"{}\">{}</script>\n", id,
                     packed.toBase64().toStdString());
}

void appendFields(std::string& out, const std::vector<Field>& fields) {
  out += '[';
  for (const Field& field : fields) {
    appendQuoted(out += &field == &fields.front() ? "[" : ",[", printable(field.label));
    appendQuoted(out += ',', printable(field.name));
    fmt::format_to(std::back_inserter(out), ",{},{},{},{:d},", field.source, field.offset, field.length,
                   field.severity >= Severity::Warning);
    appendFields(out, field.children);
    out += ']';
  }
  out += ']';
}

std::string treesToJson(std::span<const FrameId> frames, const std::vector<Dissection>& trees) {
  std::string out;
  for (const auto& [frame, tree] : std::views::zip(frames, trees)) {
    std::vector<std::string> sources;
    for (const DataSource& source : tree.sources)
      sources.push_back(fmt::format("[{},\"{}\"]", jsonString(printable(source.name)), toHex(source.bytes)));
    out += fmt::format("{}\"{}\":{{\"sources\":[{}],\"fields\":", out.empty() ? "{" : ",", raw(frame),
                       fmt::join(sources, ","));
    appendFields(out, tree.fields);
    out += '}';
  }
  return out + '}';
}

Result<std::string> packedTrees(const std::vector<FrameId>& frames, const Dissect& dissect) {
  std::string parts;
  for (const auto [index, batch] : frames | std::views::chunk(kFramesInBatch) | std::views::enumerate) {
    const auto trees = dissect(batch);
    if (!trees) return failure(trees.error());
    parts += packedPart(fmt::format("batch-{}", index), treesToJson(batch, *trees));
  }
  return parts;
}

struct CarriedCapture {
  /// Empty if the page has none.
  std::string name;
  std::string content;
};

Result<CarriedCapture> carry(const std::string& path, std::string name) {
  std::error_code ignored;
  if (const auto size = std::filesystem::file_size(path, ignored); !ignored && size > kLargestWebCapture) {
    return failure(fmt::format("the capture is larger than the {} MB that a web page may hold; filter the chart",
                               kLargestWebCapture / 1'000'000));
  }
  auto content = readFile(path, kLargestWebCapture);
  if (!content) return failure("the capture could not be read for the page: " + content.error());
  return CarriedCapture{std::move(name), std::move(*content)};
}

/// A page that is passed on must not give away the frames that its maker left out.
Result<CarriedCapture> captureFor(const ExportedChart& chart, const std::vector<FrameId>& shown) {
  const ExportInput& input = chart.input;
  const bool narrowed =
      input.matches || input.setup.subscriber || chart.lifelines.hiddenMask() != 0 || input.setup.foldedPhases != 0;
  if (input.capture) {
    const std::filesystem::path path = input.capture->path;
    std::error_code ignored;
    if (narrowed || !std::filesystem::is_regular_file(path, ignored)) return CarriedCapture{};
    return carry(path, path.filename());
  }
  if (shown.empty()) return CarriedCapture{};
  const QTemporaryDir folder;
  if (!folder.isValid()) return failure("no temporary folder could be made: " + folder.errorString().toStdString());
  const std::string path = nativePath(folder.filePath("capture.pcapng"));
  CaptureSelection selection{.subscriber = input.setup.subscriber};
  if (narrowed) selection.frames = shown;
  return exportCapture(path, input.scenario->plan, input.trace, selection, input.scenario->subscribers)
      .and_then([&](std::uint64_t /*frames*/) { return carry(path, input.scenario->origin.name + ".pcapng"); });
}

}  // namespace

Result<void> fitsWebPage(const ChartRows& rows) {
  if (rows.messageCount() <= kMostWebMessages) return {};
  return failure(fmt::format(
      "the chart has more than the {} messages that a web page may hold; filter it or follow one subscriber",
      grouped(kMostWebMessages).toStdString()));
}

Result<std::string> exportWebPage(const ExportInput& input, const Dissect& dissect) {
  const auto chart = ExportedChart::of(input);
  if (!chart) return failure(chart.error());
  if (const auto fits = fitsWebPage(chart->rows); !fits) return failure(fits.error());
  const std::vector<FrameId> frames = chart->frames();
  const auto capture = captureFor(*chart, frames);
  if (!capture) return failure(capture.error());
  auto parts = packedTrees(frames, dissect);
  if (!parts) return parts;

  QJsonObject data = webDataOf(*chart);
  if (!capture->name.empty()) {
    data["capture"] = toQt(printable(capture->name));
    *parts += packedPart("capture", capture->content);
  }
  // With no "<" in it, no text can end its element.
  const QByteArray json = QJsonDocument(data).toJson(QJsonDocument::Compact).replace('<', "\\u003c");
  const std::string_view script = webFile("page.js");
  const QByteArray hash = QCryptographicHash::hash(QByteArrayView(script), QCryptographicHash::Sha256);
  return fmt::format(
      fmt::runtime(webFile("page.html")), fmt::arg("title", toQt(chart->title()).toHtmlEscaped().toStdString()),
      fmt::arg("style", webFile("page.css")), fmt::arg("data", json.toStdString()), fmt::arg("parts", *parts),
      fmt::arg("script", script), fmt::arg("hash", hash.toBase64().toStdString()));
}

}  // namespace ui
}  // namespace pushlab
