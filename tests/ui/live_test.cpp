#include <QCheckBox>
#include <QLineEdit>
#include <QTcpSocket>

#include "emulators/codecs/sms/smpp.h"
#include "tests/ui/console.h"

namespace pushlab::ui {
namespace {

class LiveTab : public Console {
 protected:
  void listenForSmpp(const QString& where) {
    press(Qt::Key_I, Qt::ControlModifier);
    type(find<QLineEdit>("SMPP address"), where);
    click("Go live or stop");
  }

  void submit(const char* text) {
    ASSERT_TRUE(eventually([&] { return lab().peers.isLive(); }));
    client_.connectToHost(QHostAddress::LocalHost, lab().peers.listeners().front().endpoint.port);
    for (const smpp::Message& message :
         {smpp::Message{smpp::Bind{.systemId = "lab", .password = "lab"}},
          smpp::Message{smpp::SubmitSm{{.destination = {.value = "447700900001"}, .userData = octetsOf(text)}}}}) {
      const Writer octets = smpp::encode({.sequence = 1, .message = message});
      client_.write(textOf(octets).data(), std::ssize(octets));
    }
    ASSERT_TRUE(phoneShows(text));
  }

  QTcpSocket client_;
};

TEST_F(LiveTab, ShowsARealClientsMessageAndRewindsItAfterwards) {
  open({"live-lab"});
  runToRest();
  listenForSmpp("0");
  submit("From a socket");
  lab().navigator.stepBack();
  EXPECT_TRUE(lab().peers.isLive());
  EXPECT_FALSE(lab().run.isRewound());

  click("Go live or stop");
  EXPECT_TRUE(eventually([&] { return client_.state() == QAbstractSocket::UnconnectedState; }));
  runToRest();
  const std::string whole = capture();
  lab().navigator.goToMessage(1);
  EXPECT_TRUE(eventually([&] {
    return lab().run.isRewound() && !find("Phone screen")->accessibleDescription().contains("From a socket");
  }));
  runToRest();
  EXPECT_EQ(capture(), whole);
  EXPECT_FALSE(lab().peers.isLive());
}

TEST_F(LiveTab, JoinsAScenarioThatWasNotWrittenForIt) {
  open({"sms-push"});
  runToRest();
  listenForSmpp("0");
  EXPECT_FALSE(find<QCheckBox>("SIP")->isEnabled());
  submit("Uninvited");
}

TEST_F(LiveTab, StaysOnLoopbackWithTheDefaultPassword) {
  open({"live-lab"});
  runToRest();
  std::string said;
  lab().notices.told.listen([&](Notices::Tone, const std::string& text) { said = text; });
  listenForSmpp("0.0.0.0:0");
  EXPECT_FALSE(lab().peers.isLive());
  EXPECT_NE(said.find("default password"), std::string::npos);
}

}  // namespace
}  // namespace pushlab::ui
