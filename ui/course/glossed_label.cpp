#include "ui/course/glossed_label.h"

#include <QEvent>
#include <QRegularExpression>
#include <QToolTip>

#include "sessions/glossary/glossary.h"
#include "sessions/support/markup.h"
#include "sessions/support/printable.h"
#include "ui/support/theme.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

/// Each term is a link to its place in the glossary, which looks like the text around it.
QString withTermLinks(std::string_view text, const QColor& colour) {
  QString html;
  std::size_t done = 0;
  for (const Mention& mention : mentionsIn(text)) {
    html += toQt(text.substr(done, mention.offset - done)).toHtmlEscaped();
    html += QString("<a href='%1' style='color:%2; text-decoration:none'>%3</a>")
                .arg(QString::number(mention.term - glossary().data()), colour.name(),
                     toQt(text.substr(mention.offset, mention.length)).toHtmlEscaped());
    done = mention.offset + mention.length;
  }
  return html + toQt(text.substr(done)).toHtmlEscaped();
}

QString htmlOfParagraph(const QString& paragraph, const QColor& colour) {
  QString html;
  for (const markup::Span& span : markup::parse(printable(paragraph.simplified().toStdString()))) {
    QString piece = withTermLinks(span.text, colour);
    if (span.code) piece = "<span style='font-family:\"" + fixedFont(12).family() + "\"'>" + piece + "</span>";
    if (span.italic) piece = "<i>" + piece + "</i>";
    html += span.bold ? "<span style='font-weight:600'>" + piece + "</span>" : piece;
  }
  return html;
}

}  // namespace

GlossedLabel::GlossedLabel(const char* look) {
  setLook(this, look);
  setTextFormat(Qt::RichText);
  setWordWrap(true);
  setMinimumWidth(1);
  setTextInteractionFlags(Qt::TextSelectableByMouse | Qt::LinksAccessibleByMouse);
  setFocusPolicy(Qt::NoFocus);
  setContextMenuPolicy(Qt::NoContextMenu);
  connect(this, &QLabel::linkHovered, this, [this](const QString& link) {
    if (link.isEmpty()) return QToolTip::hideText();
    const Term& term = glossary()[link.toUInt()];
    QToolTip::showText(QCursor::pos(),
                       QString("<b>%1</b>: %2<br>%3")
                           .arg(toQt(term.abbreviation).toHtmlEscaped(), toQt(term.expansion).toHtmlEscaped(),
                                toQt(term.meaning).toHtmlEscaped()),
                       this);
  });
}

void GlossedLabel::setProse(const std::string& text) {
  prose_ = text;
  render();
}

void GlossedLabel::setPlain(const std::string& text) {
  setProse(markup::escaped(toQt(text).simplified().toStdString()));
}

void GlossedLabel::changeEvent(QEvent* event) {
  QLabel::changeEvent(event);
  if (event->type() == QEvent::StyleChange) render();
}

void GlossedLabel::render() {
  static const QRegularExpression kEmptyLine("\\n\\s*\\n");
  const QColor& colour = property("look").toString() == "muted" ? theme().muted : theme().text;
  QString html;
  for (const QString& paragraph : toQt(prose_).split(kEmptyLine, Qt::SkipEmptyParts)) {
    html += QString("<p style='margin:%1px 0 0'>").arg(html.isEmpty() ? 0 : 14) + htmlOfParagraph(paragraph, colour) +
            "</p>";
  }
  setText(html);
}

}  // namespace pushlab::ui
