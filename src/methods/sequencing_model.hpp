#pragma once

#include "methods/assignment_model.hpp"

namespace finals {

/// Block_Sequencing_IP. The placement has no wide triplets and no rosters.
StageModel sequencingModel(const Placement& placement, const Labels& labels);
std::int64_t sequencingModelSize(const Placement& placement);

}  // namespace finals
