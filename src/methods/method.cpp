#include "methods/method.hpp"

#include "methods/anneal.hpp"
#include "methods/supervise.hpp"

namespace finals {

std::vector<std::string> methodNames() { return {"anneal"}; }

Solution solve(const Problem& problem, SolveOptions options) {
  return supervise(problem, std::move(options), anneal);
}

}  // namespace finals
