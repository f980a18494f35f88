#pragma once

#include <functional>

#include "study/slurm_jobs.hpp"

namespace finals {

using SweepProgress = std::function<void(std::size_t runsLeft, const std::string& news)>;

/// Submits the runs as a job array, follows it, and submits again what was lost. It stores nothing itself, so
/// a run that stays lost is just missing. Returns false where it left the jobs: detached, or cancelled.
bool runOnSlurm(const SlurmJobs& jobs, const Study& study, std::vector<const PlannedRun*> pending,
                const SlurmOptions& options, const SweepProgress& progress);

}  // namespace finals
