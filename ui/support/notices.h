#pragma once

#include <string>

#include "ui/support/application.h"
#include "ui/support/signal.h"

namespace pushlab::ui {

/// Carries a sentence from any part of the console to the user.
class Notices {
 public:
  enum class Tone { Notice, Warning };

  Notices() {
    mishaps_.heard.listen([this](const std::string& cause) { warn("That was not done: " + cause); });
  }

  Signal<Tone, const std::string&> told;
  /// What was last told no longer holds.
  Signal<> withdrawn;

  void tell(const std::string& text) const { told(Tone::Notice, text); }
  void warn(const std::string& text) const { told(Tone::Warning, text); }

 private:
  MishapListener mishaps_;
};

}  // namespace pushlab::ui
