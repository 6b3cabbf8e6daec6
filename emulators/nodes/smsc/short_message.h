#pragma once

#include "emulators/codecs/smpp.h"
#include "emulators/codecs/sms_text.h"

namespace pushlab::smsc {

/// A message as it was submitted, which may need several SMS-DELIVERs.
struct ShortMessage {
  std::uint64_t id = 0;
  /// The system id under which its sender was bound.
  std::string account;
  smpp::Address source;
  Msisdn recipient;
  tp::Coding coding = tp::Coding::Gsm7;
  tp::Header header;
  Bytes body;
  std::uint8_t registeredDelivery = 0;
  CalendarTime submitted;
  /// It is not to be kept for an absent user.
  bool wantsAlert = false;

  /// A message that its sender has already cut into parts is passed on as it is.
  Result<std::vector<tp::UserData>> parts() const {
    if (!header.concatenation) return sms::split(coding, body, header.ports, static_cast<std::uint8_t>(id));
    tp::UserData part{coding, header};
    if (body.size() > tp::capacity(coding, header)) return failure("the part is too long");
    part.body.assign(body);
    return std::vector{part};
  }
};

}  // namespace pushlab::smsc
