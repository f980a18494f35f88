#include "model/party_keys.hpp"

#include <algorithm>
#include <set>

#include "model/basics/digest.hpp"
#include "model/parties.hpp"

namespace finals {
namespace {

constexpr std::size_t kMarkDigits = 3;

std::set<std::string> marksOf(const Problem& problem, PartyId party) {
  std::set<std::string> marks;
  for (const int student : problem.housing->parties[party].apart) {
    const std::string digest = digestOf(problem.enrollment->students[student].id);
    marks.insert(digest.substr(digest.size() - kMarkDigits));
  }
  return marks;
}

}  // namespace

std::string partyKey(const Problem& problem, PartyId party) {
  std::string key;
  for (const std::string& mark : marksOf(problem, party)) key += mark;
  return key;
}

PartyKeys partyKeys(const Problem& problem) {
  PartyKeys keys;
  if (!problem.housing) return keys;
  for (const PartyId id : problem.housing->partyIds()) {
    const Party& party = problem.housing->parties[id];
    if (!party.isClass())
      keys[problem.exam(party.exam).listings.front().name].push_back(partyKey(problem, id));
  }
  return keys;
}

std::vector<std::optional<PartyId>> numberedParties(const Problem& problem, ExamId exam,
                                                    const std::vector<std::string>& keys) {
  std::vector<std::optional<PartyId>> numbered{classOf(*problem.housing, exam)};
  std::map<std::string, std::vector<PartyId>> byMark;
  std::set<PartyId> left;
  for (const PartyId party : partiesOf(*problem.housing, exam)) {
    if (party == numbered.front()) continue;
    left.insert(party);
    for (const std::string& mark : marksOf(problem, party)) byMark[mark].push_back(party);
  }
  // Each key takes the party that has most of its students.
  for (const std::string& key : keys) {
    std::map<PartyId, int> common;
    for (std::size_t first = 0; first < key.size(); first += kMarkDigits) {
      for (const PartyId party : byMark[key.substr(first, kMarkDigits)]) {
        if (left.contains(party)) ++common[party];
      }
    }
    numbered.emplace_back();
    if (common.empty()) continue;
    const PartyId most =
        std::ranges::max_element(common, {}, [](const auto& entry) { return entry.second; })->first;
    numbered.back() = most;
    left.erase(most);
  }
  numbered.insert(numbered.end(), left.begin(), left.end());
  return numbered;
}

}  // namespace finals
