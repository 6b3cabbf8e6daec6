#include <QAction>
#include <QBoxLayout>
#include <QLineEdit>
#include <QListWidget>
#include <QPainter>
#include <QStyledItemDelegate>

#include <QTimer>
#include <atomic>

#include "sessions/course/taught_text.h"
#include "sessions/course/teaching_order.h"
#include "ui/model/opener.h"
#include "ui/model/run/current_run.h"
#include "ui/panels/panels.h"
#include "ui/support/theme.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

/// A topic's heading has no name.
constexpr int kNameRole = Qt::UserRole;
constexpr int kLibraryLine = 16;

class ItemPainter final : public QStyledItemDelegate {
 public:
  using QStyledItemDelegate::QStyledItemDelegate;

  QSize sizeHint(const QStyleOptionViewItem& /*option*/, const QModelIndex& index) const override {
    if (!index.data(kNameRole).isValid()) return {1, 24};
    return {1, 26 + kLibraryLine * static_cast<int>(titleLines(index).size())};
  }

  void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
    const auto draw = [&](const QString& text, const QFont& font, const QColor& colour, int top) {
      const QRect line(option.rect.left() + 8, option.rect.top() + top, option.rect.width() - 14, 16);
      painter->setFont(font);
      painter->setPen(colour);
      painter->drawText(line, Qt::AlignVCenter, QFontMetrics(font).elidedText(text, Qt::ElideRight, line.width()));
    };
    if (!index.data(kNameRole).isValid()) {
      return draw(index.data().toString(), interfaceFont(11, QFont::DemiBold), theme().muted, 5);
    }
    const bool selected = option.state.testFlag(QStyle::State_Selected);
    if (selected || option.state.testFlag(QStyle::State_MouseOver)) {
      painter->setRenderHint(QPainter::Antialiasing);
      painter->setPen(Qt::NoPen);
      painter->setBrush(selected ? theme().selection : theme().raised);
      painter->drawRoundedRect(option.rect.adjusted(0, 1, 0, -1), 6, 6);
    }
    int top = 5;
    for (const QString& line : titleLines(index)) {
      draw(line, titleFont(), selected ? theme().accent : theme().text, std::exchange(top, top + kLibraryLine));
    }
    draw(index.data(kNameRole).toString(), interfaceFont(11), theme().muted, top);
  }

 private:
  static QFont titleFont() { return interfaceFont(13, QFont::Medium); }

  /// One or two, of which the second may yet have to be cut short.
  QStringList titleLines(const QModelIndex& index) const {
    const int room = static_cast<QListWidget*>(parent())->viewport()->width() - 14;
    const QString title = index.data().toString();
    const QFontMetrics metrics(titleFont());
    qsizetype end = title.size();
    while (end > 0 && metrics.horizontalAdvance(title.first(end)) > room) end = title.lastIndexOf(' ', end - 1);
    if (end <= 0 || end == title.size()) return {title};
    return {title.first(end), title.mid(end + 1)};
  }
};

bool hasEveryWord(const QString& text, const QStringList& words) {
  return std::ranges::all_of(words, [&](const QString& word) { return text.contains(word, Qt::CaseInsensitive); });
}

QString descriptionOf(const TaughtScenario& item) {
  return toQt(item.name + " " + item.family + " " + item.topic + " " + item.title + " " + item.source + " " +
              item.summary);
}

class LibraryPanel final : public QWidget {
 public:
  LibraryPanel(NodeKinds kinds, CurrentRun& run, Opener& opener) : kinds_(kinds), run_(run), opener_(opener) {
    search_->setPlaceholderText("Search procedures");
    search_->addAction(icon("search", &Theme::muted), QLineEdit::LeadingPosition);
    list_->setItemDelegate(new ItemPainter(list_));
    list_->setMouseTracking(true);
    list_->setResizeMode(QListView::Adjust);
    list_->setWordWrap(true);
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list_->setVerticalScrollMode(QAbstractItemView::ScrollPerPixel);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(8, 8, 8, 0);
    layout->setSpacing(4);
    layout->addWidget(search_);
    layout->addWidget(list_);
    setFocusProxy(search_);
    fill();

    connect(search_, &QLineEdit::textChanged, this, [this] { fill(); });
    connect(search_, &QLineEdit::returnPressed, this, [this] {
      const std::string typed = search_->text().trimmed().toStdString();
      findTaught(typed) != nullptr ? opener_.open({.scenario = typed}) : openItem(list_->item(1));
    });
    connect(list_, &QListWidget::itemClicked, this, [this](const QListWidgetItem* item) { openItem(item); });
    connect(list_, &QListWidget::itemActivated, this, [this](const QListWidgetItem* item) { openItem(item); });
    opener.opened.listen([this] { markOpenScenario(); });
  }

  ~LibraryPanel() override { isClosing_ = true; }

 private:
  /// A scenario that only its lesson leads to comes after those that are about the words, and the more
  /// often the lesson has the first word, the sooner.
  void fill() {
    list_->clear();
    const QStringList words = search_->text().split(' ', Qt::SkipEmptyParts);
    std::vector<const TaughtScenario*> byLesson;
    std::string_view topic;
    for (const TaughtScenario& scenario : teachingOrder()) {
      if (hasEveryWord(descriptionOf(scenario), words)) {
        if (std::exchange(topic, scenario.topic) != scenario.topic) addHeading(toQt(topic).toUpper());
        addScenario(scenario);
      } else if (hasEveryWord(descriptionOf(scenario) + " " + lessons_.value(toQt(scenario.name)), words)) {
        byLesson.push_back(&scenario);
      }
    }
    std::ranges::stable_sort(byLesson, std::greater{}, [&](const TaughtScenario* scenario) {
      return lessons_.value(toQt(scenario->name)).count(words.front(), Qt::CaseInsensitive);
    });
    if (!byLesson.empty()) addHeading("IN THE MESSAGES OR THE LESSON");
    for (const TaughtScenario* scenario : byLesson) addScenario(*scenario);
    if (list_->count() == 0) addHeading(lessons_.isEmpty() ? "Searching the lessons…" : "No procedure matches");
    if (words.isEmpty()) return markOpenScenario();
    readLessons();
  }

  /// It takes a run of each scenario, so it waits for the first search.
  void readLessons() {
    if (std::exchange(hasAskedForLessons_, true)) return;
    worker_.run(
        [this] {
          QHash<QString, QString> lessons;
          for (const TaughtScenario& item : teachingOrder()) {
            if (isClosing_) break;
            if (const auto read = loadScenario(item.name, {}, kinds_))
              lessons[toQt(item.name)] = toQt(taughtText(*read));
          }
          return lessons;
        },
        [this](const QHash<QString, QString>& lessons) {
          lessons_ = lessons;
          if (!search_->text().isEmpty()) fill();
        });
  }

  void addScenario(const TaughtScenario& scenario) {
    auto* item = new QListWidgetItem(toQt(scenario.title), list_);
    item->setData(kNameRole, toQt(scenario.name));
    item->setData(Qt::AccessibleDescriptionRole, toQt(scenario.name));
    item->setToolTip(plainToolTip(toQt(scenario.title + "\n" + scenario.source + "\n\n" + scenario.summary)));
  }

  void addHeading(const QString& text) { (new QListWidgetItem(text, list_))->setFlags(Qt::NoItemFlags); }

  void markOpenScenario() {
    const bool bundled = run_.isOpen() && !run_.scenario().origin.folder;
    const QString name = bundled ? toQt(run_.scenario().origin.name) : QString();
    QListWidgetItem* item = nullptr;
    for (int row = 0; bundled && row < list_->count(); ++row) {
      if (list_->item(row)->data(kNameRole).toString() == name) item = list_->item(row);
    }
    if (item == list_->currentItem()) return;
    list_->setCurrentItem(item);
    // The list may be about to change its size, if a capture was on show.
    QTimer::singleShot(0, list_, [this] { list_->scrollToItem(list_->currentItem()); });
  }

  void openItem(const QListWidgetItem* item) {
    if (item == nullptr || !item->data(kNameRole).isValid()) return;
    opener_.open({.scenario = item->data(kNameRole).toString().toStdString()});
  }

  NodeKinds kinds_;
  CurrentRun& run_;
  Opener& opener_;
  /// By name. It is empty until they have been read.
  QHash<QString, QString> lessons_;
  bool hasAskedForLessons_ = false;
  std::atomic<bool> isClosing_ = false;
  QLineEdit* search_ = named(new QLineEdit, "Search procedures");
  QListWidget* list_ = named(new QListWidget, "Procedures");
  Worker worker_;
};

}  // namespace

QWidget* makeLibraryPanel(CurrentRun& run, Opener& opener) { return new LibraryPanel(opener.kinds(), run, opener); }

}  // namespace pushlab::ui
