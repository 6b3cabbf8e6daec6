#include "sessions/import/roles.h"

#include <algorithm>
#include <array>

#include "sessions/import/wording.h"

namespace pushlab {
namespace {

struct RoleRule {
  Protocol protocol;
  /// The start of the request's spelling key. An answer tells the same, the other way round.
  std::string_view request;
  NodeRole asker;
  NodeRole answerer;
};

using enum NodeRole;

constexpr std::array kRoleRules{RoleRule{Protocol::GtpC, "createpdpcontext", Sgsn, Ggsn},
                                RoleRule{Protocol::GtpC, "pdunotificationreject", Sgsn, Ggsn},
                                RoleRule{Protocol::GtpC, "pdunotification", Ggsn, Sgsn},
                                RoleRule{Protocol::GtpC, "sgsncontext", Sgsn, Sgsn},
                                RoleRule{Protocol::GtpV2, "createsession", Mme, Pgw},
                                RoleRule{Protocol::GtpV2, "modifybearer", Mme, Pgw},
                                RoleRule{Protocol::GtpV2, "deletesession", Mme, Pgw},
                                RoleRule{Protocol::GtpV2, "releaseaccessbearers", Mme, Sgw},
                                RoleRule{Protocol::GtpV2, "downlinkdatanotification", Sgw, Mme},
                                RoleRule{Protocol::Gmm, "attach", Bss, Sgsn},
                                RoleRule{Protocol::Gmm, "routingareaupdate", Bss, Sgsn},
                                RoleRule{Protocol::Sm, "activatepdpcontext", Bss, Sgsn},
                                RoleRule{Protocol::Nas, "attach", Enodeb, Mme},
                                RoleRule{Protocol::S1ap, "s1setup", Enodeb, Mme},
                                RoleRule{Protocol::Map, "updategprslocation", Sgsn, Hlr},
                                RoleRule{Protocol::Map, "sendroutinginfoforgprs", Ggsn, Hlr},
                                RoleRule{Protocol::Map, "sendroutinginfoforsm", Smsc, Hlr},
                                RoleRule{Protocol::Smpp, "bind", Esme, Smsc},
                                RoleRule{Protocol::Smpp, "submit", Esme, Smsc},
                                RoleRule{Protocol::Smpp, "deliversm", Smsc, Esme},
                                RoleRule{Protocol::Diameter, "3gppupdatelocation", Mme, Hss},
                                RoleRule{Protocol::Diameter, "3gppauthenticationinformation", Mme, Hss},
                                RoleRule{Protocol::Diameter, "creditcontrol", DiameterClient, DiameterServer},
                                RoleRule{Protocol::Diameter, "aa", DiameterClient, DiameterServer},
                                RoleRule{Protocol::Diameter, "accounting", DiameterClient, DiameterServer},
                                RoleRule{Protocol::Diameter, "capabilitiesexchange", DiameterClient, DiameterServer},
                                RoleRule{Protocol::Radius, "acc", RadiusClient, RadiusServer},
                                RoleRule{Protocol::Sip, "register", SipClient, SipRegistrar},
                                RoleRule{Protocol::Sip, "invite", SipCaller, SipServer},
                                RoleRule{Protocol::Sip, "message", SipClient, SipServer},
                                RoleRule{Protocol::Sip, "subscribe", SipClient, SipServer},
                                RoleRule{Protocol::Dns, "dns", DnsClient, DnsServer}};

struct RoleText {
  std::string_view title;
  std::string_view kind;
};

constexpr std::array<RoleText, static_cast<std::size_t>(Unknown) + 1> kRoleTexts{{{"GGSN", "ggsn"},
                                                                                  {"MME", "mme"},
                                                                                  {"S-GW", "sgw"},
                                                                                  {"SGSN", "sgsn"},
                                                                                  {"S-GW/P-GW"},
                                                                                  {"HLR", "hlr"},
                                                                                  {"HSS"},
                                                                                  {"SMSC", "smsc"},
                                                                                  {"ESME"},
                                                                                  {"BSS", "ue"},
                                                                                  {"eNodeB", "ue"},
                                                                                  {"Diameter server"},
                                                                                  {"Diameter client"},
                                                                                  {"RADIUS server"},
                                                                                  {"RADIUS client"},
                                                                                  {"SIP registrar"},
                                                                                  {"SIP caller"},
                                                                                  {"SIP server"},
                                                                                  {"SIP client"},
                                                                                  {"DNS server"},
                                                                                  {"DNS client"},
                                                                                  {}}};

/// Whether it travels against the first request of its exchange. An answer to an answer does not.
bool goesBack(const messages::Entry& message) {
  const messages::Entry* request = message.isAnswer() ? messages::find(message.requests.front()) : nullptr;
  return request != nullptr && !goesBack(*request);
}

/// For a message that the lab does not have.
bool soundsLikeAnAnswer(std::string_view key) {
  constexpr std::array kAnswers{"response", "resp", "answer", "accept", "reject", "challenge", "ack", "acknowledge"};
  return std::ranges::any_of(kAnswers, [&](const char* ending) { return key.ends_with(ending); });
}

}  // namespace

RoleGuess guessRoles(Protocol protocol, std::string_view message) {
  const std::string key = spellingKey(message);
  const auto* rule = std::ranges::find_if(
      kRoleRules, [&](const RoleRule& known) { return known.protocol == protocol && key.starts_with(known.request); });
  if (rule == kRoleRules.end()) return {};
  const messages::Entry* known = knownMessage(protocol, message);
  const bool answer = known != nullptr ? goesBack(*known) : soundsLikeAnAnswer(key);
  return answer ? RoleGuess{rule->answerer, rule->asker} : RoleGuess{rule->asker, rule->answerer};
}

NodeRole combined(NodeRole one, NodeRole other) {
  const auto [surer, weaker] = std::minmax(one, other);
  // S11 and S5 have the same messages. The S-GW is the node that is asked on one and asks on the other.
  if (surer == Mme && (weaker == Pgw || weaker == Sgw)) return Sgw;
  return surer;
}

std::string_view titleOf(NodeRole role) { return kRoleTexts[static_cast<std::size_t>(role)].title; }

std::string_view kindOf(NodeRole role) { return kRoleTexts[static_cast<std::size_t>(role)].kind; }

}  // namespace pushlab
