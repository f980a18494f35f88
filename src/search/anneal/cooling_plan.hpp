#pragma once

#include "search/cost/landscape.hpp"

namespace finals {

/// The temperature at which an exam last moved in a trial run, and how much a slower run could gain by it.
struct Freezing {
  double temperature;
  double stake;
};

/// How a run divides its time among temperatures.
class CoolingPlan {
 public:
  /// Evenly in the logarithm.
  explicit CoolingPlan(const Landscape& landscape);
  /// From `hot` down to where this plan begins.
  CoolingPlan above(double hot) const;
  /// Mostly where much is at stake. What a temperature gains grows with the logarithm of its time, so the
  /// best share for each is in proportion to the stakes of the exams that freeze there. `sweeps` is the
  /// trial's moves for each exam.
  void focusOn(const std::vector<Freezing>& trial, double sweeps);

  /// `progress` runs from 0 to 1.
  double temperature(double progress) const;

 private:
  double hot_ = 0;
  double cold_;
  /// The progress at each of some evenly spaced logarithms of the temperature.
  std::vector<double> progress_;
};

}  // namespace finals
