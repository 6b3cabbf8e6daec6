#include "emulators/nodes/packet_core/sgsn/resolver_reports.h"

#include "emulators/nodes/common/support/peers.h"

namespace pushlab::sgsn {

ResolverReports::ResolverReports(IpStack& ip, Mobiles& mobiles, PdpContexts& contexts)
    : node_(ip.node()), mobiles_(mobiles), lab_(ip, gtp::kLabPort), isOn_(node_.live(kIsOn)) {
  contexts.onRemoval([this](Teid teid) {
    if (reports_.empty()) return;
    if (auto report = reports_.take(teid)) reportEnd(std::move(*report));
  });
  node_.onRestart([this] {
    std::exchange(reports_, {}).forEach([this](Teid, const Report& report) {
      node_.about(report.news.imsi);
      reportEnd(report);
    });
  });
  node_.addTable("Contexts reported", {"IMSI", "Address", "To the GGSN"}, [this](StateWriter& out) {
    reports_.visitWhile([&](Teid, const Report& report) {
      return out.add(report.news.imsi, [&]() -> StateTable::Row {
        return {report.news.imsi.toString(), report.news.address.address.toString(), report.requester.toString()};
      });
    });
  });
  node_.addAudit([this, &contexts](Audit& audit) {
    std::size_t stray = 0;
    reports_.forEach([&](Teid teid, const Report&) { stray += contexts.find(teid) == nullptr ? 1U : 0U; });
    audit.expectNone(stray, "contexts have ended without an Update AR");
  });
}

void ResolverReports::activated(const PdpContext& context, IpAddress requester) {
  if (!isOn_ || requester == context.ggsnControl.address || poolsAt(node_.plan(), requester).v4.size == 0) return;
  const Report& report =
      reports_[context.teid()] = {requester,
                                  {node_.subscribers().imsi(context.subscriber), pdpAddressOf(context.address),
                                   context.apn, mobiles_[context.subscriber].msisdn, gtp::ContextState::Active}};
  lab_.insist({requester, Teid{}, report.news, "the context that it asked for is up, at another GGSN",
               [this, teid = context.teid(), news = report.news] {
                 const Report* present = reports_.find(teid);
                 return present != nullptr && present->news == news;
               }});
}

void ResolverReports::reportEnd(Report report) {
  report.news.state = gtp::ContextState::Inactive;
  lab_.insist({report.requester, Teid{}, report.news, "this SGSN no longer has the context"});
}

}  // namespace pushlab::sgsn
