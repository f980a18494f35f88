#include "mip/model.hpp"

#include <numeric>

namespace finals::mip {

double Model::sum(int index, const std::vector<double>& values) const {
  double total = 0;
  for (const Coefficient& term : row(index)) total += term.factor * values[term.variable];
  return total;
}

void Model::derive(std::vector<double>& values) const {
  for (int index = 0; index < rows(); ++index) {
    if (row(index).empty()) continue;
    const Coefficient& last = row(index).back();
    if (last.factor < 0 && sum(index, values) > uppers[index]) values[last.variable] = 1;
  }
}

bool Model::admits(const std::vector<double>& values) const {
  for (int index = 0; index < rows(); ++index) {
    const double total = sum(index, values);
    if (total < lowers[index] || total > uppers[index]) return false;
  }
  return true;
}

double Model::objective(const std::vector<double>& values) const {
  return std::inner_product(costs.begin(), costs.end(), values.begin(), 0.0);
}

}  // namespace finals::mip
