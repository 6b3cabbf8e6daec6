#include "ui/support/banner.h"

#include <QBoxLayout>
#include <QLabel>
#include <QToolButton>

#include "ui/support/theme.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {

Banner::Banner(const QString& name, const QString& closing, std::function<void()> close)
    : strip_(new QFrame), text_(named(paragraph(), name)) {
  auto* button = named(new QToolButton, closing);
  button->setIcon(icon("close", &Theme::muted));
  button->setToolTip(closing);
  connect(button, &QToolButton::clicked, this, std::move(close));
  auto* row = new QHBoxLayout(strip_);
  row->setContentsMargins(10, 2, 2, 2);
  row->addWidget(text_, 1);
  row->addWidget(button);
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(16, 2, 16, 2);
  layout->addWidget(strip_);
  hide();
}

void Banner::say(const QString& text, bool isWarning) {
  text_->setText(text);
  setLook(strip_, isWarning ? "warning" : "notice");
  show();
}

}  // namespace pushlab::ui
