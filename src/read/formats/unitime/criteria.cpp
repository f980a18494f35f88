#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <span>

#include "read/formats/unitime/term.hpp"

namespace finals::unitime {

namespace {

using Criteria = std::vector<Criterion>;
using Placements = std::vector<Placement>;

double farthest(const UniTimeTerm& term, const Placement& one, const Placement& other) {
  double most = 0;
  for (const RoomId first : one.rooms) {
    for (const RoomId second : other.rooms) most = std::max(most, term.distance(first, second));
  }
  return most;
}

Criteria ofPeople(const UniTimeTerm& term, const Placements& placements, const std::vector<Student>& people,
                  const Parameters::PersonWeights& weights, const std::string& who) {
  Criterion conflicts{who + "DirectConflicts", who + "s: two exams at once", 0, weights.conflict};
  Criterion away{who + "NotAvailableConflicts", who + "s: exams while away", 0, weights.conflict};
  Criterion crowded{who + "MoreThan2ADayConflicts", who + "s: exams beyond two a day", 0,
                    weights.beyondTwoADay};
  Criterion adjacent{who + "BackToBackConflicts", who + "s: back to back", 0, weights.backToBack};
  Criterion far{who + "DistanceBackToBackConflicts", who + "s: back to back, far apart", 0,
                weights.farBackToBack};
  const Parameters& parameters = term.parameters;
  const auto dayOf = [&](const Placement* one) { return term.periods[one->period].slot.day; };
  std::vector<const Placement*> own;
  for (const Student& person : people) {
    own.clear();
    for (const ExamId exam : person.exams) own.push_back(&placements[exam]);
    std::ranges::sort(own, {}, &Placement::period);
    for (std::size_t late = 0; late < own.size(); ++late) {
      away.value += person.away[own[late]->period] ? 1 : 0;
      conflicts.value += late >= 1 && own[late - 1]->period == own[late]->period ? 1 : 0;
      crowded.value += late >= 2 && dayOf(own[late - 2]) == dayOf(own[late]) ? 1 : 0;
      for (const Placement* early : std::span(own).first(late)) {
        if (early->period + 1 != own[late]->period) continue;
        const bool sameDay = dayOf(early) == dayOf(own[late]);
        adjacent.value += sameDay || parameters.overnight ? 1 : 0;
        if (sameDay && parameters.farDistance >= 0 &&
            farthest(term, *early, *own[late]) > parameters.farDistance)
          ++far.value;
      }
    }
  }
  return {conflicts, away, crowded, adjacent, far};
}

/// The values of one exam, in the order of ofPeriods.
std::array<double, 6> periodValues(const UniTimeTerm& term, const ExamEntry& exam, SlotId period) {
  const Parameters& parameters = term.parameters;
  const auto listed = exam.periods.find(period);
  const double penalty =
      2 * (listed == exam.periods.end() ? 0 : listed->second) + term.periods[period].penalty;
  const double index = period;
  const bool isLarge = parameters.largeSize >= 0 && exam.size >= parameters.largeSize;
  const bool isLate =
      index >= std::floor(static_cast<double>(term.periods.size()) * parameters.largePeriod + 0.5);
  const bool perturbs = parameters.perturbs && exam.initial.period != kNoSlot;
  return {penalty,
          penalty * (exam.size + 1),
          index,
          (index + 1) * (exam.average + 1),
          isLarge && isLate ? 1.0 : 0.0,
          perturbs ? std::abs(period - exam.initial.period) * (exam.size + 1.0) : 0};
}

std::array<double, 6> periodWeights(const Parameters& weights) {
  return {weights.period,   weights.periodSize, weights.periodIndex,
          weights.rotation, weights.large,      weights.perturbation};
}

Criteria ofPeriods(const UniTimeTerm& term, const Placements& placements) {
  Criteria criteria{{"PeriodPenalty", "Penalties of periods"},
                    {"PeriodSizePenalty", "Penalties of periods, by size"},
                    {"PeriodIndexPenalty", "Lateness"},
                    {"ExamRotationPenalty", "Late again"},
                    {"LargeExamsPenalty", "Large exams that are late"},
                    {"PerturbationPenalty", "Changes of period"}};
  for (std::size_t exam = 0; exam < placements.size(); ++exam) {
    const auto values = periodValues(term, term.exams[exam], placements[exam].period);
    for (std::size_t i = 0; i < values.size(); ++i) criteria[i].value += values.at(i);
  }
  for (std::size_t i = 0; i < criteria.size(); ++i) criteria[i].weight = periodWeights(term.parameters).at(i);
  return criteria;
}

double meanDistance(const UniTimeTerm& term, const std::vector<RoomId>& rooms) {
  double sum = 0;
  int pairs = 0;
  for (std::size_t second = 1; second < rooms.size(); ++second) {
    for (std::size_t first = 0; first < second; ++first, ++pairs)
      sum += term.distance(rooms[first], rooms[second]);
  }
  return sum / std::max(1, pairs);
}

Criteria ofRooms(const UniTimeTerm& term, const Placements& placements) {
  const Parameters& parameters = term.parameters;
  Criterion penalty{"RoomPenalty", "Penalties of rooms", 0, parameters.room};
  Criterion spare{"RoomSizePenalty", "Empty seats", 0, parameters.roomSize};
  Criterion split{"RoomSplitPenalty", "Further rooms, squared", 0, parameters.roomSplit};
  Criterion distance{"RoomSplitDistancePenalty", "Distance between an exam's rooms", 0,
                     parameters.splitDistance};
  Criterion changes{"RoomPerturbationPenalty", "Changes of room", 0, parameters.roomPerturbation};
  for (std::size_t index = 0; index < placements.size(); ++index) {
    const ExamEntry& exam = term.exams[index];
    const auto& [period, rooms] = placements[index];
    if (rooms.empty()) continue;
    double seats = 0;
    for (const RoomId id : rooms) {
      const RoomEntry& room = term.rooms[id];
      seats += exam.examSeating ? room.examSeats : room.seats;
      penalty.value += 2 * exam.penaltyOf(id) + room.penalties[period];
      if (parameters.perturbs && exam.initial.period != kNoSlot &&
          std::ranges::count(exam.initial.rooms, id) == 0)
        ++changes.value;
    }
    spare.value += seats >= exam.size ? std::pow(seats - exam.size, parameters.roomSizeFactor) : 0;
    split.value += std::pow(rooms.size() - 1, 2);
    distance.value += meanDistance(term, rooms);
  }
  return {penalty, spare, split, distance, changes};
}

bool holds(const UniTimeTerm& term, std::string_view kind, const Placement& first, const Placement& second) {
  const bool different = kind.starts_with("different");
  if (kind.ends_with("period")) return (first.period == second.period) != different;
  if (kind.ends_with("day"))
    return (term.periods[first.period].slot.day == term.periods[second.period].slot.day) != different;
  if (kind == "precedence") return first.period < second.period;
  if (kind == "precedence-rev") return first.period > second.period;
  std::size_t common = 0;
  for (const RoomId room : first.rooms) common += std::ranges::count(second.rooms, room);
  return common == (different ? 0 : std::min(first.rooms.size(), second.rooms.size()));
}

Criteria ofDistributions(const UniTimeTerm& term, const Placements& placements) {
  Criterion broken{"DistributionPenalty", "Wishes not met, by weight", 0, term.parameters.distribution};
  for (const Distribution& one : term.distributions) {
    for (const auto [first, second] : one.pairs)
      broken.value +=
          holds(term, one.kind, placements[first], placements[second]) ? 0 : one.weight.value_or(0);
  }
  return {broken};
}

}  // namespace

std::vector<Criterion> criteriaOf(const UniTimeTerm& term, const Placements& placements) {
  Criteria all;
  for (const Criteria& some :
       {ofPeople(term, placements, term.students, term.parameters.student, "Student"),
        ofPeople(term, placements, term.instructors, term.parameters.instructor, "Instructor"),
        ofPeriods(term, placements), ofRooms(term, placements), ofDistributions(term, placements)})
    all.insert(all.end(), some.begin(), some.end());
  return all;
}

double periodCost(const UniTimeTerm& term, const ExamEntry& exam, SlotId period) {
  const auto values = periodValues(term, exam, period);
  return std::inner_product(values.begin(), values.end(), periodWeights(term.parameters).begin(), 0.0);
}

}  // namespace finals::unitime
