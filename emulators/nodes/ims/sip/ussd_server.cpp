#include "emulators/nodes/ims/sip/ussd_server.h"

#include "emulators/codecs/internet/multipart.h"
#include "emulators/codecs/sip/sdp.h"
#include "emulators/codecs/sip/ussd.h"

namespace pushlab::sip_server {

bool UssdServer::isMeantBy(const sip::Message& request) {
  return request.method == "INVITE" && request.header("Recv-Info") == ussd::kPackage;
}

bool UssdServer::invited(Id call, const Flow& flow, const sip::Message& invite) {
  const auto parts = multipart::split(invite.contentType, invite.body).value_or(std::vector<multipart::Part>{});
  const auto bodyOf = [&](std::string_view type) {
    const auto part = std::ranges::find(parts, type, &multipart::Part::contentType);
    return part != parts.end() ? std::string_view(part->body) : std::string_view();
  };
  const auto offer = sdp::decode(bodyOf(sdp::kContentType));
  if (offer && ussd::fromXml(bodyOf(ussd::kContentType))) {
    calls_.accept(call, sdp::encode(sdp::refusalOf(*offer, node_.random().next32(), flow.local.address)),
                  "the USSD server takes the code, and no media");
  } else {
    calls_.reject(call, 488, "the INVITE lacks an offer or a USSD string");
  }
  return true;
}

void UssdServer::established(Id call, const sip::Message& /*message*/) {
  calls_.hangUpWith(call, ussd::kContentType, ussd::toXml(node_.setting(kAnswer)), "this is the answer to the code");
}

}  // namespace pushlab::sip_server
