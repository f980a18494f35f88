#include "model/apart_keys.hpp"

#include <algorithm>
#include <set>

#include "model/basics/digest.hpp"
#include "model/seating_groups.hpp"

namespace finals {
namespace {

constexpr std::size_t kMarkDigits = 3;

std::set<std::string> marksOf(const Problem& problem, SeatingGroupId seatingGroup) {
  std::set<std::string> marks;
  for (const int student : problem.roomProblem->seatingGroups[seatingGroup].apart) {
    const std::string digest = digestOf(problem.enrollment->students[student].id);
    marks.insert(digest.substr(digest.size() - kMarkDigits));
  }
  return marks;
}

}  // namespace

std::string seatingGroupKey(const Problem& problem, SeatingGroupId seatingGroup) {
  std::string key;
  for (const std::string& mark : marksOf(problem, seatingGroup)) key += mark;
  return key;
}

SeatingGroupKeys seatingGroupKeys(const Problem& problem) {
  SeatingGroupKeys keys;
  if (!problem.roomProblem) return keys;
  for (const SeatingGroupId id : problem.roomProblem->seatingGroupIds()) {
    const SeatingGroup& seatingGroup = problem.roomProblem->seatingGroups[id];
    if (!seatingGroup.isClass())
      keys[problem.exam(seatingGroup.exam).listings.front().name].push_back(seatingGroupKey(problem, id));
  }
  return keys;
}

std::vector<std::optional<SeatingGroupId>> numberedSeatingGroups(const Problem& problem, ExamId exam,
                                                                 const std::vector<std::string>& keys) {
  std::vector<std::optional<SeatingGroupId>> numbered{classOf(*problem.roomProblem, exam)};
  std::map<std::string, std::vector<SeatingGroupId>> byMark;
  std::set<SeatingGroupId> left;
  for (const SeatingGroupId seatingGroup : seatingGroupsOf(*problem.roomProblem, exam)) {
    if (seatingGroup == numbered.front()) continue;
    left.insert(seatingGroup);
    for (const std::string& mark : marksOf(problem, seatingGroup)) byMark[mark].push_back(seatingGroup);
  }
  // Each key takes the seating group that has most of its students.
  for (const std::string& key : keys) {
    std::map<SeatingGroupId, int> common;
    for (std::size_t first = 0; first < key.size(); first += kMarkDigits) {
      for (const SeatingGroupId seatingGroup : byMark[key.substr(first, kMarkDigits)]) {
        if (left.contains(seatingGroup)) ++common[seatingGroup];
      }
    }
    numbered.emplace_back();
    if (common.empty()) continue;
    const SeatingGroupId most =
        std::ranges::max_element(common, {}, [](const auto& entry) { return entry.second; })->first;
    numbered.back() = most;
    left.erase(most);
  }
  numbered.insert(numbered.end(), left.begin(), left.end());
  return numbered;
}

}  // namespace finals
