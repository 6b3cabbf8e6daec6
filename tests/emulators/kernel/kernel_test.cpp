#include <gmock/gmock.h>

#include <map>

#include "emulators/kernel/frame_store.h"
#include "emulators/kernel/simulation.h"
#include "emulators/kernel/table.h"
#include "emulators/kernel/timer.h"

namespace pushlab {
namespace {

using namespace std::chrono_literals;
using testing::ElementsAre;
using testing::HasSubstr;

struct Recorder : EventSource {
  Recorder(EventQueue& queue, std::vector<std::uint64_t>& log, Urgency urgency = Urgency::Foreground)
      : EventSource(queue, urgency), fired(log) {}
  using EventSource::schedule;
  void fire(const Event& event) override { fired.push_back(event.key); }
  std::vector<std::uint64_t>& fired;
};

TEST(EventQueue, RunsEventsByTimeThenByOrderOfScheduling) {
  Random random(7);
  EventQueue queue;
  std::vector<std::uint64_t> fired;
  std::array<Recorder, 3> sources{{{queue, fired}, {queue, fired}, {queue, fired}}};
  std::vector<EventHandle> handles(3000);
  std::multimap<Time, std::uint64_t> reference;
  std::vector<std::uint64_t> expected;
  const auto runOne = [&] {
    expected.push_back(reference.extract(reference.begin()).mapped());
    queue.runNext();
  };
  for (std::uint64_t key = 0; key < handles.size(); ++key) {
    const Time due = queue.now() + Duration(random.below(50));
    sources[random.below(3)].schedule(due, key, &handles[key]);
    reference.emplace(due, key);
    const std::uint64_t victim = key - random.below(std::min<std::uint64_t>(key + 1, 40));
    if (random.chance(0.3)) {
      handles[victim].stop();
      std::erase_if(reference, [&](const auto& entry) { return entry.second == victim; });
    }
    if (random.chance(0.6) && !reference.empty()) runOne();
  }
  while (!reference.empty()) runOne();
  EXPECT_EQ(fired, expected);
  EXPECT_FALSE(queue.runNext());
}

TEST(EventQueue, AnEventFollowsItsHandleAndDiesWithIt) {
  EventQueue queue;
  std::vector<std::uint64_t> fired;
  Recorder source(queue, fired);
  EventHandle kept;
  {
    EventHandle moved;
    EventHandle dropped;
    source.schedule(Time(1s), 1, &moved);
    source.schedule(Time(2s), 2, &dropped);
    kept = std::move(moved);
  }
  EXPECT_EQ(kept.due(), Time(1s));
  while (queue.runNext()) {
  }
  EXPECT_THAT(fired, ElementsAre(1));
  EXPECT_FALSE(kept.running());
}

TEST(EventQueue, BackgroundEventsDoNotKeepARunAlive) {
  EventQueue queue;
  std::vector<std::uint64_t> fired;
  Recorder periodic(queue, fired, Urgency::Background);
  periodic.schedule(Time(1h), 1);
  EXPECT_FALSE(queue.hasForeground());
  queue.advanceTo(Time(2h));
  EXPECT_EQ(queue.now(), Time(1h));
}

TEST(FrameStore, KeepsEachFrameWholeInWhateverOrderTheyLeave) {
  Random random(3);
  FrameStore store;
  std::vector<std::pair<std::uint64_t, Bytes>> kept;
  for (int round = 0; round < 3000; ++round) {
    const Bytes frame(random.below(random.chance(0.02) ? 65536 : 1600), static_cast<std::uint8_t>(round));
    kept.emplace_back(store.keep(frame), frame);
    while (!kept.empty() && random.chance(0.5)) {
      const auto leaving = kept.begin() + static_cast<std::ptrdiff_t>(random.below(kept.size()));
      ASSERT_TRUE(store.view(leaving->first) == leaving->second);
      store.release(leaving->first);
      kept.erase(leaving);
    }
  }
}

TEST(Random, GivesTheReferenceSequenceOfSplitMix64) {
  Random random(1234567);
  EXPECT_EQ(random.next(), 6457827717110365317U);
  EXPECT_EQ(random.next(), 3203168211198807973U);
}

TEST(Table, VisitsRowsInSlotOrderAndReusesSlots) {
  Table<int, char> table;
  table[30] = 'a';
  table[10] = 'b';
  table[20] = 'c';
  table.erase(10);
  EXPECT_EQ(table.at(1), nullptr);
  table[40] = 'd';
  std::string order;
  table.forEach([&](int, char row) { order += row; });
  EXPECT_EQ(order, "adc");
}

TEST(Settings, RefuseAValueOutOfRangeAndKeepTheOldOne) {
  Settings settings;
  ASSERT_TRUE(settings.set(link::kLoss, "0.25"));
  EXPECT_THAT(settings.set(link::kLoss, "2").error(), HasSubstr("limit of 1"));
  EXPECT_FALSE(settings.set(link::kLoss, "nan"));
  EXPECT_EQ(settings[link::kLoss], 0.25);
  EXPECT_EQ(settings[link::kDelay], 1ms);
}

TEST(Settings, SuggestTheNearestChoice) {
  enum class Colour { Red, Green };
  static constexpr Setting<Colour> kColour{{.name = "colour", .fallback = "red", .choices = "red|green"}};
  Settings settings;
  EXPECT_THAT(settings.set(kColour, "gren").error(), HasSubstr("did you mean 'green'"));
  ASSERT_TRUE(settings.set(kColour, "GREEN"));
  EXPECT_EQ(settings[kColour], Colour::Green);
}

TEST(SubscriberBase, FindsMembersOfGroupsAndRefusesOverlaps) {
  const NetworkPlan plan;
  SubscriberBase base;
  ASSERT_TRUE(base.add({.firstImsi = {1010000000100, 15}, .firstMsisdn = {999100, 6}, .count = 50}, plan));
  ASSERT_TRUE(base.add({.firstImsi = {1010000000001, 15}, .firstMsisdn = {999001, 6}, .count = 10}, plan));
  EXPECT_EQ(base.find(Imsi(1010000000003, 15)), SubscriberId{52});
  EXPECT_EQ(base.find(Msisdn(999149, 6)), SubscriberId{49});
  EXPECT_EQ(base.find(Msisdn(999150, 6)), std::nullopt);
  EXPECT_EQ(base.find(Imsi(1010000000003, 14)), std::nullopt);
  EXPECT_THAT(base.add({.firstImsi = {1010000000090, 15}, .firstMsisdn = {999500, 6}, .count = 11}, plan).error(),
              HasSubstr("001010000000100"));
  EXPECT_FALSE(base.add({.firstImsi = {2010000000000, 15}, .firstMsisdn = {999999, 6}, .count = 2}, plan));
}

constexpr Action kSpeak{.name = "speak"};

struct Talker : Node {
  Talker(Simulation& simulation, NodeId id) : Node(simulation, id) {
    onEach(kSpeak, [this](SubscriberId, const Settings&) {
      transmit(PortId{0}, IpAddress::v4(2), octetsOf("hello"), {.message = "Hello"});
    });
  }
  void receive(PortId, ByteView packet) override { heard.emplace_back(now(), textOf(packet)); }
  std::vector<std::pair<Time, std::string>> heard;
};

struct TwoNodes : testing::Test {
  TwoNodes() {
    plan.nodes = {{.name = "a", .kind = &kind}, {.name = "b", .kind = &kind}};
    plan.ports = {{"a", IpAddress::v4(1), NodeId{0}}, {"b", IpAddress::v4(2), NodeId{1}}};
    plan.links = {{.name = "L", .a = PortId{0}, .b = PortId{1}}};
  }

  std::vector<std::pair<Time, std::string>> run(std::uint32_t turns, Duration spread = {}) {
    Simulation simulation(plan, subscribers, 1);
    simulation.schedule(Time(1s), {.action = &kSpeak, .subscribers = {.count = turns}, .spread = spread});
    while (!simulation.atRest()) simulation.step();
    return dynamic_cast<const Talker&>(simulation.node(NodeId{1})).heard;
  }

  NodeKind kind{.name = "talker", .make = makeNode<Talker>};
  NetworkPlan plan;
  SubscriberBase subscribers;
};

TEST_F(TwoNodes, ASpreadStimulusTakesItsSubscribersInTurn) {
  EXPECT_THAT(run(2, 10s), ElementsAre(std::pair(Time(1001ms), "hello"), std::pair(Time(6001ms), "hello")));
}

TEST_F(TwoNodes, ALossyLinkLosesItsShareAndTheSameFramesEachTime) {
  ASSERT_TRUE(plan.links[0].settings.set(link::kLoss, "0.25"));
  const auto heard = run(4000, 4s);
  EXPECT_NEAR(heard.size(), 3000, 100);
  EXPECT_EQ(run(4000, 4s), heard);
}

}  // namespace
}  // namespace pushlab
