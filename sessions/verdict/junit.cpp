#include "sessions/verdict/junit.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <pugixml.hpp>
#include <sstream>

#include "sessions/support/printable.h"

namespace pushlab {
namespace {

/// By Violation::Kind.
constexpr std::array kInvariants{"the run comes to rest", "no node leaks", "no push is duplicated unexpectedly",
                                 "no push is misdelivered unexpectedly", "each push has one true outcome"};

/// The same cases in every run, so that a build server can follow each through time.
std::vector<ExpectationResult> invariantsOf(const Report& report) {
  std::vector<ExpectationResult> results;
  for (const char* invariant : kInvariants) results.push_back({.description = invariant, .met = true});
  for (const Violation& violation : report.violations) {
    ExpectationResult& result = results[raw(violation.kind)];
    result.actual += (result.met ? "" : "; ") + violation.text;
    result.met = false;
  }
  for (ExpectationResult& result : results) {
    if (results.front().met || !result.met) continue;
    result = {.description = result.description, .actual = "it can be checked only at rest", .judged = false};
  }
  return results;
}

void set(pugi::xml_node element, const char* name, std::string_view value) {
  element.append_attribute(name) = printable(value).c_str();
}

void addCases(pugi::xml_node suite, const std::string& group, const std::vector<ExpectationResult>& results) {
  std::map<std::string, unsigned> uses;
  for (const ExpectationResult& result : results) {
    pugi::xml_node test = suite.append_child("testcase");
    const unsigned use = ++uses[result.description];
    set(test, "classname", group);
    set(test, "name", use == 1 ? result.description : fmt::format("{} ({})", result.description, use));
    if (result.met) continue;
    pugi::xml_node fault = test.append_child(result.judged ? "failure" : "error");
    set(fault, "message", result.actual);
    fault.text() =
        fmt::format("Expected: {}\nActual: {}", printable(result.description), printable(result.actual)).c_str();
  }
}

void addCounts(pugi::xml_node element) {
  set(element, "tests", std::to_string(element.select_nodes(".//testcase").size()));
  set(element, "failures", std::to_string(element.select_nodes(".//failure").size()));
  set(element, "errors", std::to_string(element.select_nodes(".//error").size()));
}

}  // namespace

std::string toJunit(const std::vector<JunitSuite>& suites) {
  pugi::xml_document document;
  pugi::xml_node all = document.append_child("testsuites");
  set(all, "name", "pushlab");
  for (const JunitSuite& each : suites) {
    pugi::xml_node suite = all.append_child("testsuite");
    set(suite, "name", each.name);
    pugi::xml_node properties = suite.append_child("properties");
    for (const auto& [name, value] : each.properties) {
      const pugi::xml_node property = properties.append_child("property");
      set(property, "name", name);
      set(property, "value", value);
    }
    for (const JunitGroup& group : each.groups) {
      addCases(suite, each.name + "." + group.name, group.cases);
      for (const auto& [name, reason] : group.skipped) {
        pugi::xml_node test = suite.append_child("testcase");
        set(test, "classname", each.name + "." + group.name);
        set(test, "name", name);
        set(test.append_child("skipped"), "message", reason);
      }
    }
    addCounts(suite);
  }
  addCounts(all);
  std::ostringstream text;
  document.save(text, "  ");
  return text.str();
}

std::string toJunit(const Report& report) {
  return toJunit(
      std::vector{JunitSuite{report.scenario,
                             {{"seed", std::to_string(report.seed)},
                              {"frames", std::to_string(report.frames)},
                              {"virtual_time_s", fmt::format("{:.3f}", toSeconds(report.time))}},
                             {{"expectations", report.expectations}, {"invariants", invariantsOf(report)}}}});
}

}  // namespace pushlab
