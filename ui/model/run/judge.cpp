#include "ui/model/run/judge.h"

#include "sessions/explain/chain_of_causes.h"
#include "sessions/verdict/field_judge.h"

namespace pushlab::ui {

void Judge::start() {
  if (verdict_) return;
  busy_ = true;
  const auto report = [this, run = run_.engine(),
                       frames = decoder_.snapshotOf(run_.session().trace())]() -> Result<Report> {
    Report found = run->session.report();
    addCauses(found, run->session);
    judgeFields(found, run->session.scenario(), frames.trace, [&](const std::string& filter) {
      return decoder_.match(filter, frames, 0, frames.trace.frameCount());
    });
    return found;
  };
  worker_.run(report, [this, ticket = ++latest_](const Result<Report>& found) {
    if (ticket != latest_) return;
    busy_ = false;
    if (!found) return failed(found.error());
    verdict_ = *found;
    judged();
  });
}

void Judge::clear() {
  ++latest_;
  busy_ = false;
  verdict_.reset();
}

}  // namespace pushlab::ui
