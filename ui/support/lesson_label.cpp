#include "ui/support/lesson_label.h"

#include <QEvent>
#include <QToolTip>

#include "sessions/glossary/glossary.h"
#include "sessions/support/markup.h"
#include "ui/support/theme.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

QString lineFor(const Term& term) { return toQt(term.abbreviation + ": " + term.expansion + ". " + term.meaning); }

QString withLinkedTerms(std::string_view text, const QColor& ink) {
  QString html;
  std::size_t done = 0;
  for (const Mention& mention : mentionsIn(text)) {
    html += toQt(text.substr(done, mention.offset - done)).toHtmlEscaped() +
            QString("<a href='%1' style='text-decoration:none;color:%2'>")
                .arg(mention.term - glossary().data())
                .arg(ink.name()) +
            toQt(text.substr(mention.offset, mention.length)).toHtmlEscaped() + "</a>";
    done = mention.offset + mention.length;
  }
  html += toQt(text.substr(done)).toHtmlEscaped();
  return html.replace('\n', "<br>");
}

}  // namespace

QString abbreviationsIn(const QString& text) {
  QStringList lines;
  for (const Mention& mention : mentionsIn(text.toStdString())) lines << lineFor(*mention.term);
  lines.removeDuplicates();
  return lines.join('\n');
}

QString glossedHtml(std::string_view text, const QColor& ink) {
  QString html;
  for (const markup::Span& span : markup::parse(text)) {
    QString part = withLinkedTerms(span.text, ink);
    if (span.code) part = "<span style='font-family:\"" + fixedFont(12).family() + "\"'>" + part + "</span>";
    if (span.italic) part = "<i>" + part + "</i>";
    html += span.bold ? "<span style='font-weight:600'>" + part + "</span>" : part;
  }
  return html;
}

void glossOnHover(QLabel* label) {
  QObject::connect(label, &QLabel::linkHovered, label, [label](const QString& place) {
    QToolTip::showText(QCursor::pos(), place.isEmpty() ? "" : plainToolTip(lineFor(glossary()[place.toUInt()])), label);
  });
}

LessonLabel::LessonLabel(const char* look) {
  setLook(this, look);
  setTextFormat(Qt::RichText);
  setWordWrap(true);
  setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
  QSizePolicy policy = sizePolicy();
  policy.setHeightForWidth(true);
  setSizePolicy(policy);
  setAlignment(Qt::AlignLeft | Qt::AlignTop);
  setTextInteractionFlags(Qt::TextSelectableByMouse | Qt::LinksAccessibleByMouse);
  glossOnHover(this);
}

void LessonLabel::showPlain(const QString& text) { showMarkup(markup::escaped(text.toStdString())); }

void LessonLabel::showMarkup(std::string_view text) {
  markup_ = text;
  setText(glossedHtml(markup_, palette().color(foregroundRole())));
  setAccessibleDescription(toQt(markup::plain(markup_)));
  setHidden(markup_.empty());
}

/// The links have the colour of the text, which follows the theme.
void LessonLabel::changeEvent(QEvent* event) {
  if (event->type() == QEvent::PaletteChange && !markup_.empty()) showMarkup(std::string(markup_));
  QLabel::changeEvent(event);
}

}  // namespace pushlab::ui
