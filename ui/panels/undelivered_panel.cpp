#include <QBoxLayout>
#include <QLabel>
#include <QToolButton>

#include "ui/model/run/player.h"
#include "ui/panels/panels.h"
#include "ui/support/theme.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

class UndeliveredPanel final : public QWidget {
 public:
  UndeliveredPanel(ChartModel& chart, ChartSelection& selection, Judge& judge, Player& player)
      : chart_(chart), selection_(selection), judge_(judge), player_(player) {
    auto* strip = new QFrame;
    setLook(strip, "warning");
    auto* head = new QHBoxLayout;
    head->addWidget(heading_, 1);
    head->addWidget(next_);
    auto* lines = new QVBoxLayout(strip);
    lines->setContentsMargins(10, 4, 10, 6);
    lines->setSpacing(2);
    lines->addLayout(head);
    lines->addWidget(causes_);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(14, 0, 14, 8);
    layout->addWidget(strip);
    setLook(next_, "link");
    causes_->setTextFormat(Qt::RichText);
    causes_->setTextInteractionFlags(Qt::TextBrowserInteraction);
    connect(next_, &QToolButton::clicked, this, [this] {
      ++chosen_;
      present();
    });
    connect(causes_, &QLabel::linkActivated, this, [this](const QString& place) { reveal(place.toUInt()); });
    player.changed.listen([this] { present(); });
    hide();
  }

 private:
  const Undelivered* push() const {
    if (!judge_.verdict() || player_.activity() != Player::Activity::AtRest || chart_.isCapture()) return nullptr;
    const std::vector<Undelivered>& all = judge_.verdict()->undelivered;
    return all.empty() ? nullptr : &all[chosen_ % all.size()];
  }

  void present() {
    const Undelivered* shown = push();
    setVisible(shown != nullptr);
    if (shown == nullptr) return;
    const std::size_t count = judge_.verdict()->undelivered.size();
    heading_->setText(toQt(chart_.scenario().headings["Why it did not arrive"]) +
                      (chart_.hasCrowd() ? toQt("  ·  +" + shown->recipient)
                       : count > 1       ? "  ·  " + seconds(shown->submitted)
                                         : ""));
    next_->setText(QString("%1 of %2  ›").arg(chosen_ % count + 1).arg(count));
    next_->setVisible(count > 1);
    QStringList sentences;
    for (const Undelivered::Cause& cause : shown->causes) {
      const QString text = toQt(cause.sentence).toHtmlEscaped();
      sentences << (cause.frame == FrameId::None && !cause.happening
                        ? text
                        : QString("<a href='%1' style='text-decoration:none;color:%2'>")
                                  .arg(sentences.size())
                                  .arg(theme().accent.name()) +
                              text + "</a>");
    }
    causes_->setText("<ol style='margin:0 0 0 18px;-qt-list-indent:0'><li>" + sentences.join("<li>") + "</ol>");
    causes_->setAccessibleDescription(toQt(shown->reason()));
  }

  void reveal(std::size_t place) {
    if (push() == nullptr || place >= push()->causes.size()) return;
    const Undelivered::Cause& cause = push()->causes[place];
    if (cause.happening) {
      if (*cause.happening < chart_.trace().happenings().size()) selection_.selectHappening(*cause.happening);
    } else if (raw(cause.frame) <= chart_.trace().frameCount()) {
      selection_.select(cause.frame);
    }
  }

  ChartModel& chart_;
  ChartSelection& selection_;
  Judge& judge_;
  Player& player_;
  std::size_t chosen_ = 0;
  QLabel* heading_ = paragraph("section");
  QToolButton* next_ = named(new QToolButton, "Next push that did not arrive");
  QLabel* causes_ = named(paragraph("muted"), "Why it did not arrive");
};

}  // namespace

QWidget* makeUndeliveredPanel(ChartModel& chart, ChartSelection& selection, Judge& judge, Player& player) {
  return new UndeliveredPanel(chart, selection, judge, player);
}

}  // namespace pushlab::ui
