#include "ui/course/manual_view.h"

#include <QAbstractTextDocumentLayout>
#include <QDesktopServices>
#include <QRegularExpression>
#include <QScrollBar>
#include <QTextBlock>
#include <QTextTable>

#include "emulators/base/embedded_file.h"
#include "ui/support/theme.h"
#include "ui/support/widgets.h"

namespace pushlab {
EmbeddedFiles manualFiles();
EmbeddedFiles manualPictureFiles();
}  // namespace pushlab

namespace pushlab::ui {
namespace {

constexpr int kManualMargin = 24;

/// As a forge makes it.
QString anchorOf(const QString& heading) {
  static const QRegularExpression kDropped("[^\\w\\- ]");
  return heading.toLower().remove(kDropped).replace(' ', '-');
}

/// A change of format splits and joins the fragments, so they are listed first.
std::vector<QTextCursor> fragmentsOf(QTextDocument& document) {
  std::vector<QTextCursor> fragments;
  for (QTextBlock block = document.begin(); block.isValid(); block = block.next()) {
    for (auto part = block.begin(); !part.atEnd(); ++part) {
      const QTextCharFormat format = part.fragment().charFormat();
      if (!format.isImageFormat() && !format.isAnchor() && !format.fontFixedPitch()) continue;
      QTextCursor& cursor = fragments.emplace_back(&document);
      cursor.setPosition(part.fragment().position());
      cursor.setPosition(part.fragment().position() + part.fragment().length(), QTextCursor::KeepAnchor);
    }
  }
  return fragments;
}

void styleTable(QTextTable& table) {
  QTextTableFormat format = table.format();
  format.setBorderCollapse(true);
  format.setBorder(1);
  format.setBorderStyle(QTextFrameFormat::BorderStyle_Solid);
  format.setBorderBrush(theme().border);
  format.setCellSpacing(0);
  format.setCellPadding(5);
  format.setTopMargin(6);
  format.setBottomMargin(10);
  table.setFormat(format);
}

void styleBlock(const QTextBlock& block) {
  QTextBlockFormat format = block.blockFormat();
  QTextCursor cursor(block);
  if (format.headingLevel() > 0) {
    format.setTopMargin(format.headingLevel() == 1 ? 0 : 22);
    format.setBottomMargin(8);
  } else if (format.hasProperty(QTextFormat::BlockCodeLanguage)) {
    format.setBackground(theme().raised);
    format.setNonBreakableLines(false);
    QTextCharFormat code;
    code.setFont(fixedFont(12));
    cursor.movePosition(QTextCursor::EndOfBlock, QTextCursor::KeepAnchor);
    cursor.mergeCharFormat(code);
  } else if (cursor.currentTable() == nullptr) {
    format.setTopMargin(block.textList() != nullptr ? 4 : 9);
    format.setBottomMargin(block.textList() != nullptr ? 4 : 9);
  } else {
    return;
  }
  cursor.setBlockFormat(format);
}

}  // namespace

const std::vector<ManualPage>& manualPages() {
  static const std::vector<ManualPage> kPages = [] {
    std::vector<ManualPage> pages;
    for (const EmbeddedFile& file : manualFiles()) {
      const QString markdown = toQt(file.content);
      pages.push_back({toQt(file.path), markdown.section('\n', 0, 0).mid(2), markdown});
    }
    const QStringList first{"guide.md", "teaching.md", "console.md", "time-machine.md", "scenarios.md"};
    std::ranges::sort(pages, {}, [&](const ManualPage& page) {
      return std::pair(first.contains(page.file) ? first.indexOf(page.file) : first.size(), page.title);
    });
    return pages;
  }();
  return kPages;
}

ManualView::ManualView() {
  setOpenLinks(false);
  setLook(this, "page");
  connect(this, &QTextBrowser::anchorClicked, this, [this](const QUrl& link) {
    link.scheme().startsWith("http") ? QDesktopServices::openUrl(link) : follow(link);
  });
}

bool ManualView::follow(const QUrl& link) {
  const QString file = link.path().isEmpty() ? file_ : link.path();
  if (!std::ranges::contains(manualPages(), file, &ManualPage::file)) return false;
  if (!file_.isEmpty()) trail_.emplace_back(file_, verticalScrollBar()->value());
  if (file != file_) load(file);
  verticalScrollBar()->setValue(0);
  turned();
  return !link.hasFragment() || scrollToHeading(link.fragment());
}

void ManualView::goBack() {
  if (trail_.empty()) return;
  const auto [file, scrolled] = trail_.back();
  trail_.pop_back();
  if (file != file_) load(file);
  verticalScrollBar()->setValue(scrolled);
  turned();
}

void ManualView::load(const QString& file) {
  file_ = file;
  // Otherwise the page is laid out again for each cell of each table.
  document()->setLayoutEnabled(false);
  document()->setDefaultFont(literalFont(14));
  // Words in angle brackets are placeholders, and not tags.
  document()->setMarkdown(std::ranges::find(manualPages(), file, &ManualPage::file)->markdown,
                          {QTextDocument::MarkdownDialectGitHub, QTextDocument::MarkdownNoHTML});
  document()->setDocumentMargin(kManualMargin);
  restyle();
  fitPictures();
  document()->setLayoutEnabled(true);
  // This finishes the layout, which a scroll position needs.
  document()->documentLayout()->blockBoundingRect(document()->lastBlock());
}

void ManualView::restyle() {
  QTextCursor whole(document());
  whole.beginEditBlock();
  for (QTextFrame* frame : document()->rootFrame()->childFrames()) {
    if (auto* table = qobject_cast<QTextTable*>(frame)) styleTable(*table);
  }
  for (QTextBlock block = document()->begin(); block.isValid(); block = block.next()) styleBlock(block);
  for (QTextCursor& fragment : fragmentsOf(*document())) {
    QTextCharFormat format;
    if (fragment.charFormat().isAnchor()) format.setForeground(theme().accent);
    if (fragment.charFormat().fontFixedPitch() && fragment.blockFormat().headingLevel() == 0) {
      format.setFontFamilies({fixedFont(12).family()});
      format.setProperty(QTextFormat::FontPixelSize, 12);
    }
    fragment.mergeCharFormat(format);
  }
  whole.endEditBlock();
}

void ManualView::fitPictures() {
  const int room = width() - 2 * kManualMargin - 64;
  for (QTextCursor& fragment : fragmentsOf(*document())) {
    QTextImageFormat format = fragment.charFormat().toImageFormat();
    if (!format.isValid()) continue;
    const auto picture = loadResource(QTextDocument::ImageResource, format.name()).value<QImage>();
    const int shown = std::min(room, picture.width());
    if (picture.isNull() || shown <= 0) continue;
    // The document's own scaling drops pixels, which makes a screenshot's text unreadable.
    QImage scaled = picture.scaledToWidth(qRound(shown * devicePixelRatioF()), Qt::SmoothTransformation);
    scaled.setDevicePixelRatio(devicePixelRatioF());
    document()->addResource(QTextDocument::ImageResource, format.name(), scaled);
    format.setWidth(shown);
    fragment.setCharFormat(format);
  }
}

bool ManualView::scrollToHeading(const QString& anchor) {
  for (QTextBlock block = document()->begin(); block.isValid(); block = block.next()) {
    if (block.blockFormat().headingLevel() == 0 || anchorOf(block.text()) != anchor) continue;
    verticalScrollBar()->setValue(static_cast<int>(document()->documentLayout()->blockBoundingRect(block).top()) - 8);
    return true;
  }
  return false;
}

QVariant ManualView::loadResource(int /*type*/, const QUrl& name) {
  for (const EmbeddedFile& file : manualPictureFiles()) {
    if (toQt(file.path) == name.path()) return QImage::fromData(QByteArrayView(file.content));
  }
  return {};
}

void ManualView::changeEvent(QEvent* event) {
  QTextBrowser::changeEvent(event);
  if (event->type() == QEvent::StyleChange && !file_.isEmpty()) restyle();
}

void ManualView::resizeEvent(QResizeEvent* event) {
  QTextBrowser::resizeEvent(event);
  fitPictures();
}

}  // namespace pushlab::ui
