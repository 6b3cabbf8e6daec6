#include "ui/machines/presented_machine.h"

#include <QBoxLayout>
#include <QLabel>

#include "sessions/support/printable.h"
#include "ui/machines/machine_view.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {

PresentedMachine::PresentedMachine(ChartModel& chart)
    : chart_(chart),
      follower_(chart),
      title_(named(paragraph("muted"), "Presented machine")),
      view_(named(new MachineView, "Presented diagram")) {
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->addWidget(title_);
  layout->addWidget(view_, 1);
  view_->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  view_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  view_->setFocusPolicy(Qt::NoFocus);
  setAttribute(Qt::WA_TransparentForMouseEvents);
  chart.retraced.listen([this] { follower_.forgetTrace(); });
}

void PresentedMachine::showRow(std::optional<std::size_t> row) {
  constexpr double kUnmagnifiedScreen = 600;
  if (!isVisible()) return;
  view_->magnify(std::max(1.0, window()->height() / kUnmagnifiedScreen));
  const auto shown = follower_.follow(row, row ? happeningsBefore(chart_.trace(), chart_.rows()[*row].frame) : 0);
  title_->clear();
  if (!shown) return view_->showOnly("No state machine has moved yet.");
  title_->setText(toQt(printable(chart_.lifelines().title(shown->which.node), 40)) + "  ·  " + toQt(shown->spec->name));
  view_->present(*shown->spec, shown->marks());
}

}  // namespace pushlab::ui
