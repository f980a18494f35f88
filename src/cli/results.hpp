#pragma once

#include "cli/arguments.hpp"
#include "cli/commands/commands.hpp"
#include "operation/operation.hpp"

namespace finals {

/// Runs the search, and shows how it goes.
OperationResult runWithProgress(const Operation& operation, const SearchArguments& search);

/// The table of events, and what is broken.
void sayEvaluation(const Problem& problem, const Evaluation& evaluation);
/// `requests` is as in the summary.
void sayRequests(const Json& requests);
/// The doubts about the data once more, since they have scrolled away by the end of a run.
void repeatWarnings(const Problem& problem);
void sayWritten(const OutputFolder& folder, const std::map<std::string, std::string>& files);

/// Writes a result's files, and says how good it is.
ExitCode deliver(const Operation& operation, const OperationResult& result, const OutputFolder& folder);

inline ExitCode exitCodeFor(const Evaluation& evaluation) {
  return evaluation.violations.empty() ? kDone : kBreaksRules;
}

}  // namespace finals
