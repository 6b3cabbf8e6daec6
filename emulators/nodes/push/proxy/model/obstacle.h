#pragma once

#include "emulators/base/result.h"

namespace pushlab::proxy {

/// Why the proxy cannot reach a user by IP.
enum class Obstacle { UnknownUser, Barred, Absent, Refused, NetworkFailure, NetworkRefuses, NoAddress };

inline const char* toString(Obstacle obstacle) {
  switch (obstacle) {
    case Obstacle::UnknownUser: return "there is no such user";
    case Obstacle::Barred: return "the user does not take pushes";
    case Obstacle::Absent: return "the user cannot be reached";
    case Obstacle::Refused: return "the phone has refused";
    case Obstacle::NetworkRefuses: return "the network has refused";
    case Obstacle::NoAddress: return "the network has no address left";
    case Obstacle::NetworkFailure: return "the network has not answered";
  }
  return "";
}

template <typename T>
using Found = std::expected<T, Obstacle>;

}  // namespace pushlab::proxy
