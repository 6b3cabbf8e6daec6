#pragma once

#include <QRect>

#include "ui/model/run/loss_explorer.h"
#include "ui/support/theme.h"

class QPainter;

// Each kind of harm has a shape and a sign of its own, so that colour is never the only cue.
namespace pushlab::ui {

inline constexpr int kHarmMarkSize = 14;

QColor colourOf(Harm harm, const Theme& colours);
void drawHarmMark(QPainter& painter, QPoint corner, Harm harm, const Theme& colours);
/// In the gutter of a message whose row starts at `row`.
inline QPoint placeOfHarmMark(QPoint row) { return row + QPoint(5, 7); }

}  // namespace pushlab::ui
