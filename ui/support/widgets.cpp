#include "ui/support/widgets.h"

#include <QLabel>
#include <QLocale>
#include <QScrollArea>
#include <QStyle>

namespace pushlab::ui {

void setLook(QWidget* widget, const char* look) {
  if (widget->property("look").toString() == look) return;
  widget->setProperty("look", look);
  widget->setAttribute(Qt::WA_StyledBackground);
  if (widget->testAttribute(Qt::WA_WState_Polished)) {
    widget->style()->unpolish(widget);
    widget->style()->polish(widget);
  }
}

QLabel* plainLabel(const char* look, const QString& text) {
  auto* label = new QLabel;
  label->setTextFormat(Qt::PlainText);
  label->setText(text);
  setLook(label, look);
  return label;
}

QLabel* paragraph(const char* look) {
  QLabel* label = plainLabel(look);
  label->setWordWrap(true);
  label->setMinimumWidth(1);
  label->setTextInteractionFlags(Qt::TextSelectableByMouse);
  label->setFocusPolicy(Qt::NoFocus);
  return label;
}

QString plainToolTip(const QString& text) {
  return text.isEmpty() ? text : "<p style='white-space:pre-wrap'>" + text.toHtmlEscaped() + "</p>";
}

QScrollArea* scrolling(QWidget* content) {
  auto* area = new QScrollArea;
  area->setWidgetResizable(true);
  area->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  area->setFocusPolicy(Qt::NoFocus);
  area->setWidget(content);
  return area;
}

QString counted(std::uint64_t count, const char* noun) {
  return QLocale(QLocale::English).toString(qulonglong{count}) + " " + noun + (count == 1 ? "" : "s");
}

}  // namespace pushlab::ui
