#pragma once

#include "methods/paper/models/assignment_model.hpp"
#include "search/proof/clique.hpp"

namespace finals {

/// Max_Clique_IP, with a variable for each exam. It minimises the negative of the clique's size.
mip::Model cliqueModel(const Enrollment& enrollment, const Labels& labels);

/// Solves that model with HiGHS.
Clique largestCliqueByMip(const Enrollment& enrollment, const Budget& budget);

}  // namespace finals
