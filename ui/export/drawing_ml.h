#pragma once

#include <QRect>
#include <functional>
#include <string>

class QPainter;

// DrawingML, the shapes of ECMA-376. A pixel here is a 96th of an inch.
namespace pushlab::ui {

/// A group of shapes, which a presentation program can edit, for all that `paint` draws inside `area`. They take their
/// ids from `firstId` on.
std::string shapesOf(const QRect& area, std::string_view description, int firstId,
                     const std::function<void(QPainter&)>& paint);

/// The children of a transform: an offset and an extent.
std::string placeXml(const QRectF& box);
/// A run of text, which must be printable.
std::string runXml(const QString& text, double pixels, const QColor& ink, bool bold, bool italic, bool fixed);

}  // namespace pushlab::ui
