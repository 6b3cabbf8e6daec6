#include "sessions/import/chart_json.h"

#include <fmt/ranges.h>

#include "sessions/export/json_text.h"
#include "sessions/export/messages_json.h"
#include "sessions/support/printable.h"

namespace pushlab {
namespace {

std::string jsonLine(std::string_view text) { return jsonString(printable(text)); }

std::string frameOrNull(FrameId frame) { return frame == FrameId::None ? "null" : std::to_string(raw(frame)); }

}  // namespace

std::string toJson(const Capture& capture, const CaptureNetwork& network, const ExportedChart& chart,
                   const Departure* departure) {
  std::vector<std::string> addresses;
  for (const NodeId node : chart.lifelines.shown()) {
    std::vector<std::string> ids;
    for (const PortId member : network.members[raw(node)]) {
      if (capture.stations[raw(member)].kind != Station::Kind::LabNode)
        ids.push_back(jsonLine(network.plan()[member].name));
    }
    addresses.push_back(fmt::format("[{}]", fmt::join(ids, ", ")));
  }
  std::string members = fmt::format(
      "  \"addresses\": [{}],\n  \"truncated\": {},\n  \"warning\": {},\n  \"transport_frames\": {},\n"
      "  \"frames_out_of_order\": {},\n",
      fmt::join(addresses, ", "), !capture.damage.empty(),
      capture.damage.empty() ? "null" : jsonLine(capture.warning()), capture.transportFrames, capture.framesOutOfOrder);
  if (departure != nullptr) {
    members += fmt::format("  \"against\": {{\"departs\": {}, \"agreed\": {}, \"frame\": {}, \"account\": {}}},\n",
                           departure->departs, departure->agreed, frameOrNull(departure->captured),
                           jsonLine(departure->account));
  }
  return toJson(chart, members);
}

}  // namespace pushlab
