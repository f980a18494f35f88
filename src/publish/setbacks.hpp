#pragma once

#include "publish/losses.hpp"

namespace finals {

/// The students' adjustments, and the numbers of conflicts and overruns. The office's record keeps them, so
/// that the next publication can be held against this one.
Json standingJson(const ExamDays& days);

/// Where students would be worse off than in the earlier publication: with less of an adjustment, or with
/// more conflicts or overruns.
void addSetbacks(std::vector<PublishWarning>& objections, const StoredPublication& earlier,
                 const ExamDays& days);

}  // namespace finals
