#pragma once

#include <QStringList>

namespace pushlab::ui {

class Lab;

/// The name of a row's message among up to three others that the scenario's lesson knows, in alphabetical order.
QStringList choicesFor(const Lab& lab, std::size_t row);

}  // namespace pushlab::ui
