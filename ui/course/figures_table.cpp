#include "ui/course/figures_table.h"

#include "sessions/run/lab_session.h"
#include "sessions/support/printable.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

QString figuresRow(const QStringList& cells, const char* tag) {
  QString html = "<tr>";
  for (qsizetype i = 0; i < cells.size(); ++i) {
    html += QString("<%1 align='%2' style='padding:4px 0 4px %3px'>%4</%1>")
                .arg(tag, i == 0 ? "left" : "right", i == 0 ? "0" : "20", cells[i].toHtmlEscaped());
  }
  return html + "</tr>";
}

QStringList figuresOf(const Scenario& scenario, const Report& report) {
  return {toQt(printable(scenario.title, 80)),
          grouped(report.pushes.delivered) + " of " + grouped(report.pushes.submitted),
          report.latency ? QString::number(toSeconds(report.latency->p50), 'f', 2) + " s" : "–",
          grouped(report.radio.messages), grouped(report.hlrQueries)};
}

}  // namespace

FiguresTable::FiguresTable(NodeKinds kinds) : kinds_(kinds) {
  setAccessibleName("Figures");
  setTextFormat(Qt::RichText);
  setWordWrap(true);
  setLook(this, "figures");
}

void FiguresTable::present(const CourseItem& item) {
  const unsigned ticket = ++latest_;
  setVisible(item.kind == CourseItem::Kind::Comparison);
  if (item.kind != CourseItem::Kind::Comparison) return;
  setText("Running the scenarios…");
  const auto measure = [this, item, ticket]() -> Checked<QString> {
    constexpr std::uint64_t kSlice = 10'000;
    QString rows = figuresRow({"Scenario", "Delivered", "Median latency", "Radio messages", "HLR queries"}, "th");
    for (const std::string& source : item.sources) {
      const auto scenario = loadScenario(source, item.overrides, kinds_);
      if (!scenario) return std::unexpected(scenario.error());
      LabSession session(*scenario);
      do {
        if (latest_ != ticket) return QString();
      } while (!session.runSome(kSlice));
      rows += figuresRow(figuresOf(**scenario, session.report()), "td");
    }
    return "<table width='100%' cellspacing='0'>" + rows + "</table>";
  };
  worker_.run(measure, [this, ticket](const Checked<QString>& table) {
    if (latest_ == ticket) setText(table ? *table : toQt(table.error().toString()).toHtmlEscaped());
  });
}

}  // namespace pushlab::ui
