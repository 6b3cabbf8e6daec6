#include "ui/compare/comparison_job.h"

#include <QThreadPool>

namespace pushlab::ui {

ComparisonJob::ComparisonJob(ComparisonRequest request, NodeKinds kinds) {
  QThreadPool::globalInstance()->start([shared = shared_, request = std::move(request), kinds] {
    try {
      if (!shared->cancelled) shared->outcome = shared->run(request, kinds);
    } catch (const std::bad_alloc&) {
      shared->outcome = tl::unexpected(Mistake{.cause = "there is not enough memory for these runs"});
    }
    shared->over = true;
  });
}

ComparisonJob::Outcome ComparisonJob::Shared::run(const ComparisonRequest& request, NodeKinds kinds) {
  auto runs = planComparison(request, kinds);
  if (!runs) return tl::unexpected(runs.error());
  Comparison comparison(std::move(*runs), request.seed);
  while (!comparison.waitFor(std::chrono::milliseconds(20))) {
    if (cancelled) comparison.cancel();
    progress = comparison.progress();
  }
  return comparison.results();
}

}  // namespace pushlab::ui
