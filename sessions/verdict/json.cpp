#include <nlohmann/json.hpp>

#include "sessions/verdict/report.h"

namespace pushlab {
namespace {

using Json = nlohmann::ordered_json;

/// A file's name need not be UTF-8.
std::string dump(const Json& json) { return json.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n"; }

}  // namespace

std::string toJson(const Report& report) {
  Json json;
  json["scenario"] = report.scenario;
  json["seed"] = report.seed;
  json["verdict"] = report.passed() ? "pass" : "fail";
  json["frames"] = report.frames;
  json["virtual_time_s"] = toSeconds(report.time);
  for (const PushFigure& figure : kPushFigures) json["pushes"][std::string(figure.name)] = report.pushes.*figure.member;
  json["retransmissions"] = report.retransmissions;
  json["lost"] = report.lost;
  json["interfaces"] = Json::object();
  for (const InterfaceTraffic& traffic : report.interfaces) {
    json["interfaces"][traffic.name] = {{"frames", traffic.frames}, {"octets", traffic.octets}};
  }
  json["invariants"] = {{"held", report.violations.empty()}, {"violations", report.violations}};
  json["expectations"] = Json::array();
  for (const ExpectationResult& result : report.expectations) {
    json["expectations"].push_back({{"expected", result.description}, {"met", result.met}, {"actual", result.actual}});
  }
  return dump(json);
}

std::string toJson(const std::vector<LibraryItem>& items) {
  Json json = Json::array();
  for (const LibraryItem& item : items) {
    json.push_back({{"name", item.name},
                    {"family", item.family},
                    {"title", item.title},
                    {"source", item.source},
                    {"summary", item.summary}});
  }
  return dump(json);
}

}  // namespace pushlab
