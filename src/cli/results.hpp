#pragma once

#include "cli/commands.hpp"
#include "methods/method.hpp"
#include "write/disk/output_folder.hpp"
#include "write/result_files.hpp"

namespace finals {

/// "best score 2610", and what that schedule still breaks.
std::string describeBest(const Rank& rank);

/// Says at once what the search will not be able to mend.
void noteProof(const Diagnosis& diagnosis);

/// The table of events, and what is broken.
void sayEvaluation(const Problem& problem, const Evaluation& evaluation);
/// `requests` is as in the summary.
void sayRequests(const Json& requests);
/// The doubts about the data once more, since they have scrolled away by the end of a run.
void repeatWarnings(const Problem& problem);
/// Writes the files, and passes on the notes about them.
void publish(const OutputFolder& folder, const ResultFiles& result);
void sayWritten(const OutputFolder& folder, const std::map<std::string, std::string>& files);

/// Writes a solution's files, with any `extra` ones, and says how good it is.
ExitCode deliver(const Problem& problem, const Solution& solution, const OutputFolder& folder,
                 const std::map<std::string, std::string>& extra = {});

inline ExitCode exitCodeFor(const Evaluation& evaluation) {
  return evaluation.violations.empty() ? kDone : kBreaksRules;
}

}  // namespace finals
