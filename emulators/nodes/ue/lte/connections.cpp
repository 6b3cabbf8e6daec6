#include "emulators/nodes/ue/lte/connections.h"

#include "emulators/nodes/common/packet_core/gprs.h"
#include "emulators/nodes/ue/access/access.h"

namespace pushlab::ue::lte {
namespace {

using nas::EsmType;

constexpr std::size_t kMostWaiting = 64;
/// Some four hours, by default. A crowd that asked for ever would never let a run come to rest.
constexpr std::uint8_t kMostPauses = 8;

constexpr TimerSpec kT3482{{.title = "T3482",
                            .name = "t3482",
                            .fallback = "8s",
                            .help = "How long to wait for an answer to PDN Connectivity Request",
                            .clause = "TS 24.301 10.3"}};
constexpr TimerSpec kT3492{{.title = "T3492",
                            .name = "t3492",
                            .fallback = "6s",
                            .help = "How long to wait for an answer to PDN Disconnect Request",
                            .clause = "TS 24.301 10.3"}};
constexpr TimerSpec kPdnRetry{{.title = "PDN back-off",
                               .name = "pdn_retry",
                               .fallback = "1min",
                               .help = "The first of eight doubling pauses before an LTE phone asks again for a "
                                       "connection that has failed; 0 for never",
                               .clause = "TS 24.301 6.5.1.4",
                               .sort = TimerText::Sort::Background,
                               .least = "0",
                               .most = "1h"}};

Setback setbackOf(std::optional<nas::EsmCause> cause) {
  if (cause == nas::EsmCause::UnknownApn) return Setback::Lasting;
  return cause == nas::EsmCause::ServiceOptionNotSupported ? Setback::DataOff : Setback::Passing;
}

constexpr Setting<Apn> kOtherApn{{.name = "apn", .help = "The connection's APN", .fallback = "ims"}};
const Action kConnectPdn{
    "connect-pdn", "Open a PDN connection", "An LTE phone opens a connection to one more APN", {&kOtherApn}};
const Action kDisconnectPdn{
    "disconnect-pdn", "Release a PDN connection", "An LTE phone releases its connection to an APN", {&kOtherApn}};

}  // namespace

SettingList Connections::settings() { return {&kT3482, &kT3492, &kPdnRetry}; }
std::vector<const Action*> Connections::actions() { return {&kConnectPdn, &kDisconnectPdn}; }

Connections::Connections(Node& node, BaseStation& station, Mobility& mobility, DataOff& dataOff)
    : node_(node),
      station_(station),
      mobility_(mobility),
      dataOff_(dataOff),
      connect_(node, kT3482, gprs::kTransmissions, stepsOfRequest()),
      disconnect_(node, kT3492, gprs::kTransmissions, stepsOfRequest()),
      pause_(node, kPdnRetry, std::bind_front(&Connections::endPause, this)) {
  mobility.setSessions(*this);
  node.onEach(kOpenContext, [this](SubscriberId id, const Settings&) { open(id, defaultApn(id)); });
  node.onEach(kReleaseContext, [this](SubscriberId id, const Settings&) { release(id, defaultApn(id)); });
  node.onEach(kConnectPdn, [this](SubscriberId id, const Settings& arguments) { open(id, arguments[kOtherApn]); });
  node.onEach(kDisconnectPdn,
              [this](SubscriberId id, const Settings& arguments) { release(id, arguments[kOtherApn]); });
  // What the network has refused while data was off may be had now.
  dataOff.onChange([this](SubscriberId id) {
    for (Connection& connection : phones_[id].connections) {
      if (!dataOff_.isActive(id)) retry(connection);
    }
  });
  node.addTable("PDN connections", {"MSISDN", "APN", "ESM", "EBI", "Address"}, [this](StateWriter& out) {
    phones_.visitWhile([&](SubscriberId id, const Phone& phone) {
      return std::ranges::all_of(phone.connections, [&](const Connection& one) {
        return !one.exists() || out.add(id, [&]() -> StateTable::Row {
          return {node_.subscribers().msisdn(id).toString(), one.apn.toString(), stateName(id, one.apn),
                  std::to_string(raw(one.bearer)), one.address.toString()};
        });
      });
    });
  });
  node.addBeliefs(Tier::Phone, [this](BeliefWriter& out) {
    phones_.forEach([&](SubscriberId user, const Phone& phone) {
      if (mobility_.isAttached(user)) out.attached(user);
      for (const Connection& one : phone.connections) {
        if (one.exists()) out.context(user, raw(one.bearer), one.address);
      }
    });
  });
  node.addAudit([this](Audit& audit) {
    std::size_t packets = 0;
    phones_.forEach([&](SubscriberId, const Phone& phone) { packets += phone.waiting.size(); });
    audit.expectNone(packets, "packets wait for radio bearers");
  });
}

const Connections::Connection* Connections::find(SubscriberId subscriber, const Apn& apn) const {
  const Phone* phone = phones_.find(subscriber);
  if (phone == nullptr) return nullptr;
  const auto found = std::ranges::find(phone->connections, apn, &Connection::apn);
  return found != phone->connections.end() ? &*found : nullptr;
}

Connections::Connection& Connections::entryFor(SubscriberId subscriber, const Apn& apn) {
  std::deque<Connection>& connections = phones_[subscriber].connections;
  const auto found = std::ranges::find(connections, apn, &Connection::apn);
  return found != connections.end() ? *found : connections.emplace_back(Connection{apn});
}

IpAddress Connections::addressOf(SubscriberId subscriber, const Apn& apn) const {
  const Connection* connection = find(subscriber, apn);
  return connection != nullptr && connection->isUp() ? connection->address : IpAddress{};
}

Apn Connections::apnOf(SubscriberId subscriber, eps::Ebi bearer) const {
  const std::deque<Connection>& connections = phones_[subscriber].connections;
  const auto found = std::ranges::find(connections, bearer, &Connection::bearer);
  return found != connections.end() ? found->apn : Apn{};
}

const char* Connections::stateName(SubscriberId subscriber, const Apn& apn) const {
  const Connection* connection = find(subscriber, apn);
  if (connection != nullptr && connection == phones_.find(subscriber)->subject) return "PROCEDURE-TRANSACTION-PENDING";
  return connection != nullptr && connection->exists() ? "BEARER-CONTEXT-ACTIVE" : "BEARER-CONTEXT-INACTIVE";
}

bool Connections::open(SubscriberId subscriber, const Apn& apn) {
  Connection& connection = entryFor(subscriber, apn);
  wishes_.take(connection.wish, "asked for");
  connection.pause.stop();
  mobility_.review(subscriber);
  return connection.isUp() || mobility_.isInService(subscriber);
}

void Connections::release(SubscriberId subscriber, const Apn& apn) {
  Connection& connection = entryFor(subscriber, apn);
  const bool wasOfUse = connection.isUp() || connection.wish == WishStates::Wanted;
  wishes_.end(connection.wish, "let go");
  connection.pause.stop();
  connection.pauses = 0;
  if (connection.isUp()) bearers_.take(connection.state, "released");
  mobility_.review(subscriber);
  if (wasOfUse) report(subscriber, connection);
}

void Connections::send(SubscriberId subscriber, const Apn& apn, ByteView packet, const Caption& caption) {
  const Connection* connection = find(subscriber, apn);
  if (connection == nullptr || !connection->isUp())
    return node_.setback("Not sent, for lack of a PDN connection", caption.message);
  std::vector<Packet>& waiting = phones_[subscriber].waiting;
  if (waiting.empty() && station_.send(subscriber, connection->bearer, packet, caption)) return;
  if (!mobility_.isInService(subscriber) || waiting.size() == kMostWaiting)
    return node_.setback("Not sent, for lack of service", caption.message);
  waiting.push_back({connection->bearer, copyOf(packet), caption});
  mobility_.review(subscriber);
}

bool Connections::wantsConnection(SubscriberId subscriber) {
  const std::deque<Connection>& connections = phones_[subscriber].connections;
  // One that is closing cannot be kept. If it is the last, the phone detaches, and attaches again for it.
  const auto isOfUse = [](const Connection& one) { return one.wish == WishStates::Wanted && !one.needsClosing(); };
  return std::ranges::any_of(connections, isOfUse);
}

bool Connections::hasWork(SubscriberId subscriber) {
  return !phones_[subscriber].waiting.empty() ||
         (phones_[subscriber].subject == nullptr && nextSubject(subscriber) != nullptr);
}

nas::BearerStatus Connections::bearers(SubscriberId subscriber) {
  nas::BearerStatus status;
  for (const Connection& connection : phones_[subscriber].connections) {
    if (connection.exists()) status.set(raw(connection.bearer));
  }
  return status;
}

/// What the user has asked for while the phone was off still stands.
void Connections::switchedOn(SubscriberId subscriber) {
  wishes_.take(entryFor(subscriber, defaultApn(subscriber)).wish, "asked for");
  for (Connection& connection : phones_[subscriber].connections) retry(connection);
  if (onSwitchOn_) onSwitchOn_(subscriber);
}

void Connections::retry(Connection& connection) {
  connection.pause.stop();
  connection.pauses = 0;
  if (connection.wish > WishStates::Wanted) wishes_.take(connection.wish, "worth another try");
}

void Connections::holdOff(SubscriberId subscriber, Connection& connection, Setback setback) {
  if (connection.wish != WishStates::Wanted) return;
  const bool lasts = setback == Setback::Lasting || (setback == Setback::DataOff && dataOff_.isActive(subscriber));
  if (lasts || connection.pauses == kMostPauses || pause_.duration() == Duration::zero()) {
    wishes_.take(connection.wish, "refused");
    return;
  }
  wishes_.take(connection.wish, "fails for now");
  const std::deque<Connection>& connections = phones_[subscriber].connections;
  const auto index = std::ranges::find(connections, connection.apn, &Connection::apn) - connections.begin();
  pause_.start(connection.pause, static_cast<std::uint64_t>(index) << 32U | raw(subscriber),
               pause_.duration() * (1U << connection.pauses++));
}

void Connections::endPause(std::uint64_t key) {
  const auto subscriber = static_cast<SubscriberId>(key);
  wishes_.take(phones_[subscriber].connections[key >> 32U].wish, "pause is over");
  mobility_.review(subscriber);
}

std::uint8_t Connections::newTransaction(SubscriberId subscriber) {
  constexpr int kLastTransaction = 254;
  std::uint8_t& transaction = phones_[subscriber].transaction;
  return transaction = static_cast<std::uint8_t>(transaction % kLastTransaction + 1);
}

/// It names no APN, which would cross the air unprotected (TS 24.301 6.5.1.2).
nas::Esm Connections::firstRequest(SubscriberId subscriber) {
  return {.transaction = newTransaction(subscriber), .options = {dataOff_.isActive(subscriber)}};
}

void Connections::firstActivation(SubscriberId subscriber, const nas::Esm& request) {
  activate(subscriber, entryFor(subscriber, defaultApn(subscriber)), request);
}

/// Opening comes first, since the last connection cannot be released.
Connections::Connection* Connections::nextSubject(SubscriberId subscriber) {
  std::deque<Connection>& connections = phones_[subscriber].connections;
  auto found = std::ranges::find_if(connections, &Connection::needsOpening);
  if (found == connections.end()) found = std::ranges::find_if(connections, &Connection::needsClosing);
  return found != connections.end() ? &*found : nullptr;
}

void Connections::proceed(SubscriberId subscriber) {
  Phone& phone = phones_[subscriber];
  for (const Packet& packet : std::exchange(phone.waiting, {})) {
    if (!station_.send(subscriber, packet.bearer, packet.octets, packet.caption))
      node_.setback("Not sent, for lack of a PDN connection", packet.caption.message);
  }
  if (phone.subject != nullptr || (phone.subject = nextSubject(subscriber)) == nullptr) return;
  newTransaction(subscriber);
  procedures_.take(phone.procedure, "request to make");
  (phone.subject->exists() ? disconnect_ : connect_).start(subscriber);
}

Connections::Request::Steps Connections::stepsOfRequest() {
  return {.guard = [this](SubscriberId id) -> Guard& { return phones_[id].guard; },
          // A request whose radio connection has gone begins anew on the next.
          .reach =
              [this](SubscriberId id) {
                if (!station_.hasBearers(id)) return finish(id);
                (phones_[id].subject->exists() ? disconnect_ : connect_).transmit(id);
              },
          .send = std::bind_front(&Connections::request, this),
          .expired = [this](SubscriberId id) { procedures_.take(phones_[id].procedure, "T3482 or T3492 expires"); },
          .giveUp = [this](SubscriberId id) { giveUp(id, *phones_[id].subject, Setback::Passing); }};
}

void Connections::request(SubscriberId subscriber, bool isRepeat) {
  const Phone& phone = phones_[subscriber];
  const Connection& connection = *phone.subject;
  if (connection.exists()) {
    return mobility_.send(subscriber, nas::Esm{EsmType::PdnDisconnectRequest, connection.bearer, phone.transaction},
                          "the phone has finished with the connection", isRepeat);
  }
  mobility_.send(
      subscriber,
      nas::Esm{.transaction = phone.transaction, .apn = connection.apn, .options = {dataOff_.isActive(subscriber)}},
      "the phone wants an address on this APN", isRepeat);
}

void Connections::finish(SubscriberId subscriber) {
  Phone& phone = phones_[subscriber];
  procedures_.end(phone.procedure, "procedure ends");
  phone.subject = nullptr;
  phone.guard.timer.stop();
  mobility_.review(subscriber);
}

/// TS 24.301 6.5.1.5, 6.5.2.5.
void Connections::giveUp(SubscriberId subscriber, Connection& connection, Setback setback) {
  finish(subscriber);
  if (connection.exists()) {
    mobility_.reportBearers(subscriber);
    return end(subscriber, connection, "release fails");
  }
  holdOff(subscriber, connection, setback);
  report(subscriber, connection);
}

void Connections::receive(SubscriberId subscriber, const nas::Esm& message) {
  if (message.type == EsmType::DeactivateBearerRequest) return deactivated(subscriber, message);
  Phone& phone = phones_[subscriber];
  Connection* subject = message.transaction == phone.transaction ? phone.subject : nullptr;
  if (subject == nullptr) return procedures_.unexpected(phone.procedure, nas::nameOf(message));
  if (message.type != EsmType::ActivateDefaultBearerRequest || subject->exists())
    return giveUp(subscriber, *subject, setbackOf(message.cause));
  finish(subscriber);
  mobility_.send(subscriber, nas::Esm{EsmType::ActivateDefaultBearerAccept, message.bearer},
                 "the phone takes the bearer");
  activate(subscriber, *subject, message);
}

/// A bearer that has the same identity must be stale (TS 24.301 6.4.1.5).
void Connections::activate(SubscriberId subscriber, Connection& connection, const nas::Esm& request) {
  if (request.bearer < eps::Ebi::First || request.address.empty())
    return giveUp(subscriber, connection, Setback::Passing);
  keepOnly(subscriber, ~nas::BearerStatus().set(raw(request.bearer)));
  connection.bearer = request.bearer;
  connection.address = request.address;
  connection.wish == WishStates::Unwanted ? bearers_.take(connection.state, "offered too late")
                                          : bearers_.take(connection.state, "bearer offered");
  if (connection.isUp()) {
    retry(connection);
    report(subscriber, connection);
  }
}

void Connections::deactivated(SubscriberId subscriber, const nas::Esm& request) {
  mobility_.send(subscriber, nas::Esm{EsmType::DeactivateBearerAccept, request.bearer},
                 "the phone has dropped the bearer");
  std::deque<Connection>& connections = phones_[subscriber].connections;
  const auto found = std::ranges::find(connections, request.bearer, &Connection::bearer);
  if (found == connections.end() || !found->exists()) return bearers_.stray("network deactivates it");
  if (found->isUp() && request.cause != nas::EsmCause::ReactivationRequested)
    holdOff(subscriber, *found, Setback::DataOff);
  end(subscriber, *found, "network deactivates it");
}

void Connections::keepOnly(SubscriberId subscriber, nas::BearerStatus bearers) {
  Phone& phone = phones_[subscriber];
  if (bearers.none()) {
    phone.waiting.clear();
    finish(subscriber);
  }
  // NOLINTNEXTLINE(modernize-loop-convert): a listener may add a connection.
  for (std::size_t i = 0; i < phone.connections.size(); ++i) {
    Connection& connection = phone.connections[i];
    if (connection.exists() && !bearers[raw(connection.bearer)]) end(subscriber, connection, "network lacks it");
  }
}

void Connections::stall(SubscriberId subscriber, Setback setback) {
  Phone& phone = phones_[subscriber];
  for (const Packet& packet : std::exchange(phone.waiting, {}))
    node_.setback("Not sent, for lack of service", packet.caption.message);
  finish(subscriber);
  // NOLINTNEXTLINE(modernize-loop-convert): a listener may add a connection.
  for (std::size_t i = 0; i < phone.connections.size(); ++i) {
    Connection& connection = phone.connections[i];
    if (setback != Setback::NoService && (connection.needsOpening() || connection.needsClosing())) {
      giveUp(subscriber, connection, setback);
    } else if (connection.wish == WishStates::Wanted && !connection.isUp()) {
      report(subscriber, connection);
    }
  }
}

void Connections::end(SubscriberId subscriber, Connection& connection, EventOf<BearerStates> event) {
  if (phones_[subscriber].subject == &connection) finish(subscriber);
  const bool wasUp = connection.isUp();
  bearers_.take(connection.state, event);
  connection.bearer = eps::Ebi::None;
  connection.address = {};
  mobility_.review(subscriber);
  if (wasUp) report(subscriber, connection);
}

void Connections::report(SubscriberId subscriber, const Connection& connection) {
  const bool isUp = connection.isUp();
  for (const Listener& listener : listeners_) listener(subscriber, connection.apn, isUp);
}

}  // namespace pushlab::ue::lte
