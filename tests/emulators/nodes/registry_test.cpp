#include "emulators/codecs/gtp/gtp.h"
#include "emulators/codecs/sms/smpp.h"
#include "emulators/nodes/internet/outside/peer_captions.h"
#include "emulators/transport/sip/captions.h"
#include "sessions/labels/label.h"
#include "tests/emulators/nodes/known_messages.h"

namespace pushlab::test {
namespace {

TEST(Registry, WiresharkCompilesEveryFilter) {
  for (const messages::Entry& entry : messages::all()) {
    ASSERT_FALSE(entry.filter.empty()) << entry.name;
    const auto filter = DisplayFilter::compile(entry.refusalFilter().value_or(entry.filter));
    EXPECT_TRUE(filter) << entry.name << ": " << filter.error();
  }
}

TEST(Registry, HasEachMessageOnceAndEachRequestWithItsAnswers) {
  std::set<const messages::Entry*> answered;
  for (const messages::Entry& entry : messages::all()) {
    EXPECT_EQ(messages::find(entry), &entry) << entry.name;
    EXPECT_TRUE(entry.purpose != messages::Purpose::Answer || entry.isAnswer()) << entry.name;
    for (const messages::Key request : entry.requests) {
      ASSERT_NE(messages::find(request), nullptr) << entry.name;
      // So no chain of answers is a circle.
      EXPECT_LT(messages::find(request), &entry) << entry.name;
      answered.insert(messages::find(request));
    }
  }
  for (const messages::Entry& entry : messages::all())
    EXPECT_TRUE(entry.purpose != messages::Purpose::Request || answered.contains(&entry)) << entry.name;
}

TEST(Registry, TellsMessagesOfOneNameApartByTheirProtocol) {
  EXPECT_EQ(messages::find({"Echo Request", Protocol::GtpC})->purpose, messages::Purpose::Heartbeat);
  EXPECT_EQ(messages::find({"Echo Request", Protocol::Icmp})->purpose, messages::Purpose::Request);
  EXPECT_EQ(messages::find({"Echo Request", Protocol::Sip}), nullptr);
}

TEST(Registry, HasWhateverASipProxyMayPassOn) {
  for (const char* method : {"INVITE", "ACK", "BYE", "CANCEL", "NOTIFY", "OPTIONS", "REFER"}) {
    sip::Message message{.method = method, .cseq = {1, method}};
    EXPECT_NE(messages::find(sip::captionOf(message, "")), nullptr) << method;
    message.method.clear();
    for (message.status = 100; message.status <= 999; ++message.status)
      EXPECT_NE(messages::find(sip::captionOf(message, "")), nullptr) << message.status;
  }
}

TEST(Registry, HasWhateverARealPeerMaySend) {
  const auto expectKnown = [](const Caption& caption) {
    EXPECT_NE(messages::find(caption), nullptr) << caption.message;
  };
  const Bytes noise(24, 0xff);
  for (const std::uint16_t port : std::to_array<std::uint16_t>({53, 1813, 2123, 2152, 5060, 9})) {
    expectKnown(outside::datagramCaption(port, noise));
    for (unsigned type = 0; type <= 0xff; ++type) {
      const auto response = gtp::responseTo(static_cast<gtp::Type>(type), gtp::Cause::SystemFailure);
      if (response) expectKnown(outside::datagramCaption(port, gtp::encode({.message = *response})));
    }
  }
  const auto sink = [&](ByteView, const Caption& caption) { expectKnown(caption); };
  for (const std::uint16_t port : std::to_array<std::uint16_t>({80, 2775}))
    outside::StreamCaptions().cut(port, noise, sink);
  for (const char* text : {"GET / HT", "GET / HTTP/1.1\r\n\r\n"})
    outside::StreamCaptions().cut(80, octetsOf(text), sink);
  for (const smpp::Message& message : std::vector<smpp::Message>{
           smpp::Bind{smpp::BindMode::Receiver}, smpp::BindResp{smpp::BindMode::Transmitter}, smpp::Unbind{},
           smpp::UnbindResp{}, smpp::EnquireLink{}, smpp::EnquireLinkResp{}, smpp::GenericNack{}})
    outside::StreamCaptions().cut(2775, smpp::encode({.message = message}), sink);
}

/// The names of the messages that Wireshark finds to refuse.
std::set<std::string> refusalsIn(Lab&& lab) {
  lab.run();
  KnownMessages known(lab);
  EXPECT_THAT(known.misfits(), testing::IsEmpty());
  std::set<std::string> names;
  for (const Frame& frame : lab.frames()) {
    if (known.refuses(frame)) names.insert(frame.caption.message);
    // The chart marks refusals by the lab's own decoders.
    if (isOriginal(frame) && frame.caption.role != Role::Transport)
      EXPECT_EQ(isRefusal(frame.caption, frame.octets), known.refuses(frame)) << frame.caption.message;
  }
  return names;
}

using Names = std::set<std::string>;

TEST(Registry, WiresharkFindsNoRefusalWhereAllGoesWell) {
  for (const char* name : {"nrca-dedicated", "nrca-presence-server", "sms-push", "dns-standard", "http-smtp-access",
                           "http-tls", "isms-call"})
    EXPECT_EQ(refusalsIn(Lab(bundled(name), 1)), Names{}) << name;
}

TEST(Registry, WiresharkFindsTheRefusalsThatScenariosAreAbout) {
  const auto refusalsOf = [](const char* name) { return refusalsIn(Lab(bundled(name), 1)); };
  EXPECT_EQ(refusalsOf("nrca-ue-refuses"),
            (Names{"Request PDP Context Activation Reject", "PDU Notification Reject Request",
                   "Accounting-Request (Failed)", "Connection Response"}));
  EXPECT_EQ(refusalsOf("dns-errors"), (Names{"PDU Notification Response", "IP Address Response", "DNS Response"}));
  EXPECT_EQ(refusalsOf("oma-refusals"),
            (Names{"401 Unauthorized", "403 Forbidden", "489 Bad Event", "PAP Result Notification"}));
  EXPECT_EQ(refusalsOf("sms-alert-retry"), Names{"MAP Error"});
  EXPECT_EQ(refusalsOf("threat-costly-server"), Names{"submit_sm_resp"});
}

}  // namespace
}  // namespace pushlab::test
