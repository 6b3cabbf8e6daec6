#pragma once

#include "emulators/nodes/common/packet_core/context_requester.h"
#include "emulators/nodes/packet_core/ggsn/contexts.h"
#include "emulators/transport/radius_accounting.h"

namespace pushlab::ggsn {

/// RADIUS accounting (TS 29.061 16), which is also the Update protocol of TR 23.974 7.2.7.2.
class Accounting final : public ContextListener {
 public:
  static constexpr Setting<NodeName> kServer{{.name = "accounting",
                                              .help = "Who is told by RADIUS of each context's start and end",
                                              .fallback = "none",
                                              .clause = "TR 23.974 7.2.7.2",
                                              .choices = "proxy|presence|aaa",
                                              .perApn = true}};
  static constexpr Setting<bool> kGivesMsisdn{
      {.name = "accounting_msisdn",
       .help = "Whether a Start or a Stop gives the user's number as well as the IMSI",
       .fallback = "on",
       .clause = "TR 23.974 7.2.5",
       .perApn = true}};
  static SettingList settings() { return joined({{&kServer, &kGivesMsisdn}, RadiusClient::settings()}); }

  explicit Accounting(IpStack& ip);

  void activated(const Context& context) override;
  void ended(const Context& context, EndCause cause) override;
  /// Accounting-On (RFC 2866 5.1), to the servers and to any others who follow contexts.
  void reportRestart(std::uint32_t chargingId, const AddressByApn& others);

  // Answers to a client that has asked for a context, which need not be the accounting server.
  void reportExisting(IpAddress client, const Context& context);
  void reportFailure(const ContextRequester::Request& request, ContextRequester::Failure failure);

 private:
  void report(IpAddress to, const Context& context, radius::StatusType status,
              std::optional<radius::TerminateCause> cause, const char* reason);
  std::string sessionId(std::uint32_t chargingId) const;

  Node& node_;
  AddressByApn server_;
  ByApn<bool> givesMsisdn_;
  RadiusClient radius_;
};

}  // namespace pushlab::ggsn
