#include <QTimer>

#include "ui/model/opener.h"
#include "ui/panels/panels.h"
#include "ui/support/banner.h"
#include "ui/support/notices.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {

QWidget* makeNoticePanel(Opener& opener, Notices& notices) {
  auto* banner = new Banner("Notice", "Dismiss", [&notices] { notices.withdrawn(); });
  auto* expiry = new QTimer(banner);
  expiry->setSingleShot(true);
  QObject::connect(expiry, &QTimer::timeout, banner, &QWidget::hide);
  opener.opened.listen([banner] { banner->hide(); });
  notices.withdrawn.listen([banner] { banner->hide(); });
  // A warning stays until it is dismissed.
  notices.told.listen([banner, expiry](Notices::Tone tone, const std::string& text) {
    banner->say(toQt(text), tone == Notices::Tone::Warning);
    tone == Notices::Tone::Notice ? expiry->start(std::chrono::seconds{8}) : expiry->stop();
  });
  return banner;
}

}  // namespace pushlab::ui
