#pragma once

#include <QWidget>
#include <functional>
#include <vector>

#include "emulators/kernel/network_plan.h"
#include "ui/support/signal.h"

namespace pushlab::ui {

/// Fields for any list of settings, made from what they say about themselves.
class SettingsForm final : public QWidget {
 public:
  /// The fields start at `initial`, or else at their defaults.
  SettingsForm(const SettingList& specs, const NetworkPlan& plan, const Settings& initial = {});

  /// The user has pressed Enter in a field.
  Signal<> submitted;

  /// Fails with the name of the first field that is wrong, and why.
  Result<Settings> read() const;

 private:
  struct Field {
    const SettingSpec* spec;
    std::function<QString()> text;
  };

  QWidget* addField(const SettingSpec& spec, const QString& value, const NetworkPlan& plan);

  std::vector<Field> fields_;
};

}  // namespace pushlab::ui
