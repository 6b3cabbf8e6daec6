#include "ui/branches/side_by_side.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>
#include <QScrollBar>

#include "ui/branches/run_pane.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {

SideBySide::SideBySide(NodeKinds kinds, QWidget* parent)
    : QDialog(parent),
      panes_{new RunPane(kinds, "Left"), new RunPane(kinds, "Right")},
      account_(named(paragraph(), "First difference")) {
  setWindowTitle("Side by side");
  setLook(this, "surface");
  resize(parent->size() - QSize(24, 48));
  auto* show = named(new QPushButton("Go to the difference"), "Go to the difference");
  show->setShortcut(Qt::Key_F3);
  show->setToolTip("F3");
  auto* banner = new QFrame;
  setLook(banner, "notice");
  auto* top = new QHBoxLayout(banner);
  top->setContentsMargins(14, 6, 10, 6);
  top->addWidget(account_, 1);
  top->addWidget(show);
  auto* both = new QHBoxLayout;
  for (RunPane* pane : panes_) {
    both->addWidget(pane, 1);
    pane->changed.listen([this] { compare(); });
  }
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->addWidget(banner);
  layout->addLayout(both, 1);

  connect(show, &QPushButton::clicked, this, [this] { showDifference(); });
  // They move by the same amount, so the marked rows stay level.
  for (std::size_t side = 0; side < 2; ++side) {
    QScrollBar* bar = panes_[side]->scrollBar();
    QScrollBar* other = panes_[1 - side]->scrollBar();
    connect(bar, &QScrollBar::actionTriggered, other,
            [bar, other] { other->setValue(other->value() + bar->sliderPosition() - bar->value()); });
  }
}

void SideBySide::present(const LabBook& book) {
  const std::size_t other = book.current > 0 ? 0 : book.branches.size() - 1;
  show();
  raise();
  activateWindow();
  panes_[0]->offer(book, book.branch().filed ? book.current : other, book.branch().filed.has_value());
  panes_[1]->offer(book, book.current, false);
}

void SideBySide::compare() {
  const auto left = panes_[0]->run();
  const auto right = panes_[1]->run();
  const bool sameScenario = left && right && &left->plan == &right->plan;
  const auto divergence =
      left && right ? firstDivergence(*left, *right, sameScenario ? Likeness::Exact : Likeness::Flow) : std::nullopt;
  difference_ = divergence ? std::optional(divergence->message) : std::nullopt;
  for (RunPane* pane : panes_) pane->mark(difference_);
  if (divergence) {
    account_->setText(QString("They first differ at message %1. ").arg(divergence->message + 1) +
                      toQt(divergence->account));
  } else if (left && right) {
    account_->setText(sameScenario
                          ? "The two are the same, octet for octet. Choose another branch or scenario for either side."
                          : "The two have the same messages in the same order.");
  } else {
    account_->setText("Waiting for both runs.");
  }
  showDifference();
}

void SideBySide::showDifference() {
  for (RunPane* pane : panes_) pane->showMark();
}

}  // namespace pushlab::ui
