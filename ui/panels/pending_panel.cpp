#include <QHeaderView>
#include <QScrollBar>
#include <QTreeWidget>

#include "ui/model/chart/chart_selection.h"
#include "ui/panels/frame_list.h"
#include "ui/panels/panels.h"
#include "ui/panels/run_panel.h"
#include "ui/support/theme.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

constexpr std::size_t kMostEvents = 100;

class PendingPanel final : public RunPanel {
 public:
  PendingPanel(CurrentRun& run, ChartModel& chart, ChartSelection& selection) : RunPanel(run, chart) {
    list_->setHeaderLabels({"Event", "Where", "Due", "In", ""});
    list_->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
    fillWithFrameList(*this, list_, chart, selection);
  }

 private:
  bool isTransport(const PendingEvent& event) const {
    const Trace& trace = chart().trace();
    if (event.kind != PendingEvent::Kind::Frame || raw(event.origin.frame) > trace.frameCount()) return event.transport;
    return trace.frame(trace.journeyStart(event.origin.frame)).caption.role == Role::Transport;
  }

  void add(const PendingEvent& event) {
    const Trace& trace = chart().trace();
    const bool traced = event.origin.frame != FrameId::None && raw(event.origin.frame) <= trace.frameCount();
    const QString cause = traced ? trace.frame(trace.journeyStart(event.origin.frame)).caption.message : "";
    QString title = toQt(event.title);
    QString where = toQt(chart().lifelines().title(event.node));
    QString remark = "from the timeline";
    const char* picture = "waiting";
    if (event.kind == PendingEvent::Kind::Frame) {
      title = traced ? cause : "A frame";
      if (traced)
        where.prepend(toQt(chart().lifelines().title(run().plan()[trace.frame(event.origin.frame).from].node)) + " → ");
      remark = "in flight";
      picture = "send";
    } else if (event.kind == PendingEvent::Kind::Timer) {
      remark = traced ? "running since " + cause : "running";
      picture = "timer";
    }
    const QString gap = "    ";
    const QString wait = toQt(toString(event.due - run().session().now()));
    auto* item = new QTreeWidgetItem(list_, {title + gap, where + gap, seconds(event.due) + gap, wait + gap, remark});
    item->setIcon(0, icon(picture, event.background ? &Theme::muted : &Theme::accent));
    item->setData(0, Qt::UserRole, raw(event.origin.frame));
    item->setSizeHint(4, {1, 22});
    for (int column = event.background ? 0 : 4; column < 5; ++column) item->setForeground(column, theme().muted);
  }

  void refresh() override {
    const int scrolled = list_->verticalScrollBar()->value();
    list_->clear();
    const auto events = run().session().simulation().pending({chart().setup().subscriber, kMostEvents});
    for (const PendingEvent& event : events) {
      if (chart().setup().transport || !isTransport(event)) add(event);
    }
    if (list_->topLevelItemCount() == 0 || events.size() == kMostEvents) {
      auto* remark = new QTreeWidgetItem(list_, {events.size() == kMostEvents ? "More follow" : "Nothing is pending"});
      remark->setFlags(Qt::NoItemFlags);
    }
    list_->doItemsLayout();
    list_->verticalScrollBar()->setValue(scrolled);
  }

  QTreeWidget* list_ = named(new QTreeWidget, "Pending events");
};

}  // namespace

QWidget* makePendingPanel(CurrentRun& run, ChartModel& chart, ChartSelection& selection) {
  return new PendingPanel(run, chart, selection);
}

}  // namespace pushlab::ui
