#include "sessions/verdict/json.h"

namespace pushlab {
namespace {

Json objectOf(const std::vector<NamedCount>& counts) {
  Json json = Json::object();
  for (const auto& [name, count] : counts) json[name] = count;
  return json;
}

Json objectOf(const Report& report) {
  Json json;
  json["scenario"] = report.scenario;
  json["seed"] = report.seed;
  json["verdict"] = report.passed() ? "pass" : "fail";
  json["frames"] = report.frames;
  json["virtual_time_s"] = toSeconds(report.time);
  for (const PushFigure& figure : kPushFigures) json["pushes"][std::string(figure.name)] = report.pushes.*figure.member;
  json["due"] = Json::array();
  for (const DueTimer& due : report.due)
    json["due"].push_back(
        {{"node", due.node}, {"timer", due.timer}, {"at_s", toSeconds(due.at)}, {"pushes", due.pushes}});
  json["undelivered"] = Json::array();
  for (const Undelivered& push : report.undelivered) {
    Json frames = Json::array();
    for (const Undelivered::Cause& cause : push.causes) {
      if (cause.frame != FrameId::None) frames.push_back(raw(cause.frame));
    }
    json["undelivered"].push_back({{"recipient", push.recipient},
                                   {"outcome", push.outcome},
                                   {"submitted_s", toSeconds(push.submitted)},
                                   {"reason", push.reason()},
                                   {"frames", frames}});
  }
  const auto seconds = [](std::optional<Duration> duration) { return duration ? Json(toSeconds(*duration)) : Json(); };
  const auto percentile = [&](Duration Latency::*member) {
    return seconds(report.latency ? std::optional((*report.latency).*member) : std::nullopt);
  };
  json["delivery_time_s"] = seconds(report.deliveryTime);
  json["latency_s"] = {
      {"p50", percentile(&Latency::p50)}, {"p95", percentile(&Latency::p95)}, {"p99", percentile(&Latency::p99)}};
  json["radio_messages"] = report.radio.messages;
  json["periodic_radio_messages"] = report.radio.periodic;
  json["radio_messages_by_name"] = objectOf(report.radio.byName);
  json["hlr_queries"] = report.hlrQueries;
  json["retransmissions"] = report.retransmissions;
  json["lost"] = report.lost;
  json["interfaces"] = Json::object();
  for (const InterfaceTraffic& traffic : report.interfaces) {
    json["interfaces"][traffic.name] = {{"frames", traffic.frames}, {"octets", traffic.octets}};
  }
  for (const NodeLoad& node : report.nodes) json["nodes"][node.name] = objectOf(node.figures);
  json["unexpected_events"] = Json::array();
  for (const auto& [node, what] : report.unexpected) {
    json["unexpected_events"].push_back({{"node", node},
                                         {"machine", what.machine},
                                         {"state", what.state},
                                         {"event", what.event},
                                         {"count", what.count}});
  }
  json["invariants"] = {{"held", report.violations.empty()}, {"violations", textsOf(report.violations)}};
  json["expectations"] = Json::array();
  for (const ExpectationResult& result : report.expectations) {
    json["expectations"].push_back(
        {{"expected", result.description}, {"met", result.met}, {"actual", result.actual}, {"judged", result.judged}});
  }
  return json;
}

}  // namespace

Json jsonOf(const Report& report) { return objectOf(report); }

/// A file's name need not be UTF-8.
std::string lineOf(const Json& json) { return json.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n"; }

std::string toJson(const Report& report) { return lineOf(objectOf(report)); }

std::string toJson(const std::vector<LibraryItem>& items) {
  Json json = Json::array();
  for (const LibraryItem& item : items) {
    json.push_back({{"name", item.name},
                    {"family", item.family},
                    {"title", item.title},
                    {"source", item.source},
                    {"summary", item.summary}});
  }
  return lineOf(json);
}

}  // namespace pushlab
