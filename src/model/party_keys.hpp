#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "model/problem.hpp"

namespace finals {

/// By an exam's first name, the key of each of its parties that sit apart, in the order of their numbers.
using PartyKeys = std::map<std::string, std::vector<std::string>>;

/// Finds a party again when others have come or gone. It has a short mark for each student, which one id in
/// 4,096 has, and no word of their needs. With a class list it could be traced, so keep it in private files.
std::string partyKey(const Problem& problem, PartyId party);
PartyKeys partyKeys(const Problem& problem);

/// The exam's parties by the numbers that a stored schedule gives them: the class at 0, and then the party of
/// each key, or nothing where its students have gone. The parties that no key finds come last, in order.
std::vector<std::optional<PartyId>> numberedParties(const Problem& problem, ExamId exam,
                                                    const std::vector<std::string>& keys = {});

}  // namespace finals
