#include "emulators/nodes/ue/apps/sip/ussd_dialler.h"

#include "emulators/codecs/internet/multipart.h"
#include "emulators/codecs/sip/sdp.h"
#include "emulators/codecs/sip/ussd.h"

namespace pushlab::ue {
namespace {

constexpr Setting<std::string> kUssdCode{
    {.name = "code", .help = "What the user dials: digits, * and #", .fallback = "*100#", .least = "1", .most = "160"}};

/// Longer than the network repeats its 200 and then its BYE.
constexpr std::chrono::seconds kUssdPatience{70};

std::string dialStringOf(std::string_view code, const std::string& domain) {
  std::string user;
  for (const char key : code) user += key == '#' ? "%23" : std::string(1, key);
  return "sip:" + user + ";phone-context=" + domain + "@" + domain + ";user=dialstring";
}

}  // namespace

const Action& UssdDialler::action() {
  static const Action action{
      "dial-ussd", "Dial a USSD code", "The user dials a service code, which goes over IMS", {&kUssdCode}};
  return action;
}

UssdDialler::UssdDialler(SipEndpoint& sip, SipAccounts& accounts, Inbox& inbox)
    : node_(sip.node()),
      accounts_(accounts),
      inbox_(inbox),
      calls_(sip, *this, "USSD sessions"),
      wait_(node_, "Wait for the USSD answer", TimerText::Sort::Guard, kUssdPatience,
            std::bind_front(&UssdDialler::giveUp, this)) {
  accounts.addListener(*this);
  node_.onEach(action(), std::bind_front(&UssdDialler::dial, this));
  node_.addAudit([this](Audit& audit) { audit.expectNone(enquiries_.size(), "USSD codes await an answer"); });
}

void UssdDialler::dial(SubscriberId subscriber, const Settings& arguments) {
  const std::string& code = arguments[kUssdCode];
  if (code.find_first_not_of("0123456789*#") != std::string::npos)
    return node_.note("Not done", "a USSD code has only digits, * and #");
  if (!accounts_.maySend(subscriber, DataOff::Service::Ussd, "USSD over IMS is not exempt, so no INVITE is sent"))
    return;

  const Flow& flow = accounts_.flowOf(subscriber);
  // A port of zero, since the session has no media.
  const sdp::Session offer{.id = node_.random().next32(),
                           .origin = flow.local.address,
                           .address = flow.local.address,
                           .media = {sdp::pcmuAudio(0)}};
  multipart::Entity entity =
      multipart::join({{.contentType = std::string(sdp::kContentType), .body = sdp::encode(offer)},
                       {.contentType = std::string(ussd::kContentType), .body = ussd::toXml(code)}});
  sip::Message request = accounts_.request(subscriber, "INVITE", dialStringOf(code, accounts_.domainOf(subscriber)));
  request.contact = accounts_.contactOf(subscriber);
  request.setHeader("Recv-Info", std::string(ussd::kPackage));
  request.contentType = "multipart/mixed;boundary=" + http::parameter(entity.contentType, "boundary");
  request.body = std::move(entity.body);
  enquiries_[calls_.invite(flow, std::move(request), "the user has dialled a USSD code")] = {subscriber};
}

void UssdDialler::established(Id call, const sip::Message& /*message*/) { wait_.start(enquiries_[call].wait, call); }

void UssdDialler::giveUp(Id call) {
  calls_.hangUp(call, "the network has not answered the code");
  ended(call, 408);
}

void UssdDialler::tookBye(Id call, const sip::Message& bye) {
  auto text = ussd::fromXml(bye.body);
  if (!text) return node_.note("USSD failed", "the network has ended the session with no answer");
  inbox_.showInstantMessage(enquiries_[call].subscriber,
                            {.bearer = "USSD", .sender = "the network", .text = std::move(*text)});
}

void UssdDialler::ended(Id call, unsigned status) {
  if (status != 200) node_.note("USSD failed", sip::reasonPhrase(status));
  enquiries_.erase(call);
}

void UssdDialler::unregistered(SubscriberId subscriber) {
  std::vector<Id> own;
  enquiries_.forEach([&](Id call, const Enquiry& each) {
    if (each.subscriber == subscriber) own.push_back(call);
  });
  for (const Id call : own) {
    calls_.drop(call);
    enquiries_.erase(call);
  }
}

}  // namespace pushlab::ue
