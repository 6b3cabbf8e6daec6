#include "emulators/nodes/ue/lte/base_station.h"

#include "emulators/nodes/common/packet_core/gprs.h"
#include "emulators/nodes/common/support/kinds.h"
#include "emulators/nodes/common/support/peers.h"

namespace pushlab::ue::lte {
namespace {

constexpr std::uint32_t kEnbIds = 1U << 24U;
constexpr std::chrono::seconds kLongestSignalling{40};
constexpr std::chrono::seconds kSetupPatience{10};

// A downlink TEID is the connection's number, then the bearer's.
constexpr unsigned kBearerBits = 4;

Teid downlinkTeid(s1ap::EnbUeId id, eps::Ebi bearer) { return Teid{raw(id) << kBearerBits | raw(bearer)}; }

}  // namespace

BaseStation::BaseStation(IpStack& ip, Phones phones)
    : ip_(ip),
      node_(ip.node()),
      phones_(std::move(phones)),
      mme_(neighboursOf(node_, mmeKind()).front().address),
      sctp_(ip, s1ap::kPort, s1ap::kPayloadProtocol, *this),
      tunnels_(ip, std::bind_front(&BaseStation::receivePacket, this), std::bind_front(&BaseStation::tunnelLost, this)),
      inactivity_(node_, kInactivity, gprs::forSubscriber(this, &BaseStation::timeOut)),
      signalling_(node_, "Signalling connection", TimerText::Sort::Transport, kLongestSignalling,
                  gprs::forSubscriber(this, &BaseStation::timeOut)),
      lastId_(node_.firstNumber(kEnbIds)) {
  node_.addAudit([this](Audit& audit) {
    audit.expectNone(holders_.size() - links_.size(), "S1AP IDs have no radio connection");
    audit.expectNone(openings_.size(), "phones wait for S1 Setup");
  });
}

void BaseStation::signal(SubscriberId subscriber, ByteView nas, const Caption& caption, s1ap::Establishment why,
                         std::optional<eps::MTmsi> tmsi) {
  if (const Link* link = links_.find(subscriber); link != nullptr && link->mmeId)
    return transmit({s1ap::Type::UplinkNasTransport, *link->mmeId, link->enbId, nas}, caption);
  erase(subscriber);
  lastId_ = lastId_ % (kEnbIds - 1) + 1;
  Link& link = links_[subscriber] = {s1ap::EnbUeId{lastId_}};
  holders_[link.enbId] = subscriber;
  signalling_.start(link.timer, raw(subscriber));
  openings_[subscriber] = {
      {.type = s1ap::Type::InitialUeMessage, .enbId = link.enbId, .tmsi = tmsi, .establishment = why},
      copyOf(nas),
      caption};
  s1_ == S1States::Up ? sendOpenings() : setUpS1();
}

void BaseStation::setUpS1() {
  if (s1_ == S1States::Asking && node_.now() - setupSent_ < kSetupPatience) return;
  setupSent_ = node_.now();
  const Node::TurnTo turn(node_, SubscriberId::None);
  machine_.take(s1_, "phone has something to say");
  transmit({s1ap::Type::SetupRequest}, "the eNB must introduce itself before it speaks for a phone");
}

void BaseStation::sendOpenings() {
  std::exchange(openings_, {}).forEach([this](SubscriberId subscriber, const Opening& opening) {
    const Node::TurnTo turn(node_, subscriber);
    s1ap::Message message = opening.message;
    message.nas = opening.nas;
    transmit(message, opening.caption);
  });
}

void BaseStation::received(IpAddress /*peer*/, ByteView octets) {
  using enum s1ap::Type;
  const auto message = s1ap::decode(octets);
  if (!message) return node_.discard(message.error());
  if (message->type == SetupResponse) {
    machine_.take(s1_, "MME accepts");
    return sendOpenings();
  }
  if (message->type == Paging) return phones_.paged(*message->tmsi);
  if (message->type == ContextReleaseCommand)
    transmit({ContextReleaseComplete, message->mmeId, message->enbId}, "the radio connection is gone");
  const SubscriberId* holder = holders_.find(message->enbId);
  if (holder != nullptr && links_[*holder].mmeId.value_or(message->mmeId) == message->mmeId)
    return receiveOnLink(*holder, *message);
  // TS 36.413 10.6.
  if (message->type == ErrorIndication || message->type == ContextReleaseCommand) return;
  transmit({.type = ErrorIndication,
            .mmeId = message->mmeId,
            .enbId = message->enbId,
            .cause = s1ap::Cause::UnknownPairOfIds},
           "there is no such radio connection");
}

void BaseStation::receiveOnLink(SubscriberId subscriber, const s1ap::Message& message) {
  using enum s1ap::Type;
  node_.about(subscriber);
  links_[subscriber].mmeId = message.mmeId;
  switch (message.type) {
    case DownlinkNasTransport: break;
    case InitialContextSetupRequest: setUpBearers(subscriber, message, InitialContextSetupResponse); break;
    case ErabSetupRequest: setUpBearers(subscriber, message, ErabSetupResponse); break;
    case ErabReleaseCommand:
      for (const s1ap::Bearer& bearer : message.bearers) links_[subscriber].bearers.erase(bearer.id);
      if (!hasBearers(subscriber)) expectRelease(subscriber);
      transmit({ErabReleaseResponse, message.mmeId, message.enbId, {}, message.bearers}, "the radio bearer is gone");
      break;
    case ContextReleaseCommand:
    case ErrorIndication: erase(subscriber); return phones_.released(subscriber, message.type == ErrorIndication);
    default: return node_.setback("Message discarded", "an MME does not send it");
  }
  if (!message.nas.empty()) phones_.received(subscriber, message.nas);
}

void BaseStation::setUpBearers(SubscriberId subscriber, const s1ap::Message& request, s1ap::Type answer) {
  Link& link = links_[subscriber];
  s1ap::Message response{answer, request.mmeId, request.enbId};
  nas::BearerStatus status;
  for (const s1ap::Bearer& bearer : request.bearers) {
    link.bearers[bearer.id] = {bearer.address, bearer.teid};
    response.bearers.push_back({bearer.id, node_.self().address, downlinkTeid(link.enbId, bearer.id)});
    status.set(raw(bearer.id));
  }
  inactivity_.start(link.timer, raw(subscriber));
  transmit(response, "the eNB gives its end of each tunnel");
  if (answer == s1ap::Type::InitialContextSetupResponse) phones_.established(subscriber, status);
}

void BaseStation::lost(IpAddress /*peer*/) {
  machine_.end(s1_, "association lost");
  holders_ = {};
  openings_ = {};
  std::exchange(links_, {}).forEach([this](SubscriberId subscriber, const Link&) {
    const Node::TurnTo turn(node_, subscriber);
    phones_.released(subscriber, true);
  });
}

void BaseStation::erase(SubscriberId subscriber) {
  if (const auto link = links_.take(subscriber)) holders_.erase(link->enbId);
  openings_.erase(subscriber);
}

void BaseStation::requestRelease(SubscriberId subscriber, s1ap::Cause cause, const char* reason) {
  if (const Link* link = links_.find(subscriber); link != nullptr && link->mmeId)
    transmit({.type = s1ap::Type::ContextReleaseRequest, .mmeId = *link->mmeId, .enbId = link->enbId, .cause = cause},
             reason);
  erase(subscriber);
}

void BaseStation::abandon(SubscriberId subscriber) {
  requestRelease(subscriber, s1ap::Cause::RadioConnectionLost, "the eNB has lost contact with the phone");
}

void BaseStation::expectRelease(SubscriberId subscriber) {
  Link* link = links_.find(subscriber);
  if (link == nullptr) return;
  link->bearers.clear();
  signalling_.start(link->timer, raw(subscriber));
}

void BaseStation::timeOut(SubscriberId subscriber) {
  requestRelease(subscriber, s1ap::Cause::UserInactivity, "the phone has been silent for a while");
  phones_.released(subscriber, false);
}

/// The tunnel's first frame is where the packet is first seen, so it has the packet's own caption.
bool BaseStation::send(SubscriberId subscriber, eps::Ebi bearer, ByteView packet, const Caption& caption) {
  Link* link = links_.find(subscriber);
  if (link == nullptr || !link->bearers.contains(bearer)) return false;
  const TunnelEnd& sgw = link->bearers[bearer];
  ip_.sendUdp(ip_.flowTo({sgw.address, gtp::kUserPort}, gtp::kUserPort),
              gtp::encode({.teid = sgw.teid, .message = gtp::GPdu{packet}}), caption);
  inactivity_.start(link->timer, raw(subscriber));
  return true;
}

bool BaseStation::receivePacket(Teid teid, ByteView packet) {
  const SubscriberId* holder = holders_.find(s1ap::EnbUeId{raw(teid) >> kBearerBits});
  const auto bearer = static_cast<eps::Ebi>(raw(teid) % (1U << kBearerBits));
  if (holder == nullptr || !links_[*holder].bearers.contains(bearer)) return false;
  node_.about(*holder);
  inactivity_.start(links_[*holder].timer, raw(*holder));
  phones_.packet(*holder, bearer, packet);
  return true;
}

/// TS 23.007 21.6.
void BaseStation::tunnelLost(const TunnelEnd& end) {
  std::optional<SubscriberId> holder;
  links_.forEach([&](SubscriberId subscriber, const Link& link) {
    if (std::ranges::any_of(link.bearers, [&](const auto& bearer) { return bearer.second == end; }))
      holder = subscriber;
  });
  if (!holder) return;
  node_.about(*holder);
  requestRelease(*holder, s1ap::Cause::Unspecified, "the S-GW has lost a bearer");
  phones_.released(*holder, true);
}

void BaseStation::transmit(const s1ap::Message& message, const char* reason) {
  transmit(message, {toString(message.type), reason, Protocol::S1ap});
}

void BaseStation::transmit(const s1ap::Message& message, const Caption& caption) {
  sctp_.send(mme_, s1ap::streamOf(message.type), s1ap::encode(message), caption);
}

}  // namespace pushlab::ue::lte
