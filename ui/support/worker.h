#pragma once

#include <QThreadPool>
#include <type_traits>
#include <utility>
#include "emulators/base/result.h"
#include "sessions/scenario/mistake.h"
#include "sessions/support/exception_text.h"
#include "ui/support/application.h"

namespace pushlab::ui {

/// A thread that runs jobs in order and hands their results to the window's thread. Destroying it waits for the jobs
/// and drops their results, so declare it after whatever they use.
class Worker {
 public:
  Worker() {
    pool_.setMaxThreadCount(1);
    pool_.setExpiryTimeout(-1);
  }

  void run(std::function<void()> job) {
    pool_.start([job = std::move(job)] {
      try {
        job();
      } catch (...) {
        reportMishap(describeException());
      }
    });
  }

  /// If the job gives a Result or a Checked, an exception becomes its error. Otherwise it is a mishap, and `done` is
  /// not called.
  template <typename Job, typename Done>
  void run(Job job, Done done) {
    run([this, job = std::move(job), done = std::move(done)] {
      QMetaObject::invokeMethod(&receiver_, [done, result = attempt(job)] { done(result); });
    });
  }

  template <typename Job, typename Outcome = std::invoke_result_t<Job>>
  static Outcome attempt(const Job& job) {
    try {
      return job();
    } catch (...) {
      if constexpr (requires { Outcome(failure("")); }) {
        return failure(describeException());
      } else if constexpr (requires { Outcome(std::unexpected(Mistake{})); }) {
        return std::unexpected(Mistake{.cause = describeException()});
      }
      throw;
    }
  }

 private:
  QObject receiver_;
  QThreadPool pool_;
};

}  // namespace pushlab::ui
