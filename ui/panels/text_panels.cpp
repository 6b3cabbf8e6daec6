#include <QBoxLayout>
#include <QLabel>
#include <QScrollArea>
#include <QShortcut>
#include <QToolButton>

#include "sessions/printable.h"
#include "sessions/trace/lesson_finder.h"
#include "ui/lab.h"
#include "ui/panels/panels.h"
#include "ui/support/theme.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

class HeaderPanel final : public QWidget {
 public:
  explicit HeaderPanel(Lab& lab) {
    auto* titleRow = new QHBoxLayout;
    titleRow->addWidget(title_, 1);
    titleRow->addWidget(source_, 0, Qt::AlignTop);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(16, 12, 16, 2);
    layout->setSpacing(4);
    layout->addLayout(titleRow);
    layout->addWidget(summary_);
    layout->addWidget(banner_);

    auto* dismiss = named(new QToolButton, "Dismiss");
    dismiss->setIcon(icon("close", &Theme::muted));
    auto* bannerRow = new QHBoxLayout(banner_);
    bannerRow->setContentsMargins(10, 2, 2, 2);
    bannerRow->addWidget(notice_, 1);
    bannerRow->addWidget(dismiss);
    banner_->hide();
    expiry_.setSingleShot(true);

    connect(dismiss, &QToolButton::clicked, banner_, &QWidget::hide);
    connect(&expiry_, &QTimer::timeout, banner_, &QWidget::hide);
    lab.opened.listen([this, &lab] { present(lab.scenario()); });
    lab.told.listen([this](Lab::Tone tone, const std::string& text) { tell(tone, text); });
    lab.refused.listen([this](const Mistake& mistake) { tell(Lab::Tone::Warning, mistake.toString()); });
  }

 private:
  void present(const Scenario& scenario) {
    title_->setText(toQt(printable(scenario.title, 120)));
    source_->setText(toQt(printable(scenario.source, 48)));
    source_->setVisible(!scenario.source.empty());
    summary_->setText(toQt(printable(toQt(scenario.summary).simplified().toStdString(), 600)));
    summary_->setVisible(!scenario.summary.empty());
    banner_->hide();
  }

  /// A warning stays until it is dismissed.
  void tell(Lab::Tone tone, const std::string& text) {
    notice_->setText(toQt(text));
    setLook(banner_, tone == Lab::Tone::Warning ? "warning" : "notice");
    banner_->show();
    expiry_.stop();
    if (tone == Lab::Tone::Notice) expiry_.start(std::chrono::seconds{8});
  }

  QLabel* title_ = named(paragraph("title"), "Scenario title");
  QLabel* source_ = plainLabel("chip");
  QLabel* summary_ = named(paragraph("muted"), "Scenario summary");
  QFrame* banner_ = new QFrame;
  QLabel* notice_ = named(paragraph(), "Notice");
  QTimer expiry_;
};

QString asSentence(QString clause) {
  return clause.isEmpty() ? clause : clause.replace(0, 1, clause.front().toUpper()) + ".";
}

QString remarkOn(const Frame& frame, const Caption& caption) {
  const QString again = caption.retransmission ? "It is sent again because no answer came in time. " : "";
  switch (frame.fate) {
    case Frame::Fate::Lost: return again + "The link lost this frame.";
    case Frame::Fate::Altered: return again + "This frame was altered on the link.";
    case Frame::Fate::Repeated: return again + "This is an extra copy, made by the link.";
    case Frame::Fate::Arrives: break;
  }
  return again.trimmed();
}

class LessonPanel final : public QWidget {
 public:
  explicit LessonPanel(Lab& lab) : lab_(lab) {
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(14, 13, 14, 8);
    layout->setSpacing(3);
    layout->addWidget(name_);
    layout->addWidget(route_);
    layout->addWidget(follow_, 0, Qt::AlignLeft);
    layout->addSpacing(5);
    layout->addWidget(remark_);
    layout->addWidget(text_);
    layout->addSpacing(3);
    layout->addWidget(clause_);
    layout->addStretch();

    setLook(follow_, "link");
    follow_->setToolTip("Show only this message's subscriber, or everyone again (Ctrl+L, or a double click)");
    follow_->hide();
    connect(follow_, &QToolButton::clicked, this, [this] { lab_.toggleFollow(); });
    connect(new QShortcut(QKeySequence("Ctrl+L"), this), &QShortcut::activated, follow_, &QToolButton::click);
    lab_.opened.listen([this] { finder_.emplace(lab_.scenario()); });
    lab_.selected.listen([this] { present(); });
    lab_.changed.listen([this] { presentRoute(); });
  }

 private:
  Frame namesake() const {
    const Trace& trace = lab_.trace();
    return trace.frame(lab_.filter().transport ? lab_.selection() : trace.journeyStart(lab_.selection()));
  }

  void present() {
    for (QLabel* label : {route_, remark_, clause_}) label->clear();
    if (lab_.selection() == FrameId::None) {
      name_->setText("No message yet");
      text_->setText("As the run goes on, this panel says why each message is sent.");
    } else {
      const Frame frame = namesake();
      const LessonEntry* lesson = finder_->find(lab_.trace(), frame.id);
      name_->setText(frame.caption.message);
      remark_->setText(remarkOn(lab_.trace().frame(lab_.selection()), frame.caption));
      text_->setText(lesson != nullptr ? toQt(lesson->text) : asSentence(frame.caption.reason));
      if (lesson != nullptr) clause_->setText(toQt(lesson->clause));
      presentRoute();
    }
    remark_->setVisible(!remark_->text().isEmpty());
    presentFollow();
  }

  void presentFollow() {
    const auto subscriber = lab_.selectedSubscriber();
    follow_->setVisible(lab_.hasCrowd() && (subscriber || lab_.filter().subscriber));
    if (lab_.filter().subscriber) {
      follow_->setText("Show everyone");
    } else if (subscriber) {
      follow_->setText("Follow +" + toQt(lab_.scenario().subscribers.msisdn(*subscriber).toString()));
    }
  }

  /// An arrow grows as its packet is passed on.
  void presentRoute() {
    if (!lab_.isOpen() || lab_.selection() == FrameId::None) return;
    const NetworkPlan& plan = lab_.plan();
    const Frame frame = lab_.trace().frame(lab_.selection());
    const auto row = lab_.selectedRow();
    const NodeId from = row ? lab_.rows()[*row].from : plan[frame.from].node;
    const NodeId to = row ? lab_.rows()[*row].to : plan[frame.to].node;
    route_->setText(toQt(plan[from].title + " → " + plan[to].title + "  ·  " + toString(namesake().caption.protocol)) +
                    QString("  ·  %1 s").arg(toSeconds(frame.sent), 0, 'f', 3));
  }

  Lab& lab_;
  std::optional<LessonFinder> finder_;
  QLabel* name_ = named(paragraph("heading"), "Message name");
  QLabel* route_ = paragraph("muted");
  QToolButton* follow_ = named(new QToolButton, "Follow or show everyone");
  QLabel* remark_ = paragraph("error");
  QLabel* text_ = named(paragraph(), "Lesson");
  QLabel* clause_ = named(paragraph("clause"), "Clause");
};

}  // namespace

QWidget* makeHeaderPanel(Lab& lab) { return new HeaderPanel(lab); }
QWidget* makeLessonPanel(Lab& lab) { return scrolling(new LessonPanel(lab)); }

}  // namespace pushlab::ui
