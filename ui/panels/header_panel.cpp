#include <QBoxLayout>
#include <QLabel>

#include "sessions/support/printable.h"
#include "ui/course/glossed_label.h"
#include "ui/model/run/current_run.h"
#include "ui/panels/panels.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

class HeaderPanel final : public QWidget {
 public:
  explicit HeaderPanel(CurrentRun& run) {
    auto* titleRow = new QHBoxLayout;
    titleRow->addWidget(title_, 1);
    titleRow->addWidget(source_, 0, Qt::AlignTop);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(16, 12, 16, 2);
    layout->setSpacing(4);
    layout->addLayout(titleRow);
    layout->addWidget(summary_);
    run.opened.listen([this, &run] { present(run.scenario()); });
  }

 private:
  void present(const Scenario& scenario) {
    title_->setText(toQt(printable(scenario.title, 120)));
    source_->setText(toQt(printable(scenario.source, 48)));
    source_->setVisible(!scenario.source.empty());
    summary_->setPlain(printable(toQt(scenario.summary).simplified().toStdString(), 600));
    summary_->setVisible(!scenario.summary.empty());
  }

  QLabel* title_ = named(paragraph("title"), "Scenario title");
  QLabel* source_ = plainLabel("chip");
  GlossedLabel* summary_ = named(new GlossedLabel("muted"), "Scenario summary");
};

}  // namespace

QWidget* makeHeaderPanel(CurrentRun& run) { return new HeaderPanel(run); }

}  // namespace pushlab::ui
