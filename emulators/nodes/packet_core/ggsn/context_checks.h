#pragma once

#include "emulators/nodes/packet_core/ggsn/contexts.h"

namespace pushlab::ggsn {

/// An SGSN that has missed every Create PDP Context Response knows no TEID with which to delete the context. So the
/// GGSN asks after each context that has shown no sign of life (TS 29.060 7.3.3).
class ContextChecks final : private ContextListener {
 public:
  static constexpr TimerSpec kInterval{
      {.title = "Context check",
       .name = "context_check",
       .fallback = "1h",
       .help = "How often it asks the SGSNs after new contexts that have sent nothing; 0 for never",
       .clause = "TS 29.060 7.3.3",
       .sort = TimerText::Sort::Housekeeping,
       .least = "0"}};

  ContextChecks(Node& node, GtpEndpoint& gtp, Contexts& contexts)
      : node_(node), gtp_(gtp), contexts_(contexts), timer_(node, kInterval, [this](std::uint64_t) { checkAll(); }) {
    contexts.addListener(*this);
  }

 private:
  void created() override {
    if (next_.running() || timer_.duration() == Duration::zero()) return;
    const Node::TurnTo turn(node_, SubscriberId::None);
    timer_.start(next_);
  }

  void checkAll() {
    contexts_.forEach([this](const Context& context) {
      if (context.isProven || context.isEnding() || node_.plan().isOutside(context.sgsnControl.address)) return;
      node_.about(context.imsi);
      gtp_.request<gtp::UpdatePdpContextResponse>(
          context.sgsnControl.address, context.sgsnControl.teid,
          gtp::UpdatePdpContextRequest{
              .imsi = context.imsi, .recovery = gtp_.restartNews(), .nsapi = context.nsapi, .isFromGgsn = true},
          "nothing shows that the SGSN has the context",
          [this, teid = context.teid, sgsn = context.sgsnControl](const auto* response) {
            checked(teid, sgsn, response);
          });
    });
  }

  void checked(Teid teid, const TunnelEnd& sgsn, const gtp::UpdatePdpContextResponse* response) {
    Context* context = contexts_.find(teid);
    if (context == nullptr || context->sgsnControl != sgsn) return;
    if (response == nullptr) return created();
    if (response->cause == gtp::Cause::NonExistent) return contexts_.remove(*context, EndCause::TunnelLost);
    context->isProven = true;
  }

  Node& node_;
  GtpEndpoint& gtp_;
  Contexts& contexts_;
  Timer timer_;
  EventHandle next_;
};

}  // namespace pushlab::ggsn
