#pragma once

#include "mip/model.hpp"

namespace finals::mip {

/// Free MPS. The model has names, without spaces.
std::string mpsText(const Model& model, const std::string& title);

/// Reads the variables' values from what CBC, GLPK, HiGHS, SCIP, Gurobi or CPLEX wrote. A variable that
/// the text lacks is 0. Throws InputError, naming `file`, where the text has none of them.
std::vector<double> parseSolution(const Model& model, std::string_view text, const std::string& file);

}  // namespace finals::mip
