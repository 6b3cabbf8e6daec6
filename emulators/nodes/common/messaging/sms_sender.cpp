#include "emulators/nodes/common/messaging/sms_sender.h"

#include "emulators/codecs/wap/wsp.h"
#include "emulators/nodes/common/messaging/sip_sms_sender.h"
#include "emulators/nodes/common/support/peers.h"

namespace pushlab {
namespace {

constexpr std::chrono::minutes kRebindDelay{1};
constexpr std::size_t kLongestSystemId = 15;

}  // namespace

SmsSender::SmsSender(TcpStack& tcp, Handler handler)
    : node_(tcp.ip().node()),
      ip_(tcp.ip()),
      access_(node_.live(kAccess)),
      handler_(std::move(handler)),
      smsc_(addressOf(node_, kSmsc)),
      originator_(node_.derived([this] { return node_.setting(kOriginator).toString(); })),
      links_(
          tcp, [this](ConnectionId, const smpp::Pdu& pdu) { receive(pdu); }, [this](ConnectionId) { closed(); }),
      responseTimer_(node_, kResponse, [this](std::uint64_t) { links_.abort(connection_); }),
      rebindTimer_(node_, "SMPP rebind", TimerText::Sort::Background, kRebindDelay, [this](std::uint64_t) { bind(); }),
      receiptTimer_(node_, kReceiptWait, [this](std::uint64_t) { failAll(awaitingReceipt_); }) {
  node_.addAudit([this](Audit& audit) { audit.expectNone(unanswered_.size(), "submit_sm await a response"); });
  node_.onRestart([this] { resume(); });
  if (SipSmsSender::isOwed(node_)) bySip_ = std::make_unique<SipSmsSender>(ip_, handler_);
}

SmsSender::~SmsSender() = default;

/// As when a session closes, the unanswered ones count as failed.
void SmsSender::resume() {
  if (!awaitingReceipt_.empty()) receiptTimer_.start(receiptWait_);
  if (!awaitingReceipt_.empty() || (available() && wantsAlerts_ != nullptr && *wantsAlerts_)) bind();
  failAll(unanswered_);
}

void SmsSender::takeAlerts(const bool& wanted, std::function<void(std::uint64_t)> onAbsent,
                           std::function<void(Msisdn)> onAlert) {
  wantsAlerts_ = &wanted;
  onAbsent_ = std::move(onAbsent);
  onAlert_ = std::move(onAlert);
}

void SmsSender::sendText(std::uint64_t token, Msisdn to, const sms::Text& text, const char* reason) {
  if (access_ == Access::Sip) return submitBySip(token, to, text, std::nullopt, reason);
  submit(token, to, {.dataCoding = raw(text.coding), .userData = text.body}, reason);
}

void SmsSender::sendWapPush(std::uint64_t token, Msisdn to, ByteView pdu, const char* reason) {
  constexpr tp::Ports kPorts{wsp::kPushPort, wsp::kConnectionlessPort};
  if (access_ == Access::Sip) return submitBySip(token, to, {tp::Coding::Octets, copyOf(pdu)}, kPorts, reason);
  Writer userData = tp::encode(tp::Header{.ports = kPorts});
  userData.octets(pdu);
  submit(token, to, {.esmClass = smpp::kEsmUserDataHeader, .dataCoding = raw(tp::Coding::Octets), .userData = userData},
         reason);
}

void SmsSender::submitBySip(std::uint64_t token, Msisdn to, const sms::Text& content, std::optional<tp::Ports> ports,
                            const char* reason) {
  const auto parts = sms::split(content.coding, content.body, ports, ++node_.stored<Stored>().lastConcatenation);
  if (!available() || !parts) return refuse(token);
  if (!bySip_) bySip_ = std::make_unique<SipSmsSender>(ip_, handler_);
  bySip_->send(token, to, *parts, reason);
}

void SmsSender::refuse(std::uint64_t token) {
  node_.setback("SMS not sent", available() ? "it is too long" : "there is no SMS centre");
  handler_(token, Outcome::Failed);
}

void SmsSender::submit(std::uint64_t token, Msisdn to, smpp::ShortMessage message, const char* reason) {
  if (!available() || message.userData.size() > smpp::kMaxMessagePayload) return refuse(token);
  message.source.value = originator_;
  message.destination.value = to.toString();
  message.registeredDelivery = 1;
  message.wantsAlert = wantsAlerts_ != nullptr && *wantsAlerts_;
  if (session_ == SmppClientStates::Closed) bind();
  const std::uint32_t sequence = links_.nextSequence();
  unanswered_[sequence] = {token, node_.concerned()};
  if (!wait_.running()) watchForSilence();
  if (isBound())
    return links_.send(connection_, {.sequence = sequence, .message = smpp::SubmitSm{std::move(message)}}, reason);
  Bytes userData = copyOf(message.userData);
  unsent_.push_back({sequence, std::move(message), std::move(userData), reason, node_.concerned()});
}

void SmsSender::bind() {
  machine_.take(session_, "session needed");
  connection_ = links_.connect(smsc_);
  links_.send(connection_,
              {.sequence = links_.nextSequence(),
               .message = smpp::Bind{.systemId = node_.name().substr(0, kLongestSystemId),
                                     .password = node_.setting(kPassword)}},
              "there is no session with the SMS centre yet");
  watchForSilence();
}

/// One timer serves the whole window: it runs while anything is unanswered, and each answer starts it again.
void SmsSender::watchForSilence() {
  if (isBound() && unanswered_.empty()) return wait_.stop();
  responseTimer_.start(wait_);
}

void SmsSender::receive(const smpp::Pdu& pdu) {
  const bool ok = pdu.status == smpp::Status::Ok;
  std::visit(Overloaded{
                 [&](const smpp::BindResp&) { ok ? bound() : links_.abort(connection_); },
                 [&](const smpp::SubmitSmResp& response) { answered(pdu.sequence, ok ? response.messageId : ""); },
                 [&](const smpp::GenericNack&) { isBound() ? answered(pdu.sequence, "") : links_.abort(connection_); },
                 [&](const smpp::DeliverSm& delivery) {
                   links_.send(connection_, {.sequence = pdu.sequence, .message = smpp::DeliverSmResp{}},
                               "the receipt has been taken");
                   receipt(delivery.message);
                 },
                 [&](const smpp::AlertNotification& alert) {
                   if (const auto user = parseMsisdn(alert.user.value); user && onAlert_) onAlert_(*user);
                 },
                 [&](const auto&) { node_.setback("Message discarded", "an SMPP client does not take it"); },
             },
             pdu.message);
}

void SmsSender::bound() {
  machine_.take(session_, "centre accepts");
  watchForSilence();
  for (Unsent& unsent : std::exchange(unsent_, {})) {
    const Node::TurnTo turn(node_, unsent.subscriber);
    unsent.message.userData = unsent.userData;
    links_.send(connection_, {.sequence = unsent.sequence, .message = smpp::SubmitSm{std::move(unsent.message)}},
                unsent.reason);
  }
}

void SmsSender::answered(std::uint32_t sequence, const std::string& messageId) {
  const auto submission = unanswered_.take(sequence);
  if (!submission) return node_.note("Response discarded", "no request awaits it");
  watchForSilence();
  if (messageId.empty()) return handler_(submission->token, Outcome::Failed);
  awaitingReceipt_[messageId] = *submission;
  receiptTimer_.start(receiptWait_);
}

void SmsSender::receipt(const smpp::ShortMessage& message) {
  const auto submission = awaitingReceipt_.take(message.receiptedMessageId);
  if (!submission) return;
  if (awaitingReceipt_.empty()) receiptWait_.stop();
  node_.about(submission->subscriber);
  if (message.alertFollows && onAbsent_) return onAbsent_(submission->token);
  handler_(submission->token, message.messageState == smpp::MessageState::Delivered ? Outcome::Delivered
                              : message.messageState == smpp::MessageState::Expired ? Outcome::Expired
                                                                                    : Outcome::Failed);
}

/// Nobody can tell whether the centre took the unanswered ones. Sending them again could show a user a message twice,
/// so they count as failed.
void SmsSender::closed() {
  connection_ = ConnectionId::None;
  machine_.take(session_, "connection ends");
  unsent_.clear();
  wait_.stop();
  // An alert, like a receipt, needs a session to come on.
  if (!awaitingReceipt_.empty() || (wantsAlerts_ != nullptr && *wantsAlerts_)) rebindTimer_.start(wait_);
  failAll(unanswered_);
}

template <typename Key>
void SmsSender::failAll(Table<Key, Submission>& submissions) {
  std::exchange(submissions, {}).forEach([this](const Key&, const Submission& submission) {
    node_.about(submission.subscriber);
    handler_(submission.token, Outcome::Failed);
  });
}

}  // namespace pushlab
