#pragma once

#include <string>
#include "emulators/base/identities.h"

namespace pushlab::ue {

/// Where a short message says that it comes from.
struct SmsOrigin {
  /// TP-OA.
  std::string originator;
  /// RP-OA.
  NodeNumber serviceCentre;
};

}  // namespace pushlab::ue
