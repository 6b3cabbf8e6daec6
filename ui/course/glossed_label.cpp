#include "ui/course/glossed_label.h"

#include <QEvent>
#include <QRegularExpression>

#include "sessions/support/markup.h"
#include "sessions/support/printable.h"
#include "ui/support/lesson_label.h"
#include "ui/support/theme.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {

GlossedLabel::GlossedLabel(const char* look) {
  setLook(this, look);
  setTextFormat(Qt::RichText);
  setWordWrap(true);
  setMinimumWidth(1);
  setTextInteractionFlags(Qt::TextSelectableByMouse | Qt::LinksAccessibleByMouse);
  setFocusPolicy(Qt::NoFocus);
  setContextMenuPolicy(Qt::NoContextMenu);
  glossOnHover(this);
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
    html += QString("<p style='margin:%1px 0 0'>").arg(html.isEmpty() ? 0 : 14) +
            glossedHtml(printable(paragraph.simplified().toStdString()), colour) + "</p>";
  }
  setText(html);
}

}  // namespace pushlab::ui
