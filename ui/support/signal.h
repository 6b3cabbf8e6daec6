#pragma once

#include <functional>
#include <vector>

namespace pushlab::ui {

/// Calls its listeners in the order in which they joined. They must last for as long as it is raised.
/// With this, no class of the console needs Qt's meta-object compiler.
template <typename... Arguments>
class Signal {
 public:
  void listen(std::function<void(Arguments...)> listener) { listeners_.push_back(std::move(listener)); }

  void operator()(const Arguments&... arguments) const {
    for (const auto& listener : listeners_) listener(arguments...);
  }

 private:
  std::vector<std::function<void(Arguments...)>> listeners_;
};

}  // namespace pushlab::ui
