#include "ui/commands/recovery.h"

#include <QDateTime>
#include <QUuid>

#include "sessions/file/session_file.h"
#include "ui/dialogs/question.h"
#include "ui/model/lab.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

QString lockOf(const QString& path) { return path + ".lock"; }

bool isAbandoned(const QString& path) {
  QLockFile lock(lockOf(path));
  // Age says nothing: only the death of its process frees a lock.
  lock.setStaleLockTime(0);
  return lock.tryLock();
}

}  // namespace

Recovery::Recovery(Lab& lab, const QString& folder)
    : lab_(lab),
      folder_(folder),
      path_(folder_.absoluteFilePath(QUuid::createUuid().toString(QUuid::Id128) + ".pushlab")),
      lock_(lockOf(path_)) {
  folder_.mkpath(".");
  lock_.tryLock();
  delay_.setSingleShot(true);
  delay_.setInterval(std::chrono::milliseconds{300});
  QObject::connect(&delay_, &QTimer::timeout, [this] { write(); });
  lab.book.edited.listen([this] {
    if (!delay_.isActive()) delay_.start();
  });
  lab.opener.opened.listen([this] {
    delay_.start();
    if (adopting_.isEmpty() || lab_.book.path() != nativePath(adopting_)) return;
    adopted_ = std::exchange(adopting_, {});
    lab_.book.markSaved({}, lab_.book.revision());
    lab_.book.markUnsaved();
  });
}

Recovery::~Recovery() {
  worker_.reset();
  QFile::remove(path_);
}

void Recovery::write() {
  if (!lab_.book.isModified()) return worker_->run([path = path_] { QFile::remove(path); });
  // It has no records: a replay brings the frames back, and writing a campaign's at each change would be slow.
  LabBook book = lab_.snapshot();
  worker_->run([path = nativePath(path_), book = std::move(book)] { return saveLabBook(path, book); },
               [this](const Result<void>& saved) {
                 if (saved && !adopted_.isEmpty()) QFile::remove(std::exchange(adopted_, {}));
                 if (saved || std::exchange(complained_, true)) return;
                 lab_.notices.warn("Your work could not be recovered after a crash: " + saved.error());
               });
}

void Recovery::offer(QWidget* window) {
  for (const QFileInfo& file : folder_.entryInfoList({"*.pushlab"}, QDir::Files, QDir::Time)) {
    const QString path = file.absoluteFilePath();
    if (!isAbandoned(path)) continue;
    const auto recover = [this, path] {
      adopting_ = path;
      lab_.opener.open({.scenario = nativePath(path)});
    };
    return ask(window, "Recover your work?",
               "pushlab closed with changes that were not saved. The last was on " +
                   QLocale().toString(file.lastModified(), QLocale::ShortFormat) + ".",
               {{"Later", [] {}}, {"Discard", [path] { QFile::remove(path); }}, {"Recover", recover}});
  }
}

}  // namespace pushlab::ui
