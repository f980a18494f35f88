#pragma once

#include <limits>

#include "search/state/room_energy.hpp"
#include "search/state/rule_energy.hpp"
#include "search/state/tie_energy.hpp"

namespace finals {

/// A schedule under search, with the energy of every exam in every slot.
class SearchState {
 public:
  /// `start` must keep to the allowed slots. With a limit on used slots, those that it uses are open, and as
  /// many more of `openSlots` as the limit permits.
  SearchState(const Landscape& landscape, const Timetable& start, PenaltyMode mode,
              const std::vector<SlotId>& openSlots);

  const Landscape& landscape() const { return *landscape_; }
  const RuleEnergy& rules() const { return rules_; }
  const TieEnergy& ties() const { return ties_; }
  /// Only in a term with rooms.
  const RoomEnergy& rooms() const { return *rooms_; }  // NOLINT(bugprone-unchecked-optional-access)
  const SlotArray& slots() const { return slots_; }
  SlotId slotOf(ExamId exam) const { return SlotId{slots_[exam]}; }
  Timetable timetable() const;
  /// The exam's energy in each slot from pairs, clashes, ties and the slot itself, with the others where they
  /// are.
  const Energy* row(ExamId exam) const { return table_[exam]; }
  const Word* members(SlotId slot) const { return members_[slot]; }
  Energy penalty(int arc) const { return penalties_[arc]; }
  /// No penalty is ever below it.
  Energy lowestPenalty() const { return lowestPenalty_; }
  /// What an edge's exams would pay more in one slot than they do in these two.
  std::int64_t costOfJoining(int arc, SlotId first, SlotId second) const {
    return penalties_[arc] -
           std::int64_t{landscape_->neighbors.all()[arc].students} * landscape_->pairEnergy[first][second];
  }
  bool isOpen(SlotId slot) const { return hasBit(open_.data(), slot); }
  /// Word number `word` of the slots that the exam may move to, its own included.
  Word choices(ExamId exam, int word) const { return landscape_->allowed[exam][word] & open_[word]; }
  bool mayEnter(ExamId exam, SlotId slot) const {
    return (choices(exam, slot / kWordBits) & bitOf(slot)) != 0;
  }

  /// The most that moving the exam can save outside the table.
  std::int64_t relief(ExamId exam) const {
    return std::max<std::int64_t>(0, groups_.relief(exam)) +
           (rules_.any() ? rules_.relief(exam, slots_) : 0) + (rooms_ ? rooms_->relief(exam) : 0);
  }
  /// Adds the rest of the energy to the proposal's delta, unless it is clear before that it will exceed
  /// `threshold`. Returns whether it stays within. Leaves the state as it was.
  bool complete(Proposal& proposal, std::int64_t threshold) { return complete(proposal, threshold, false); }
  void apply(const Proposal& proposal);
  /// Both of those, which spares seating its seating groups twice.
  bool applyIfWithin(Proposal& proposal, std::int64_t threshold) {
    if (!complete(proposal, threshold, true)) return false;
    apply(proposal);
    return true;
  }
  /// Opens and closes slots as their exams are moved: slot s goes to destination[s].
  void permuteOpenSlots(const std::vector<SlotId>& destination);

  /// Everything that the search minimises now, penalties included.
  std::int64_t energy() const {
    return tableEnergy_ + groups_.total() + rules_.tally(slots_).energy + (rooms_ ? rooms_->energy() : 0);
  }
  /// The schedule's rank at true prices, as far as rounding to energies allows.
  Rank rank();
  /// The exams that shared a slot with a neighbour at the last call of rank, each pair once.
  const std::vector<ExamPair>& clashing() const { return clashing_; }
  /// Raises the penalties of what was broken at the last call of rank, and lowers the others.
  void reweight(const Reweighting& reweighting);
  void floatLoadPrices(double temperature, double progress) { rules_.floatLoadPrices(temperature, progress); }
  void raiseSeatPrice(double progress) {
    if (rooms_) rooms_->raiseSeatPrice(progress);
  }
  bool lacksSeats() const { return rooms_ && !rooms_->plan().wanting().empty(); }

 private:
  bool complete(Proposal& proposal, std::int64_t threshold, bool keepsRooms);
  void move(ExamId exam, SlotId to, bool groupsMatter);
  void findClashes();
  void setPenalty(ExamId first, ExamId second, Energy penalty);

  const Landscape* landscape_;
  PenaltyMode mode_;
  SlotArray slots_;
  Grid<Energy> table_;
  Grid<Word> members_;
  std::vector<Word> open_;
  /// By arc: what the two exams now pay for sharing a slot.
  std::vector<Energy> penalties_;
  Energy lowestPenalty_ = std::numeric_limits<Energy>::max();
  std::int64_t tableEnergy_ = 0;
  GroupEnergy groups_;
  RuleEnergy rules_;
  TieEnergy ties_;
  std::optional<RoomEnergy> rooms_;
  /// The rules that exams break by their slot alone. Only where slots' faults have a price can a move change
  /// it.
  std::int64_t slotRules_ = 0;
  std::vector<ExamPair> clashing_;
  /// Every clash and broken tie has one of these exams in it: they had one at the last call of rank, or have
  /// moved since.
  std::vector<Word> suspects_;
  /// The edges whose penalty is above its lowest.
  std::vector<ExamPair> raised_;
  std::vector<SlotId> origins_;
};

}  // namespace finals
