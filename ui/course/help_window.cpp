#include "ui/course/help_window.h"

#include <QBoxLayout>
#include <QLineEdit>
#include <QListWidget>
#include <QPushButton>
#include <QShortcut>

#include "sessions/glossary/glossary.h"
#include "ui/course/course_parts.h"
#include "ui/course/manual_view.h"
#include "ui/support/theme.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

QLineEdit* helpSearchField(const QString& name) {
  auto* field = named(new QLineEdit, name);
  field->setPlaceholderText(name);
  field->addAction(icon("search", &Theme::muted), QLineEdit::LeadingPosition);
  return field;
}

class ManualTab final : public QWidget {
 public:
  ManualTab() {
    setLook(pages_, "choices");
    pages_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    for (const ManualPage& page : manualPages()) pages_->addItem(page.title);
    search_->setToolTip("Lists the pages that have these words. Enter goes to the next place.");
    back_->setShortcut(QKeySequence("Alt+Left"));
    auto* side = new QWidget;
    side->setFixedWidth(270);
    auto* rows = new QVBoxLayout(side);
    rows->addWidget(search_);
    rows->addWidget(pages_, 1);
    rows->addWidget(back_);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(0);
    layout->addWidget(side);
    layout->addWidget(view_, 1);
    setFocusProxy(search_);

    connect(search_, &QLineEdit::textChanged, this, [this] { thinOut(); });
    connect(search_, &QLineEdit::returnPressed, this, [this] { findNext(); });
    connect(pages_, &QListWidget::currentRowChanged, this, [this](int row) {
      if (row < 0 || pageAt(row).file == view_->file()) return;
      view_->follow(pageAt(row).file);
      view_->moveCursor(QTextCursor::Start);
      if (!search_->text().isEmpty()) view_->find(search_->text());
    });
    view_->turned.listen([this] {
      const auto page = std::ranges::find(manualPages(), view_->file(), &ManualPage::file);
      pages_->setCurrentRow(static_cast<int>(page - manualPages().begin()));
      back_->setEnabled(view_->canGoBack());
    });
    pages_->setCurrentRow(0);
  }

 private:
  static const ManualPage& pageAt(int row) { return manualPages()[static_cast<std::size_t>(row)]; }

  void thinOut() {
    for (int row = 0; row < pages_->count(); ++row) {
      pages_->setRowHidden(row, !pageAt(row).markdown.simplified().contains(search_->text(), Qt::CaseInsensitive));
    }
  }

  void findNext() {
    if (view_->find(search_->text())) return;
    for (int step = 1; step < pages_->count(); ++step) {
      const int row = (pages_->currentRow() + step) % pages_->count();
      if (!pages_->isRowHidden(row)) return pages_->setCurrentRow(row);
    }
    view_->moveCursor(QTextCursor::Start);
    view_->find(search_->text());
  }

  QLineEdit* search_ = helpSearchField("Search the manual");
  QListWidget* pages_ = named(new QListWidget, "Pages");
  ManualView* view_ = named(new ManualView, "Manual page");
  QPushButton* back_ = pageButton("Back", "outlined", [this] { view_->goBack(); });
};

class GlossaryTab final : public QWidget {
 public:
  GlossaryTab() {
    setLook(terms_, "page");
    terms_->document()->setDocumentMargin(14);
    auto* top = new QHBoxLayout;
    top->setContentsMargins(10, 10, 10, 4);
    top->addWidget(search_);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->addLayout(top);
    layout->addWidget(terms_, 1);
    setFocusProxy(search_);
    connect(search_, &QLineEdit::textChanged, this, [this] { fill(); });
    fill();
  }

 private:
  /// The term itself comes first, then those that have it in their abbreviation, and then those that speak of it.
  void fill() {
    const QString wanted = search_->text().trimmed();
    const auto has = [&](const std::string& text) { return toQt(text).contains(wanted, Qt::CaseInsensitive); };
    std::array<QString, 3> ranks;
    for (const Term& term : glossary()) {
      if (!has(term.abbreviation) && !has(term.expansion) && !has(term.meaning)) continue;
      const QString name = toQt(term.abbreviation);
      ranks[name.compare(wanted, Qt::CaseInsensitive) == 0 ? 0
            : has(term.abbreviation)                       ? 1
                                                           : 2] +=
          QString("<tr><td width='130'><b>%1</b></td><td><span style='font-weight:500'>%2</span><br>%3</td></tr>")
              .arg(name.toHtmlEscaped(), toQt(term.expansion).toHtmlEscaped(), toQt(term.meaning).toHtmlEscaped());
    }
    const QString rows = ranks[0] + ranks[1] + ranks[2];
    terms_->setHtml(rows.isEmpty() ? "No term matches." : "<table cellpadding='6'>" + rows + "</table>");
  }

  QLineEdit* search_ = helpSearchField("Search the glossary");
  QTextBrowser* terms_ = named(new QTextBrowser, "Terms");
};

}  // namespace

HelpWindow::HelpWindow(QWidget* parent) : QWidget(parent, Qt::Window) {
  setWindowTitle("Help – pushlab");
  setAccessibleName("Help");
  tabs_->addTab(new ManualTab, "Manual");
  tabs_->addTab(new GlossaryTab, "Glossary");
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->addWidget(tabs_);
  const auto addKey = [this](const char* key, std::function<void()> run) {
    connect(new QShortcut(QKeySequence(key), this), &QShortcut::activated, this, std::move(run));
  };
  for (const char* key : {"Esc", "Ctrl+W"}) addKey(key, [this] { close(); });
  addKey("F1", [this] { showManual(); });
  addKey("Ctrl+F1", [this] { showGlossary(); });
  addKey("Ctrl+F", [this] { tabs_->currentWidget()->setFocus(); });
  addKey("Ctrl+D", [] { applyTheme(!theme().dark); });
  fitToScreen(*this, {1160, 820});
}

void HelpWindow::showTab(int index) {
  tabs_->setCurrentIndex(index);
  show();
  raise();
  activateWindow();
  tabs_->currentWidget()->setFocus();
}

}  // namespace pushlab::ui
