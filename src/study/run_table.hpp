#pragma once

#include "study/run_store.hpp"
#include "write/json.hpp"

namespace finals {

/// The columns of runs.csv that hold figures.
std::vector<std::string> figureNames(const Plan& plan);

/// An object for each run, with the columns of runs.csv as its keys. A figure that a run lacks is null.
/// Every run must be in the store.
Json runTable(const Plan& plan, const RunStore& store, int threads);
std::string runsCsv(const Json& table);

/// A few runs of each term's Pareto set that differ clearly: objects with "run" and "why".
Json shortList(const Json& table);

}  // namespace finals
