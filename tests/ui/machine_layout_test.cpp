#include "ui/machines/machine_layout.h"

#include "tests/ui/console.h"
#include "ui/machines/machine_picture.h"

namespace pushlab::ui {
namespace {

std::vector<QRect> stretchesOf(const MachineLayout::Arrow& arrow) {
  std::vector<QRect> stretches;
  for (qsizetype i = 1; i < arrow.points.size(); ++i) {
    stretches.push_back(QRect::span(arrow.points[i - 1], arrow.points[i]));
  }
  return stretches;
}

void expectClearLabels(const MachineSpec& machine, const MachineLayout& layout) {
  ASSERT_EQ(layout.labels.size(), machine.transitions.size());
  for (std::size_t i = 0; i < layout.labels.size(); ++i) {
    const Transition& transition = machine.transitions[i];
    const auto& [rect, lines] = layout.labels[i];
    SCOPED_TRACE(transition.event);
    EXPECT_EQ(lines.join(' ').toStdString(), transition.event);
    EXPECT_TRUE(QRect({}, layout.size).contains(rect));
    for (std::size_t other = 0; other < i; ++other) EXPECT_FALSE(rect.intersects(layout.labels[other].rect));
    for (std::size_t state = 0; state < layout.boxes.size(); ++state) {
      const bool belongs = !transition.changesState() && state == stateIndex(machine, transition.from);
      EXPECT_TRUE(belongs ? layout.boxes[state].contains(rect) : !layout.boxes[state].intersects(rect));
    }
    for (const auto& arrow : layout.arrows) {
      for (const QRect& stretch : stretchesOf(arrow)) EXPECT_FALSE(stretch.intersects(rect));
    }
  }
}

void expectTrueArrows(const MachineSpec& machine, const MachineLayout& layout) {
  const QMargins border(1, 1, 1, 1);
  std::vector<int> drawn(machine.transitions.size());
  const auto targetOf = [&](const auto& arrow) {
    return stateIndex(machine, machine.transitions[arrow.transitions[0]].to);
  };
  for (const auto& arrow : layout.arrows) {
    for (const std::size_t index : arrow.transitions) {
      ++drawn[index];
      const Transition& transition = machine.transitions[index];
      EXPECT_TRUE((layout.boxes[stateIndex(machine, transition.from)] + border).contains(arrow.points.front()));
      EXPECT_TRUE((layout.boxes[stateIndex(machine, transition.to)] + border).contains(arrow.points.back()));
    }
    for (const QRect& stretch : stretchesOf(arrow)) {
      for (const QRect& box : layout.boxes) EXPECT_FALSE(stretch.intersects(box - border));
      // Arrows to different states may cross, but never run along each other.
      for (const auto& other : layout.arrows) {
        if (targetOf(other) == targetOf(arrow)) continue;
        for (const QRect& its : stretchesOf(other)) EXPECT_LE((its & stretch).width() * (its & stretch).height(), 1);
      }
    }
  }
  for (std::size_t i = 0; i < drawn.size(); ++i) EXPECT_EQ(drawn[i], machine.transitions[i].changesState() ? 1 : 0);
}

void expectTidy(const MachineSpec& machine) {
  SCOPED_TRACE(machine.name);
  const MachineLayout layout = MachineLayout::of(machine);
  expectClearLabels(machine, layout);
  expectTrueArrows(machine, layout);
}

TEST(MachineDiagrams, EveryTransitionIsDrawnOnceAndNothingCrossesALabel) {
  startApplication();
  const std::vector<ListedMachine> machines = listMachines(nodeKinds());
  ASSERT_FALSE(machines.empty());
  for (const ListedMachine& machine : machines) expectTidy(*machine.spec);
}

TEST(MachineDiagrams, SoItIsWhereEveryStateLeadsToEveryOtherByALongEvent) {
  startApplication();
  const std::array states{"a", "b", "a state with a very long name indeed", "d", "e", "f"};
  std::vector<Transition> transitions;
  for (const char* from : states) {
    for (const char* to : states) {
      transitions.push_back({from, "short", to});
      transitions.push_back({from, "an event whose name is so long that it has to be wrapped over some lines", to});
    }
  }
  expectTidy({.name = "Complete", .states = states, .transitions = transitions});
}

TEST(MachineDiagrams, TooManyForAPngAreRefusedWithAWayOut) {
  startApplication();
  const std::vector many(2000, listMachines(nodeKinds()).front());
  const auto picture = drawMachines(many, ChartFormat::Png);
  ASSERT_FALSE(picture);
  EXPECT_THAT(picture.error(), testing::HasSubstr("name a kind of node, or choose PDF or SVG"));
}

}  // namespace
}  // namespace pushlab::ui
