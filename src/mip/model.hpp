#pragma once

#include <fmt/core.h>

#include <limits>
#include <span>
#include <string>
#include <vector>

namespace finals::mip {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

struct Coefficient {
  int variable;
  double factor = 1;
};

/// A program in 0-1 variables that minimises their cost.
class Model {
 public:
  /// Names take as much memory as the rest, so only a model for export keeps them.
  explicit Model(bool named) : named_(named) {}

  template <typename... Args>
  int addVariable(double cost, fmt::format_string<Args...> name, Args&&... args) {
    if (named_) variableNames.push_back(fmt::format(name, std::forward<Args>(args)...));
    costs.push_back(cost);
    return variables() - 1;
  }

  /// A variable that may also lie between 0 and 1. A solution gives it rounded, and it has no name for
  /// export.
  int addFraction(double cost) { return fractions.emplace_back(addVariable(cost, "")); }

  /// lower <= the sum of the terms <= upper. Either the two are equal, or one is infinite.
  template <typename... Args>
  void addRow(double lower, const std::vector<Coefficient>& row, double upper,
              fmt::format_string<Args...> name, Args&&... args) {
    if (named_) rowNames.push_back(fmt::format(name, std::forward<Args>(args)...));
    terms.insert(terms.end(), row.begin(), row.end());
    rowStarts.push_back(static_cast<int>(terms.size()));
    lowers.push_back(lower);
    uppers.push_back(upper);
  }

  int variables() const { return static_cast<int>(costs.size()); }
  int rows() const { return static_cast<int>(lowers.size()); }
  std::span<const Coefficient> row(int index) const {
    return {terms.data() + rowStarts[index], terms.data() + rowStarts[index + 1]};
  }

  /// Completes a solution. Row by row, where a sum is too high and its last term is negative, that
  /// variable becomes 1: so a row that defines a variable names it last.
  void derive(std::vector<double>& values) const;
  bool admits(const std::vector<double>& values) const;
  double objective(const std::vector<double>& values) const;

  std::vector<double> costs;
  std::vector<int> fractions;
  std::vector<Coefficient> terms;
  std::vector<int> rowStarts{0};
  std::vector<double> lowers;
  std::vector<double> uppers;
  std::vector<std::string> variableNames;
  std::vector<std::string> rowNames;

 private:
  double sum(int index, const std::vector<double>& values) const;

  bool named_;
};

}  // namespace finals::mip
