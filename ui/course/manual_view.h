#pragma once

#include <QTextBrowser>
#include <vector>

#include "ui/support/signal.h"

namespace pushlab::ui {

struct ManualPage {
  /// As "guide.md".
  QString file;
  QString title;
  QString markdown;
};

/// The pages of docs/ as they were built in, with those for a newcomer first.
const std::vector<ManualPage>& manualPages();

/// Shows a page of the manual, and follows its links.
class ManualView final : public QTextBrowser {
 public:
  ManualView();

  Signal<> turned;

  /// A page's file, a #heading of the present one, or both. Returns false if there is no such place.
  bool follow(const QUrl& link);
  bool canGoBack() const { return !trail_.empty(); }
  void goBack();
  const QString& file() const { return file_; }

 private:
  QVariant loadResource(int type, const QUrl& name) override;
  void changeEvent(QEvent* event) override;
  void resizeEvent(QResizeEvent* event) override;
  void load(const QString& file);
  void restyle();
  void fitPictures();
  bool scrollToHeading(const QString& anchor);

  QString file_;
  /// The pages that were left, each with how far it had been scrolled.
  std::vector<std::pair<QString, int>> trail_;
};

}  // namespace pushlab::ui
