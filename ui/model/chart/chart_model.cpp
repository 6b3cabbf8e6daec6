#include "ui/model/chart/chart_model.h"

#include <ranges>

namespace pushlab::ui {

ChartModel::ChartModel(Decoder& decoder) : matcher_(decoder) {
  timer_.setSingleShot(true);
  QObject::connect(&timer_, &QTimer::timeout, [this] { rebuildSome(); });
  matcher_.advanced.listen([this] { takeMatches(); });
}

void ChartModel::prepare(ChartSetup setup) {
  setup_ = std::move(setup);
  setup_.foldedPhases = 0;
  matcher_.reset(setup_.displayFilter);
}

void ChartModel::show(ChartSource& source) {
  source_ = &source;
  isCapture_ = !source.present();
  scenario_.reset();
  matcher_.reset(matcher_.filter());
  rebuild();
  retraced();
  rearranged();
}

void ChartModel::rebuild() {
  constexpr std::size_t kAtOnce = 50'000;
  if (source_ == nullptr) return;
  const auto matches = setup_.displayFilter.empty() ? nullptr : matcher_.matches();
  rows_.reset();
  rebuilding_ = false;
  const ScenarioPtr last =
      std::exchange(scenario_, source_->scenarioFor(matcher_.covers(trace()) ? matches.get() : nullptr));
  if (!scenario_) return;
  if (scenario_ != last) explainer_.emplace(scenario_);
  lifelines_.emplace(plan(), setup_.lifelines);
  // A filter may leave a capture with only those nodes that the user has hidden.
  if (lifelines_->shown().empty()) lifelines_.emplace(plan());
  rows_.emplace(plan(), ChartFilter{setup_.transport, setup_.subscriber, lifelines_->hiddenMask(), matches,
                                    scenario_->phases, setup_.foldedPhases});
  // A capture is rebuilt while it is read, and rows that came back in slices would lose the user's place each time.
  rebuilding_ = !(isCapture_ ? rows_->catchUp(trace()) : rows_->catchUp(trace(), kAtOnce));
  if (rebuilding_) timer_.start(0);
  matchNewFrames();
}

void ChartModel::rebuildSome() {
  constexpr std::chrono::milliseconds kSlice{8};
  if (!rebuilding_) return;
  rebuilding_ = !catchUp(QDeadlineTimer(kSlice));
  if (rebuilding_ && !rows().waitsForMatches(trace())) timer_.start(0);
  matchNewFrames();
  changed();
  if (!rebuilding_) rearranged();
}

bool ChartModel::catchUp(const QDeadlineTimer& slice) {
  constexpr std::size_t kRowsAtOnce = 4096;
  while (!rows_->catchUp(trace(), kRowsAtOnce)) {
    if (rows().waitsForMatches(trace()) || slice.hasExpired()) return false;
  }
  return true;
}

void ChartModel::matchNewFrames() {
  if (isOpen() && !matcher_.isBusy() && !matcher_.covers(trace())) matcher_.catchUp(frames());
}

void ChartModel::takeMatches() {
  const bool thins = !setup_.displayFilter.empty();
  if (!matcher_.matches()) setup_.displayFilter.clear();
  if (thins && (!matcher_.matches() || (isCapture_ && !isFiltering()))) {
    rearrange();
  } else if (rebuilding_) {
    rebuildSome();
  } else {
    matchNewFrames();
    changed();
  }
  matched();
}

void ChartModel::rearrange() {
  rebuild();
  changed();
  rearranged();
}

void ChartModel::setTransport(bool shown) {
  setup_.transport = shown;
  rearrange();
}

void ChartModel::setSubscriber(std::optional<SubscriberId> subscriber) {
  setup_.subscriber = subscriber;
  rearrange();
}

void ChartModel::setDisplayFilter(const std::string& text, bool hideOthers) {
  if (text != matcher_.filter()) matcher_.reset(text);
  setup_.displayFilter = hideOthers && matcher_.matches() ? text : "";
  rearrange();
}

void ChartModel::setLifelines(std::vector<Lifeline> lifelines) {
  setup_.lifelines = std::move(lifelines);
  lifelinesChosen();
  rearrange();
}

void ChartModel::togglePhase(std::size_t phase) {
  setup_.foldedPhases ^= std::uint64_t{1} << phase;
  rearrange();
}

void ChartModel::foldPhaseOf(std::optional<std::size_t> row) {
  const std::vector<Phase>& phases = scenario_->phases;
  const auto next = row ? std::ranges::upper_bound(phases, rows()[*row].time, {}, &Phase::at) : phases.begin();
  if (next != phases.begin()) return togglePhase(static_cast<std::size_t>(next - phases.begin() - 1));
  setup_.foldedPhases = 0;
  rearrange();
}

void ChartModel::renameNode(const std::string& from, const std::string& to) {
  for (Lifeline& lifeline : setup_.lifelines) {
    if (lifeline.node == from) lifeline = {.node = to, .hidden = lifeline.hidden};
  }
}

std::size_t ChartModel::shownMessages() const {
  if (!isOpen()) return 0;
  if (isCapture_) return rows().messageCount();
  const auto row = rows().rowAtOrBefore(source_->present()->frame);
  return row ? rows()[*row].messagesAbove + 1 : 0;
}

std::size_t ChartModel::shownSteps() const {
  if (isCapture_) return rows().stepCount();
  const std::size_t messages = shownMessages();
  const ChartSource::Present present = *source_->present();
  // Only expiries lie between these two.
  const auto steps = std::views::iota(
      messages > 0 ? rows().stepsAmong(rows().rowOfMessage(messages - 1) + 1) : 0,
      messages < rows().messageCount() ? rows().stepsAmong(rows().rowOfMessage(messages)) : rows().stepCount());
  const auto shown = std::ranges::partition_point(steps, [&](std::size_t step) {
    return rows()[rows().rowOfStep(step)].happening < std::min(present.happenings, present.expiries);
  });
  return *shown;
}

std::size_t ChartModel::shownRows() const {
  if (isCapture_) return rows().size();
  const std::size_t shown = shownSteps();
  const std::size_t happened = source_->present()->happenings;
  std::size_t end = shown < rows().stepCount() ? rows().rowOfStep(shown) : rows().size();
  // A pause or a heading comes with the row below it.
  const auto hasHappened = [&, next = end](std::size_t index) {
    while (index < rows().size() && rows()[index].kind >= ChartRow::Kind::Pause) ++index;
    return index == rows().size() || (index < next && rows()[index].happening < happened);
  };
  for (std::size_t first = shown > 0 ? rows().rowOfStep(shown - 1) + 1 : 0; first < end;) {
    const std::size_t middle = (first + end) / 2;
    if (hasHappened(middle)) {
      first = middle + 1;
    } else {
      end = middle;
    }
  }
  return end;
}

std::optional<FrameId> ChartModel::matchIn(const ChartRow& row) const {
  const auto matches = matcher_.matches();
  if (!matches || row.kind != ChartRow::Kind::Message) return std::nullopt;
  for (const FrameId frame : rows().framesOf(row, trace())) {
    if (raw(frame) <= matches->size() && (*matches)[raw(frame) - 1]) return frame;
  }
  return std::nullopt;
}

ExportInput ChartModel::exportInput() const {
  ExportInput input{.scenario = scenario_, .trace = trace(), .setup = setup_, .notes = notes()};
  input.setup.lifelines = lifelines().all();
  if (rows().filter().frames) input.matches = *rows().filter().frames;
  return input;
}

}  // namespace pushlab::ui
