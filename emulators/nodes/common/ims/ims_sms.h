#pragma once

#include "emulators/codecs/sip/sip.h"
#include "emulators/codecs/sms/rp.h"

// SMS over IMS (TS 24.341): each message of the relay protocol is the body of a MESSAGE.
namespace pushlab::ims_sms {

inline constexpr std::string_view kContentType = "application/vnd.3gpp.sms";
inline constexpr std::string_view kFeatureTag = "+g.3gpp.smsip";
/// The user part of the SMS centre's identity in each domain.
inline constexpr std::string_view kCentre = "smsc";
/// The number that the SIM holds for it.
inline NodeNumber centreNumber() { return NodeNumber::from("447700900990").value_or(NodeNumber{}); }

inline bool isCarriedBy(const sip::Message& request) {
  return request.method == "MESSAGE" && sip::tokenOf(request.contentType) == kContentType;
}

/// A report names the Call-ID of the message that it is about.
inline void load(sip::Message& request, const rp::Message& message, std::string inReplyTo = {}) {
  request.contentType = kContentType;
  request.body = textOf(rp::encode(message));
  request.setHeader("In-Reply-To", std::move(inReplyTo));
}

}  // namespace pushlab::ims_sms
