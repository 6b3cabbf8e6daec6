#include "emulators/nodes/lte/pgw/sessions.h"

#include "emulators/nodes/common/support/cells.h"

namespace pushlab::pgw {

using gtpv2::Cause;
using gtpv2::Interface;

Sessions::Sessions(IpStack& ip, Gtpv2Endpoint& gtp)
    : node_(ip.node()),
      gtp_(gtp),
      supportsDataOff_(node_.live(kSupportsDataOff)),
      addresses_(node_),
      ownRules_(node_),
      policy_(ip) {
  gtp.serve(gtpv2::Type::CreateSessionRequest, std::bind_front(&Sessions::create, this));
  gtp.serve(gtpv2::Type::ModifyBearerRequest, std::bind_front(&Sessions::modify, this));
  gtp.serve(gtpv2::Type::DeleteSessionRequest, std::bind_front(&Sessions::remove, this));
  node_.addTable("PDN connections", {"IMSI", "APN", "Address", "TEID", "Data Off", "Rules"}, [this](StateWriter& out) {
    sessions_.visitWhile([&](Teid teid, const Session& session) {
      return out.add(session.imsi, [&]() -> StateTable::Row {
        return {session.imsi.toString(),
                session.apn.toString(),
                session.address.toString(),
                hexCell(teid),
                dataOffCell(session.dataOff),
                listCell(session.rules, [](const diameter::Rule& rule) { return rule.name; })};
      });
    });
  });
  node_.addBeliefs(Tier::Gateway, [this](BeliefWriter& out) {
    sessions_.forEach([&](Teid, const Session& one) { out.context(one.imsi, raw(one.bearer), one.address); });
  });
  node_.addAudit([this](Audit& audit) {
    audit.expectNone(addresses_.inUse() - sessions_.size(), "addresses belong to no PDN connection");
  });
}

Session* Sessions::find(Teid teid) {
  Session* session = sessions_.find(teid);
  if (session != nullptr) node_.about(session->imsi);
  return session;
}

Session* Sessions::find(IpAddress address) {
  const Teid* holder = addresses_.holderOf(address);
  return holder != nullptr ? find(*holder) : nullptr;
}

void Sessions::create(const Exchange& exchange, const gtpv2::Message& request) {
  node_.about(request.imsi);
  const Teid sgwTeid = request.sender->teid;
  if (!request.bearer->user)
    return gtp_.respond(exchange, sgwTeid, {.cause = Cause::MandatoryElementMissing}, "the bearer has no tunnel");
  // The phone would not ask again if it still had the old one (TS 29.274 7.2.1).
  if (const std::vector<Teid>* others = sessionsOf_.find(request.imsi)) {
    const auto old =
        std::ranges::find_if(*others, [&](Teid other) { return sessions_.find(other)->apn == request.apn; });
    if (old != others->end()) end(*old);
  }
  const Teid teid{++lastTeid_};
  const IpAddress address = addresses_.take(teid, request.address);
  if (address.empty())
    return gtp_.respond(exchange, sgwTeid, {.cause = Cause::AllAddressesOccupied}, "the pool is used up");
  sessions_[teid] = {
      request.imsi, request.apn, request.bearer->id, address, endOf(*request.sender), endOf(*request.bearer->user)};
  sessionsOf_[request.imsi].push_back(teid);
  enforce(exchange, teid, request.options, [this, exchange, teid](const Session& session, const eps::Options& options) {
    gtp_.respond(exchange, session.sgwControl.teid,
                 {.cause = Cause::RequestAccepted,
                  .address = session.address,
                  .pgw = gtp_.localEnd(Interface::PgwControl, teid),
                  .bearer = gtpv2::Bearer{.id = session.bearer,
                                          .user = gtp_.localEnd(Interface::PgwUser, teid),
                                          .chargingId = raw(teid)},
                  .options = options},
                 "the phone has an address");
  });
}

void Sessions::modify(const Exchange& exchange, const gtpv2::Message& request) {
  const Session* found = find(exchange.teid);
  if (found == nullptr) return gtp_.refuseAsUnknown(exchange);
  const auto answer = [this, exchange](const Session& session, const eps::Options& options) {
    gtp_.respond(exchange, session.sgwControl.teid,
                 {.cause = Cause::RequestAccepted, .bearer = gtpv2::Bearer{session.bearer}, .options = options},
                 options.supportsDataOff ? "the new Data Off status is in force"
                                         : "nothing in the request is new to this gateway");
  };
  supportsDataOff_&& request.options.dataOff ? enforce(exchange, exchange.teid, request.options, answer)
                                             : answer(*found, {});
}

void Sessions::remove(const Exchange& exchange, const gtpv2::Message& /*request*/) {
  const Session* session = find(exchange.teid);
  if (session == nullptr) return gtp_.refuseAsUnknown(exchange);
  gtp_.respond(exchange, session->sgwControl.teid, {.cause = Cause::RequestAccepted}, "the address is free again");
  end(exchange.teid);
}

void Sessions::enforce(const Exchange& exchange, Teid teid, const eps::Options& options,
                       std::function<void(const Session&, const eps::Options&)> answer) {
  Session& session = *sessions_.find(teid);
  const std::optional<bool> dataOff = supportsDataOff_ ? options.dataOff : std::nullopt;
  follow(dataOff_, session.dataOff, dataOff.value_or(false));
  session.dataOff = dataOff.value_or(false);
  decide(teid, dataOff, [=, this, answer = std::move(answer)](const Session* current) {
    if (current == nullptr) return gtp_.refuseAsUnknown(exchange);
    answer(*current, {.supportsDataOff = dataOff.has_value()});
  });
}

void Sessions::decide(Teid teid, std::optional<bool> dataOff, std::function<void(const Session*)> done,
                      unsigned tries) {
  Session& session = *sessions_.find(teid);
  const auto again = [=, this, number = ++session.decisions] {
    const Session* current = find(teid);
    if (current != nullptr && current->decisions == number) decide(teid, dataOff, {}, tries + 1);
  };
  const auto decided = [=, this, done = std::move(done)](const diameter::CreditControl* decision) {
    Session* current = find(teid);
    if (current != nullptr) adopt(*current, decision);
    if (decision == nullptr && policy_.hasPcrf()) gtp_.retries().later(tries, again);
    if (done) done(current);
  };
  policy_.hasPcrf() ? policy_.ask(session, dataOff, decided) : decided(nullptr);
}

void Sessions::adopt(Session& session, const diameter::CreditControl* decision) {
  session.rulesAreLocal = decision == nullptr;
  if (decision == nullptr) {
    if (policy_.hasPcrf()) node_.note("Own rules applied", "the PCRF has not decided");
    session.rules = session.dataOff ? ownRules_[session.apn] : std::vector<diameter::Rule>{};
    // The PCRF does not know these rules, so the next question must start afresh.
    policy_.terminate(session);
    session.policy = {};
    return;
  }
  std::erase_if(session.rules, [&](const diameter::Rule& rule) {
    return decision->type == diameter::RequestType::Initial || std::ranges::count(decision->removed, rule.name) > 0 ||
           std::ranges::count(decision->installed, rule.name, &diameter::Rule::name) > 0;
  });
  session.rules.insert(session.rules.end(), decision->installed.begin(), decision->installed.end());
  std::ranges::stable_sort(session.rules, {}, &diameter::Rule::precedence);
}

void Sessions::end(Teid teid) {
  Session session = *sessions_.take(teid);
  node_.about(session.imsi);
  std::vector<Teid>& siblings = sessionsOf_[session.imsi];
  std::erase(siblings, teid);
  if (siblings.empty()) sessionsOf_.erase(session.imsi);
  addresses_.giveBack(session.address);
  policy_.terminate(session);
}

void Sessions::endEach(const std::function<bool(const Session&)>& isDoomed) {
  std::vector<Teid> doomed;
  sessions_.forEach([&](Teid teid, const Session& session) {
    if (isDoomed(session)) doomed.push_back(teid);
  });
  for (const Teid teid : doomed) end(teid);
}

void Sessions::sgwRestarted(IpAddress sgw) {
  endEach([sgw](const Session& session) { return session.sgwControl.address == sgw; });
}

/// TS 23.007 21.8.
void Sessions::tunnelLost(const TunnelEnd& end) {
  endEach([&](const Session& session) { return session.sgwUser == end; });
}

}  // namespace pushlab::pgw
