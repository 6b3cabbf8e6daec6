#include <set>

#include "dissectors/dissector.h"
#include "emulators/codecs/policy/radius.h"
#include "sessions/editing/field_edit.h"
#include "tests/emulators/nodes/lab.h"

namespace pushlab::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// The frames of a run that uses every protocol, and Wireshark's view of them.
class Editing : public testing::Test {
 protected:
  Editing() {
    lab_.run();
    frames_ = lab_.frames();
    for (const Frame& frame : frames_) dissector_.note({frame.octets, frame.sent});
  }

  Frame frame(const Pick& pick) const { return lab_.frames(pick).at(0); }
  Dissection see(const Frame& frame, ByteView packet) {
    return dissector_.preview(raw(frame.id), {packet, frame.sent});
  }

  Result<Bytes> edited(const Frame& frame, const char* name, const std::string& text) {
    const Dissection seen = see(frame, frame.octets);
    return EditableField::of(seen, *seen.findAll(name).at(0)).value().edit(text).and_then([&](const OctetEdit& edit) {
      return applyEdit(frame.octets, edit);
    });
  }

  void expectSet(const Pick& pick, const char* name, const std::string& text) {
    SCOPED_TRACE(pick.message + ", " + name);
    const Result<Bytes> packet = edited(frame(pick), name, text);
    ASSERT_TRUE(packet) << packet.error();
    const Dissection seen = see(frame(pick), *packet);
    EXPECT_EQ(seen.values(name).at(0), text);
    EXPECT_THAT(seen.problems(), IsEmpty());
    // Wireshark only marks a wrong FCS in its label.
    EXPECT_THAT(seen.toString(), testing::Not(HasSubstr("incorrect")));
  }

  Lab lab_{
      "{at: 0s, ue: power-on}, {at: 5s, as: push, text: Hello}, {at: 10s, as: send-sms, text: Hi}, {at: 15s, ue: move, "
      "to: sgsn2}",
      {"user.start=off", "proxy.without_address=presence", "ggsn.accounting=presence"}};
  std::vector<Frame> frames_;
  Dissector dissector_;
};

TEST_F(Editing, SetsFieldsOfEveryCodingInEveryStack) {
  expectSet({"Create PDP Context Request"}, "gtp.apn", "a.much.longer.name");
  expectSet({"Create PDP Context Request"}, "e212.imsi", "262011234567890");
  expectSet({"Create PDP Context Request"}, "e164.msisdn", "4915112");
  expectSet({"Create PDP Context Request"}, "gtp.gsn_ipv4", "192.0.2.99");
  expectSet({"Create PDP Context Request"}, "gtp.nsapi", "9");
  expectSet({"Create PDP Context Request"}, "ip.src", "192.0.2.77");
  expectSet({"Attach Request"}, "e212.imsi", "2620112345");
  expectSet({"Activate PDP Context Request"}, "gsm_a.gm.sm.apn", std::string(60, 'a') + "." + std::string(39, 'b'));
  expectSet({"Send Routing Info for GPRS"}, "e212.imsi", "2620112345");
  expectSet({"Send Routing Info for SM"}, "e164.msisdn", "4915112");
  expectSet({"Accounting-Request (Start)"}, "radius.Called_Station_Id", "another");
  expectSet({"Accounting-Request (Start)"}, "e212.imsi", "2620112345");
  expectSet({"submit_sm"}, "smpp.destination_addr", "12345");
  for (const char* message : {"MT Forward SM", "CP-DATA (SMS-DELIVER)"})
    expectSet({message}, "gsm_sms.sms_text", std::string(150, 'x'));
  expectSet({"G-PDU"}, "wsp.pdu_type", "0x01");
  expectSet({"SUBSCRIBE"}, "sip.Event", "dialog");
  expectSet({"", "ar"}, "dns.qry.name", "1.push.example");
  expectSet({"", "ar"}, "dns.txt", "imsi=1");
}

TEST_F(Editing, SettingAnyFieldToItsOwnValueChangesNothing) {
  std::size_t edits = 0;
  std::set<std::string> messages;
  for (const Frame& frame : frames_) {
    if (!messages.insert(frame.caption.message).second) continue;
    const Dissection seen = see(frame, frame.octets);
    const std::function<void(const std::vector<Field>&)> tryAll = [&](const std::vector<Field>& fields) {
      for (const Field& field : fields) {
        tryAll(field.children);
        const auto editable = EditableField::of(seen, field);
        if (!editable) continue;
        const Result<OctetEdit> same = editable->edit(editable->text());
        ASSERT_TRUE(same) << field.name << ": " << same.error();
        EXPECT_TRUE(applyEdit(frame.octets, *same).value() == frame.octets) << field.name;
        ++edits;
      }
    };
    tryAll(seen.fields);
  }
  EXPECT_GT(edits, 2000U);
}

TEST_F(Editing, LengthsThatNeedMoreRoomGetIt) {
  const auto grown = [&](const Pick& pick, const char* name, std::size_t count) {
    const Frame original = frame(pick);
    const Dissection seen = see(original, original.octets);
    const Field& field = *seen.findAll(name).at(0);
    return applyEdit(original.octets, {field.offset + field.length, 0, Bytes(count, 'x')})
        .transform([&](const Bytes& packet) { return see(original, packet); });
  };
  // BER and the padding of M3UA, then BSSGP, then Content-Length.
  for (const std::size_t count : {1U, 2U, 3U, 110U}) {
    const Dissection seen = grown({"MT Forward SM"}, "gsm_map.sm.sm_RP_UI", count).value();
    EXPECT_THAT(seen.problems(), IsEmpty());
    EXPECT_EQ(seen.value("gsm_sms.sms_text"), "Hi");
    EXPECT_THAT(seen.value("gsm_map.sm.sm_RP_UI"), testing::EndsWith(toHex(Bytes(count, 'x'))));
  }
  const Dissection gb = grown({"CP-DATA (SMS-DELIVER)"}, "gsm_sms.sms_text", 150).value();
  EXPECT_THAT(gb.toString(), HasSubstr("(correct)"));
  EXPECT_EQ(gb.value("gsm_sms.sms_text"), "Hi");
  const Frame notify = frame({"NOTIFY"});
  EXPECT_EQ(std::stoi(grown({"NOTIFY"}, "sip.msg_body", 900)->value("sip.Content-Length")),
            std::stoi(see(notify, notify.octets).value("sip.Content-Length")) + 900);
  EXPECT_EQ(grown({"MT Forward SM"}, "gsm_map.sm.sm_RP_UI", 250).error(),
            "an SCCP parameter would be too long for its length field");
}

TEST_F(Editing, ALengthOrChecksumThatTheUserSetsStaysAsSet) {
  const Frame request = frame({"Create PDP Context Request"});
  const Dissection shorter = see(request, edited(request, "gtp.length", "20").value());
  EXPECT_EQ(shorter.value("gtp.length"), "20");
  EXPECT_EQ(shorter.value("udp.checksum.status"), "1");

  const Bytes broken = edited(request, "ip.checksum", "0x1234").value();
  EXPECT_EQ(see(request, applyEdit(broken, {8, 1, {9}}).value()).value("ip.checksum"), "0x1234");
}

TEST_F(Editing, AnEditedAccountingRequestIsStillAuthentic) {
  const Bytes packet = edited(frame({"Accounting-Request (Start)"}), "radius.Called_Station_Id", "another").value();
  EXPECT_EQ(radius::decodeRequest(ByteView(packet).subspan(28), "lab").value().apn.toString(), "another");
}

TEST_F(Editing, AnyEditOfAnyPacketIsSafeAndItsDifferenceRepeatsIt) {
  Random random(1);
  for (const Frame& frame : frames_) {
    Bytes packet = copyOf(frame.octets);
    for (int round = 0; round < 40; ++round) {
      OctetEdit edit{.offset = random.below(packet.size() + 1)};
      edit.length = std::min(random.below(random.chance(0.1) ? 60 : 3), packet.size() - edit.offset);
      for (auto count = random.below(4); count > 0; --count)
        edit.octets.push_back(static_cast<std::uint8_t>(random.next()));
      const Result<Bytes> after = applyEdit(packet, edit);
      if (!after) continue;
      ASSERT_EQ(applyEdit(packet, differenceOf(packet, *after)).value(), *after);
      packet = *after;
      if (round % 10 == 0) see(frame, packet);
    }
  }
  EXPECT_THAT(applyEdit(Bytes(4), {3, 2}).error(), HasSubstr("runs past"));
  EXPECT_THAT(differenceOf(Bytes{1, 2, 2, 3}, Bytes{1, 2, 9, 2, 3}).octets, ElementsAre(9));
}

TEST_F(Editing, APreviewLeavesNoTraceOnTheFramesOwnDissection) {
  const Frame submit = frame({"submit_sm"});
  const auto own = [&] { return dissector_.dissect(raw(submit.id), {submit.octets, submit.sent}).toString(); };
  const std::string before = own();
  EXPECT_EQ(see(submit, edited(submit, "smpp.destination_addr", "1").value()).value("smpp.destination_addr"), "1");
  EXPECT_EQ(own(), before);
}

}  // namespace
}  // namespace pushlab::test
