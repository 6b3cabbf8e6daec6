#pragma once

#include <algorithm>

namespace pushlab {

/// For short lists of who is to be told, which keep the order of joining.
template <typename List, typename Item>
void addOnce(List& list, const Item& item) {
  if (std::find(list.begin(), list.end(), item) == list.end()) list.push_back(item);
}

}  // namespace pushlab
