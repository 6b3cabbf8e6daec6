#include <QAction>
#include <QBoxLayout>
#include <QLineEdit>
#include <QListWidget>
#include <QPainter>
#include <QStyledItemDelegate>

#include <QTimer>
#include "ui/model/opener.h"
#include "ui/model/run/current_run.h"
#include "ui/panels/panels.h"
#include "ui/support/theme.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

/// A family's heading has no title.
constexpr int kTitleRole = Qt::UserRole;

class ItemPainter final : public QStyledItemDelegate {
 public:
  using QStyledItemDelegate::QStyledItemDelegate;

  QSize sizeHint(const QStyleOptionViewItem& /*option*/, const QModelIndex& index) const override {
    return {1, index.data(kTitleRole).isValid() ? 42 : 24};
  }

  void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
    const auto draw = [&](int role, const QFont& font, const QColor& colour, int top) {
      const QRect line(option.rect.left() + 8, option.rect.top() + top, option.rect.width() - 14, 16);
      painter->setFont(font);
      painter->setPen(colour);
      painter->drawText(line, Qt::AlignVCenter,
                        QFontMetrics(font).elidedText(index.data(role).toString(), Qt::ElideRight, line.width()));
    };
    if (!index.data(kTitleRole).isValid()) {
      return draw(Qt::DisplayRole, interfaceFont(11, QFont::DemiBold), theme().muted, 5);
    }
    const bool selected = option.state.testFlag(QStyle::State_Selected);
    if (selected || option.state.testFlag(QStyle::State_MouseOver)) {
      painter->setRenderHint(QPainter::Antialiasing);
      painter->setPen(Qt::NoPen);
      painter->setBrush(selected ? theme().selection : theme().raised);
      painter->drawRoundedRect(option.rect.adjusted(0, 1, 0, -1), 6, 6);
    }
    draw(Qt::DisplayRole, interfaceFont(13, QFont::Medium), selected ? theme().accent : theme().text, 5);
    draw(kTitleRole, interfaceFont(11), theme().muted, 21);
  }
};

bool mentions(const LibraryItem& item, const QStringList& words) {
  const QString text = toQt(item.name + " " + item.family + " " + item.title + " " + item.source + " " + item.summary);
  return std::ranges::all_of(words, [&](const QString& word) { return text.contains(word, Qt::CaseInsensitive); });
}

class LibraryPanel final : public QWidget {
 public:
  LibraryPanel(CurrentRun& run, Opener& opener) : run_(run), opener_(opener) {
    search_->setPlaceholderText("Search procedures");
    search_->addAction(icon("search", &Theme::muted), QLineEdit::LeadingPosition);
    list_->setItemDelegate(new ItemPainter(list_));
    list_->setMouseTracking(true);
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
    connect(search_, &QLineEdit::returnPressed, this, [this] { openItem(list_->item(1)); });
    connect(list_, &QListWidget::itemClicked, this, [this](const QListWidgetItem* item) { openItem(item); });
    connect(list_, &QListWidget::itemActivated, this, [this](const QListWidgetItem* item) { openItem(item); });
    opener.opened.listen([this] { markOpenScenario(); });
  }

 private:
  void fill() {
    list_->clear();
    const QStringList words = search_->text().split(' ', Qt::SkipEmptyParts);
    std::string_view family;
    for (const LibraryItem& scenario : scenarios_) {
      if (!mentions(scenario, words)) continue;
      if (std::exchange(family, scenario.family) != scenario.family) addHeading(toQt(family).toUpper());
      auto* item = new QListWidgetItem(toQt(scenario.name), list_);
      item->setData(kTitleRole, toQt(scenario.title));
      item->setData(Qt::AccessibleDescriptionRole, toQt(scenario.title));
      item->setToolTip(plainToolTip(toQt(scenario.title + "\n" + scenario.source + "\n\n" + scenario.summary)));
    }
    if (list_->count() == 0) addHeading("No procedure matches");
    markOpenScenario();
  }

  void addHeading(const QString& text) { (new QListWidgetItem(text, list_))->setFlags(Qt::NoItemFlags); }

  void markOpenScenario() {
    const bool bundled = run_.isOpen() && !run_.scenario().origin.folder;
    const QString name = bundled ? toQt(run_.scenario().origin.name) : QString();
    QListWidgetItem* item = list_->findItems(name, Qt::MatchExactly).value(0);
    if (item == list_->currentItem()) return;
    list_->setCurrentItem(item);
    // The list may be about to change its size, if a capture was on show.
    QTimer::singleShot(0, list_, [this] { list_->scrollToItem(list_->currentItem()); });
  }

  void openItem(const QListWidgetItem* item) {
    if (item != nullptr && item->data(kTitleRole).isValid()) opener_.open({.scenario = item->text().toStdString()});
  }

  CurrentRun& run_;
  Opener& opener_;
  std::vector<LibraryItem> scenarios_ = bundledScenarios();
  QLineEdit* search_ = named(new QLineEdit, "Search procedures");
  QListWidget* list_ = named(new QListWidget, "Procedures");
};

}  // namespace

QWidget* makeLibraryPanel(CurrentRun& run, Opener& opener) { return new LibraryPanel(run, opener); }

}  // namespace pushlab::ui
