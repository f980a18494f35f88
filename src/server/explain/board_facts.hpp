#pragma once

#include "score/evaluation.hpp"
#include "server/snapshot.hpp"

/// What the workbench's page needs beyond a report. web/schema/state.json describes the objects.
namespace finals {

/// An ExamFacts for each exam.
Json examFactsJson(const Problem& problem);
/// A RequestFacts for each rule: those of the settings, and then those of a file.
Json requestFactsJson(const Problem& problem);
/// A BoardFacts.
Json boardFactsJson(const Snapshot& snapshot, const Evaluation& evaluation);

}  // namespace finals
