#pragma once

#include <QList>
#include <QPointF>

namespace pushlab {
struct Measurement;
}  // namespace pushlab

namespace pushlab::ui {

/// Points in order of x, which is in seconds. It is empty if the run has nothing to show.
using Curve = QList<QPointF>;

/// The pushes delivered so far, up to the last of them.
Curve deliveryCurve(const Measurement& run);
/// The percentage of the delivered pushes that took no longer than x.
Curve latencyCurve(const Measurement& run);
/// Queries a second, as steps.
Curve hlrRateCurve(const Measurement& run);
/// The queries that wait, in the HLR or at their senders.
Curve hlrQueueCurve(const Measurement& run);

}  // namespace pushlab::ui
