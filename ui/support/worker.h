#pragma once

#include <QThreadPool>
#include <utility>

namespace pushlab::ui {

/// A thread that runs jobs in order and hands their results to the window's thread. Destroying it waits for the jobs
/// and drops their results, so declare it after whatever they use.
class Worker {
 public:
  Worker() {
    pool_.setMaxThreadCount(1);
    pool_.setExpiryTimeout(-1);
  }

  void run(std::function<void()> job) { pool_.start(std::move(job)); }

  template <typename Job, typename Done>
  void run(Job job, Done done) {
    run([this, job = std::move(job), done = std::move(done)] {
      QMetaObject::invokeMethod(&receiver_, [done, result = job()] { done(result); });
    });
  }

 private:
  QObject receiver_;
  QThreadPool pool_;
};

}  // namespace pushlab::ui
