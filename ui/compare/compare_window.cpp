#include "ui/compare/compare_window.h"

#include <QBoxLayout>
#include <QEvent>
#include <QGraphicsView>
#include <QHeaderView>
#include <QLabel>
#include <QPointer>
#include <QProgressBar>
#include <QPushButton>
#include <QScrollArea>
#include <QShortcut>
#include <QTableWidget>
#include <QTimer>

#include "sessions/compare/comparison_text.h"
#include "sessions/support/printable.h"
#include "ui/compare/comparison_job.h"
#include "ui/compare/comparison_scene.h"
#include "ui/compare/request_form.h"
#include "ui/dialogs/save_dialog.h"
#include "ui/model/chart/decoder.h"
#include "ui/support/theme.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

class ChartsView final : public QGraphicsView {
 public:
  explicit ChartsView(const std::vector<Measurement>& runs) : runs_(runs) {
    setAccessibleName("Charts");
    setRenderHint(QPainter::Antialiasing);
    setFrameShape(QFrame::NoFrame);
    setFocusPolicy(Qt::NoFocus);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setMinimumSize(640, 440);
  }

  void redraw() {
    if (runs_.empty()) return;
    scene_ = std::make_unique<ComparisonScene>(runs_);
    scene_->layOut(viewport()->size());
    setScene(scene_.get());
  }

 private:
  void resizeEvent(QResizeEvent* event) override {
    if (scene_) scene_->layOut(viewport()->size());
    QGraphicsView::resizeEvent(event);
  }

  void changeEvent(QEvent* event) override {
    if (event->type() == QEvent::StyleChange) QTimer::singleShot(0, this, [this] { redraw(); });
    QGraphicsView::changeEvent(event);
  }

  void paintEvent(QPaintEvent* event) override {
    if (scene_) return QGraphicsView::paintEvent(event);
    QPainter painter(viewport());
    painter.setPen(theme().muted);
    painter.drawText(viewport()->rect(), Qt::AlignCenter,
                     "Tick the scenarios to compare, and press Run.\n"
                     "For a campaign, try 8000 subscribers and 2000 recipients.");
  }

  const std::vector<Measurement>& runs_;
  std::unique_ptr<ComparisonScene> scene_;
};

QString cellText(const Figure& figure, std::size_t run) {
  if (figure.cells[run].empty()) return "–";
  const auto count = figure.key.starts_with("sweep.") ? std::nullopt : parseInteger<std::uint64_t>(figure.cells[run]);
  return count ? grouped(*count) : toQt(printable(figure.cells[run], 40));
}

/// The first figure, the scenario's name, heads the columns.
void fill(QTableWidget& table, const std::vector<Measurement>& runs) {
  std::vector<Figure> figures = figuresOf(runs);
  std::erase_if(figures, [](const Figure& figure) { return figure.title.empty(); });
  table.setRowCount(static_cast<int>(figures.size()) - 1);
  table.setColumnCount(static_cast<int>(runs.size()));
  for (std::size_t i = 0; i < figures.size(); ++i) {
    const int row = static_cast<int>(i) - 1;
    if (i > 0) table.setVerticalHeaderItem(row, new QTableWidgetItem(toQt(printable(figures[i].title, 48))));
    for (std::size_t run = 0; run < runs.size(); ++run) {
      auto* cell = new QTableWidgetItem(cellText(figures[i], run));
      cell->setTextAlignment(Qt::AlignRight | Qt::AlignVCenter);
      const int column = static_cast<int>(run);
      i == 0 ? table.setHorizontalHeaderItem(column, cell) : table.setItem(row, column, cell);
    }
  }
}

class CompareWindow final : public QWidget {
 public:
  CompareWindow(NodeKinds kinds, Decoder& decoder, QWidget* parent)
      : QWidget(parent, Qt::Window), kinds_(kinds), decoder_(decoder), form_(new RequestForm(kinds)) {
    setWindowTitle("Compare – pushlab");
    setAccessibleName("Compare window");
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(0);
    layout->addWidget(makeControls());
    layout->addWidget(makeResults(), 1);
    fitToScreen(*this, parent->size());

    form_->submitted.listen([this] { start(); });
    connect(&poll_, &QTimer::timeout, this, [this] { poll(); });
    addShortcut("Ctrl+W", [this] { close(); });
    addShortcut("Ctrl+D", [] { applyTheme(!theme().dark); });
    addShortcut("Ctrl+1", [this] { tabs_->setCurrentIndex(0); });
    addShortcut("Ctrl+2", [this] { tabs_->setCurrentIndex(1); });
    stop("");
  }

 private:
  void closeEvent(QCloseEvent* /*event*/) override { cancel(); }

  void addShortcut(const char* keys, std::function<void()> command) {
    connect(new QShortcut(QKeySequence(keys), this), &QShortcut::activated, this, std::move(command));
  }

  QPushButton* makeButton(const QIcon& picture, const QString& title, const char* keys, std::function<void()> command) {
    auto* button = named(new QPushButton(picture, title), title);
    button->setToolTip(keys);
    button->setFocusPolicy(Qt::TabFocus);
    connect(button, &QPushButton::clicked, this, std::move(command));
    addShortcut(keys, [button] { button->click(); });
    return button;
  }

  QWidget* makeControls() {
    QPushButton* run = makeButton(icon("run", &Theme::onAccent), "Run", "Ctrl+R", [this] { start(); });
    setLook(run, "primary");
    cancel_ = makeButton(icon("close"), "Cancel", "Esc", [this] { cancel(); });
    auto* foot = new QGridLayout;
    foot->setContentsMargins(14, 4, 12, 12);
    foot->addWidget(status_, 0, 0, 1, 2);
    foot->addWidget(progress_, 1, 0, 1, 2);
    foot->addWidget(run, 2, 0);
    foot->addWidget(cancel_, 2, 1);
    foot->setColumnStretch(0, 1);

    auto* column = new QWidget;
    column->setFixedWidth(300);
    auto* layout = new QVBoxLayout(column);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->addWidget(scrolling(form_), 1);
    layout->addLayout(foot);
    QTimer::singleShot(0, run, [run] { run->setFocus(); });
    return column;
  }

  QWidget* makeResults() {
    table_->setEditTriggers(QAbstractItemView::NoEditTriggers);
    table_->setTabKeyNavigation(false);
    table_->setShowGrid(false);
    table_->setAlternatingRowColors(true);
    table_->verticalHeader()->setDefaultSectionSize(24);
    table_->horizontalHeader()->setDefaultSectionSize(170);
    tabs_->setTabToolTip(tabs_->addTab(charts_, "Charts"), "Ctrl+1");
    tabs_->setTabToolTip(tabs_->addTab(table_, "Figures"), "Ctrl+2");

    auto* buttons = new QHBoxLayout(saving_);
    buttons->setContentsMargins(0, 0, 8, 1);
    buttons->addWidget(makeButton(icon("export"), "Save CSV", "Ctrl+S", [this] { chooseCsvFile(); }));
    buttons->addWidget(makeButton(icon("export"), "Save chart", "Ctrl+Shift+S", [this] { chooseChartFile(); }));
    saving_->setEnabled(false);
    tabs_->setCornerWidget(saving_);

    auto* surface = new QWidget;
    setLook(surface, "surface");
    auto* layout = new QVBoxLayout(surface);
    layout->setContentsMargins(0, 6, 0, 0);
    layout->addWidget(tabs_);
    return surface;
  }

  void start() {
    form_->clearBlame();
    auto request = form_->read();
    if (!request) return stop(form_->blame(request.error()), "error");
    job_.emplace(std::move(*request), kinds_);
    cancel_->setEnabled(true);
    progress_->show();
    poll_.start(std::chrono::milliseconds(50));
    poll();
  }

  void cancel() {
    if (job_) stop(runs_.empty() ? "Cancelled." : "Cancelled. These are the earlier results.");
  }

  void stop(const QString& remark, const char* look = "muted") {
    job_.reset();
    poll_.stop();
    cancel_->setEnabled(false);
    progress_->hide();
    tell(remark, look);
  }

  void tell(const QString& remark, const char* look = "muted") {
    status_->setText(remark);
    setLook(status_, look);
  }

  void poll() {
    ComparisonJob::Outcome* outcome = job_->outcome();
    if (outcome == nullptr) {
      progress_->setValue(static_cast<int>(job_->progress() * progress_->maximum()));
      return tell(QString("Running: %1%").arg(100 * job_->progress(), 0, 'f', 0));
    }
    if (!*outcome) return stop(form_->blame(outcome->error()), "error");
    std::vector<Measurement> runs = std::move(**outcome);
    if (std::ranges::none_of(runs, [](const Measurement& run) { return run.unjudged != nullptr; }))
      return present(std::move(runs));
    poll_.stop();
    judge(std::move(runs));
  }

  void judge(std::vector<Measurement> runs) {
    std::vector<unsigned> series(runs.size());
    for (unsigned& number : series) number = decoder_.newSeries();
    const auto job = [&decoder = decoder_, series, unjudged = std::move(runs)] {
      std::vector<Measurement> judged = unjudged;
      for (std::size_t i = 0; i < judged.size(); ++i) {
        judged[i].judgeBy([&](const Trace& trace) -> Matcher {
          return [&decoder, frames = FrameSnapshot{series[i], trace}](const std::string& filter) {
            return decoder.matchHere(filter, frames, 0, frames.trace.frameCount());
          };
        });
      }
      return judged;
    };
    decoder_.post(job, [window = QPointer(this)](std::vector<Measurement> judged) {
      // The comparison may have been cancelled meanwhile, and another begun.
      if (window && window->job_ && !window->poll_.isActive()) window->present(std::move(judged));
    });
  }

  void present(std::vector<Measurement> runs) {
    runs_ = std::move(runs);
    charts_->redraw();
    fill(*table_, runs_);
    saving_->setEnabled(true);
    const auto failed = std::ranges::count_if(runs_, [](const Measurement& run) { return !run.report.passed(); });
    if (failed == 0) return stop(counted(runs_.size(), "run") + " passed.");
    stop(QString("%1 of %2 failed.").arg(failed).arg(counted(runs_.size(), "run")), "error");
  }

  void chooseCsvFile() {
    askWhereToSave(this, "Save CSV", "comparison", {"CSV (*.csv)"},
                   [this](const QString& path) { save(path, toCsv(runs_)); });
  }

  void chooseChartFile() {
    askWhereToSave(
        this, "Save chart", "comparison", {"SVG (*.svg)", "PNG (*.png)", "PDF (*.pdf)"}, [this](const QString& path) {
          const auto format = chartFormatOf(path.toStdString());
          format ? save(path, drawComparison(runs_, *format)) : tell("Not saved: " + toQt(format.error()), "error");
        });
  }

  void save(const QString& path, std::string content) {
    worker_.run([path, content = std::move(content)] { return saveFile(path, content); },
                [this, path](const Result<void>& saved) {
                  saved ? tell("Saved " + path) : tell("Not saved: " + toQt(saved.error()), "error");
                });
  }

  NodeKinds kinds_;
  Decoder& decoder_;
  std::vector<Measurement> runs_;
  std::optional<ComparisonJob> job_;
  RequestForm* form_;
  QPushButton* cancel_ = nullptr;
  QLabel* status_ = named(paragraph("muted"), "Comparison status");
  QProgressBar* progress_ = progressBar("Comparison progress");
  QTabWidget* tabs_ = named(new QTabWidget, "Results");
  ChartsView* charts_ = new ChartsView(runs_);
  QTableWidget* table_ = named(new QTableWidget, "Figures");
  QWidget* saving_ = new QWidget;
  QTimer poll_;
  Worker worker_;
};

}  // namespace

QWidget* makeCompareWindow(NodeKinds kinds, Decoder& decoder, QWidget* parent) {
  return new CompareWindow(kinds, decoder, parent);
}

}  // namespace pushlab::ui
