#include "emulators/nodes/lte/mme/s1_links.h"

#include "emulators/nodes/common/support/lists.h"

namespace pushlab::mme {

S1Links::S1Links(IpStack& ip, Owner owner)
    : node_(ip.node()), owner_(std::move(owner)), sctp_(ip, s1ap::kPort, s1ap::kPayloadProtocol, *this) {
  node_.addTable("S1 connections", {"IMSI", "MME UE S1AP ID", "eNB UE S1AP ID", "Bearers"}, [this](StateWriter& out) {
    links_.visitWhile([&](SubscriberId subscriber, const Link& link) {
      return out.add(subscriber, [&]() -> StateTable::Row {
        return {node_.subscribers().imsi(subscriber).toString(), std::to_string(raw(link.mmeId)),
                std::to_string(raw(link.enbId)), link.hasBearers() ? "yes" : "no"};
      });
    });
  });
  node_.addAudit(
      [this](Audit& audit) { audit.expectNone(holders_.size() - links_.size(), "S1AP IDs have no connection"); });
}

void S1Links::received(IpAddress enb, ByteView octets) {
  using enum s1ap::Type;
  const auto message = s1ap::decode(octets);
  if (!message) return node_.discard(message.error());
  if (message->type == SetupRequest) {
    addOnce(enbs_, enb);
    return transmit({enb}, {SetupResponse}, "the MME serves the eNB's tracking area");
  }
  if (message->type == InitialUeMessage) return open(enb, *message);
  if (message->type == ContextReleaseComplete) return;
  const SubscriberId* holder = holders_.find(message->mmeId);
  if (holder != nullptr && find(*holder)->enb == enb && find(*holder)->enbId == message->enbId)
    return receiveOnLink(*holder, *message);
  // TS 36.413 10.6.
  if (message->type == ErrorIndication) return;
  transmit({enb, message->enbId, message->mmeId}, {.type = ErrorIndication, .cause = s1ap::Cause::UnknownPairOfIds},
           "there is no such S1 connection");
}

void S1Links::open(IpAddress enb, const s1ap::Message& message) {
  const Link link{enb, message.enbId, s1ap::MmeUeId{++lastId_}};
  const auto pdu = nas::decode(message.nas, LinkDirection::Uplink);
  if (const auto* emm = pdu ? std::get_if<nas::Emm>(&pdu->message) : nullptr)
    return owner_.opened(link, *emm, message.tmsi);
  transmit(link, {.type = s1ap::Type::ContextReleaseCommand, .cause = s1ap::Cause::Unspecified},
           "the phone's first message makes no sense");
}

void S1Links::receiveOnLink(SubscriberId subscriber, const s1ap::Message& message) {
  using enum s1ap::Type;
  node_.about(subscriber);
  switch (message.type) {
    case UplinkNasTransport: {
      const auto pdu = nas::decode(message.nas, LinkDirection::Uplink);
      return pdu ? owner_.received(subscriber, pdu->message) : node_.discard(pdu.error());
    }
    case InitialContextSetupResponse:
    case ErabSetupResponse: return owner_.bearersSetUp(subscriber, message.bearers);
    case ErabReleaseResponse: return;
    case ContextReleaseRequest: return release(subscriber, *message.cause, "the eNB has asked for it");
    case ErrorIndication: close(subscriber); return;
    default: return node_.setback("Message discarded", "an eNB does not send it");
  }
}

void S1Links::lost(IpAddress enb) {
  std::erase(enbs_, enb);
  std::vector<SubscriberId> cutOff;
  links_.forEach([&](SubscriberId subscriber, const Link& link) {
    if (link.enb == enb) cutOff.push_back(subscriber);
  });
  for (const SubscriberId subscriber : cutOff) {
    const Node::TurnTo turn(node_, subscriber);
    close(subscriber);
  }
}

void S1Links::adopt(SubscriberId subscriber, const Link& link) {
  node_.about(subscriber);
  release(subscriber, s1ap::Cause::NormalRelease, "the phone has a new S1 connection");
  links_[subscriber] = link;
  holders_[link.mmeId] = subscriber;
  machine_.take(links_[subscriber].state, "phone's first message");
}

void S1Links::refuse(const Link& link, const nas::Emm& answer, const char* reason) {
  transmit(link, {.type = s1ap::Type::DownlinkNasTransport, .nas = nas::encode({answer})},
           {nas::nameOf(answer), reason, Protocol::Nas});
  transmit(link, {.type = s1ap::Type::ContextReleaseCommand, .cause = s1ap::Cause::NormalRelease},
           "there is nothing more to say to the phone");
}

std::optional<S1Links::Link> S1Links::close(SubscriberId subscriber) {
  const auto link = links_.take(subscriber);
  if (!link) return link;
  holders_.erase(link->mmeId);
  machine_.takeFrom(link->state, "released");
  owner_.closed(subscriber, link->hasBearers());
  return link;
}

void S1Links::release(SubscriberId subscriber, s1ap::Cause cause, const char* reason) {
  if (const auto link = close(subscriber))
    transmit(*link, {.type = s1ap::Type::ContextReleaseCommand, .cause = cause}, reason);
}

void S1Links::send(SubscriberId subscriber, const nas::Message& message, const char* reason, bool isRepeat) {
  carry(subscriber, {s1ap::Type::DownlinkNasTransport}, message, reason, isRepeat);
}

void S1Links::setUp(SubscriberId subscriber, std::vector<s1ap::Bearer> bearers,
                    const std::optional<nas::Message>& message, const char* reason) {
  Link* link = links_.find(subscriber);
  if (link == nullptr || bearers.empty()) return;
  s1ap::Message request{
      .type = link->hasBearers() ? s1ap::Type::ErabSetupRequest : s1ap::Type::InitialContextSetupRequest,
      .bearers = std::move(bearers)};
  machine_.take(link->state, "bearers wanted");
  message ? carry(subscriber, std::move(request), *message, reason) : transmit(*link, std::move(request), reason);
}

void S1Links::tearDown(SubscriberId subscriber, const nas::Esm& deactivation, const char* reason) {
  const Link* link = find(subscriber);
  if (link == nullptr || !link->hasBearers()) return send(subscriber, deactivation, reason);
  carry(
      subscriber,
      {.type = s1ap::Type::ErabReleaseCommand, .bearers = {{deactivation.bearer}}, .cause = s1ap::Cause::NormalRelease},
      deactivation, reason);
}

void S1Links::page(Imsi imsi, eps::MTmsi tmsi, const char* reason, bool isRepeat) {
  constexpr std::uint64_t kPagingGroups = 1024;
  for (const IpAddress enb : enbs_) {
    transmit({enb},
             {.type = s1ap::Type::Paging,
              .tmsi = tmsi,
              .identityIndex = static_cast<std::uint16_t>(imsi.value() % kPagingGroups)},
             {toString(s1ap::Type::Paging), reason, Protocol::S1ap, Role::Message, isRepeat});
  }
}

/// The frame bears the name of its NAS message.
void S1Links::carry(SubscriberId subscriber, s1ap::Message carrier, const nas::Message& message, const char* reason,
                    bool isRepeat) {
  const Link* link = find(subscriber);
  if (link == nullptr) return;
  const auto* emm = std::get_if<nas::Emm>(&message);
  const bool isNewContext = emm != nullptr && emm->type == nas::EmmType::SecurityModeCommand;
  std::uint8_t& count = counts_[raw(subscriber)];
  if (isNewContext) count = 0;
  const Writer pdu =
      nas::encode({message, isNewContext ? nas::Protection::IntegrityNewContext : nas::Protection::Ciphered, count++});
  carrier.nas = pdu;
  transmit(*link, std::move(carrier), {nas::nameOf(message), reason, Protocol::Nas, Role::Message, isRepeat});
}

void S1Links::transmit(const Link& link, s1ap::Message message, const char* reason) {
  const Caption caption{toString(message.type), reason, Protocol::S1ap};
  transmit(link, std::move(message), caption);
}

void S1Links::transmit(const Link& link, s1ap::Message message, const Caption& caption) {
  message.enbId = link.enbId;
  message.mmeId = link.mmeId;
  sctp_.send(link.enb, s1ap::streamOf(message.type), s1ap::encode(message), caption);
}

}  // namespace pushlab::mme
