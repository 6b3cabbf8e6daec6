#pragma once

#include <optional>
#include <string>

#include "emulators/base/identities.h"
#include "emulators/codecs/dns.h"

// How users appear in the DNS of the address resolver (TR 23.974 7.2.1.2).
namespace pushlab::user_records {

inline constexpr std::string_view kUserZone = "push.example";
inline constexpr std::string_view kImsiZone = "imsi.example";

struct Subscription {
  Imsi imsi;
  bool pushAllowed = true;
};

/// "447700900001.push.example"
inline std::string nameOf(Msisdn user) { return user.toString().append(".").append(kUserZone); }

inline dns::Txt toTxt(const Subscription& subscription) {
  return {{"imsi=" + subscription.imsi.toString(), subscription.pushAllowed ? "push=allowed" : "push=barred"}};
}

inline std::optional<Subscription> fromTxt(const dns::Txt& txt) {
  constexpr std::string_view kImsiKey = "imsi=";
  std::optional<Imsi> imsi;
  bool pushAllowed = false;
  for (const std::string_view entry : txt.strings) {
    if (entry.starts_with(kImsiKey)) imsi = Imsi::from(entry.substr(kImsiKey.size()));
    pushAllowed |= entry == "push=allowed";
  }
  if (!imsi) return std::nullopt;
  return Subscription{*imsi, pushAllowed};
}

}  // namespace pushlab::user_records
