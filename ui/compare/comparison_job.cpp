#include "ui/compare/comparison_job.h"

#include <QThreadPool>
#include "ui/support/worker.h"

namespace pushlab::ui {

ComparisonJob::ComparisonJob(ComparisonRequest request, NodeKinds kinds) {
  QThreadPool::globalInstance()->start([shared = shared_, request = std::move(request), kinds] {
    if (!shared->cancelled) shared->outcome = Worker::attempt([&] { return shared->run(request, kinds); });
    shared->over = true;
  });
}

ComparisonJob::Outcome ComparisonJob::Shared::run(const ComparisonRequest& request, NodeKinds kinds) {
  auto runs = planComparison(request, kinds);
  if (!runs) return std::unexpected(runs.error());
  Comparison comparison(std::move(*runs), request.seed);
  while (!comparison.waitFor(std::chrono::milliseconds(20))) {
    if (cancelled) comparison.cancel();
    progress = comparison.progress();
  }
  return comparison.results();
}

}  // namespace pushlab::ui
