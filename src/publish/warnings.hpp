#pragma once

#include "publish/publish.hpp"
#include "score/evaluation.hpp"

namespace finals {

/// Adds nothing where there are no cases.
void addWarning(std::vector<PublishWarning>& warnings, std::string heading, std::vector<std::string> cases);

/// Conflicts, broken rules, and doubts about the data.
std::vector<PublishWarning> warningsOf(const Problem& problem, const Timetable& timetable,
                                       const Evaluation& evaluation);

}  // namespace finals
