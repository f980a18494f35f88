#pragma once

#include "methods/paper/models/assignment_model.hpp"

namespace finals {

/// Block_Sequencing_IP. The cost tables has no wide triplets and no cohorts.
StageModel sequencingModel(const CostTables& tables, const Labels& labels);
std::int64_t sequencingModelSize(const CostTables& tables);

}  // namespace finals
