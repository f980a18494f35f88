#pragma once

#include <vector>

namespace finals {

/// A row of inputs for each case.
using Cases = std::vector<std::vector<float>>;

/// A random forest for regression, by XGBoost. The same data always gives the same forest.
class Forest {
 public:
  Forest(const Cases& cases, const std::vector<float>& targets);
  Forest(const Forest&) = delete;
  Forest& operator=(const Forest&) = delete;
  ~Forest();

  std::vector<float> predict(const Cases& cases) const;
  /// For each case, each input's SHAP value and then the base value. They add up to the prediction.
  Cases explain(const Cases& cases) const;

 private:
  std::vector<float> ask(const Cases& cases, int type) const;

  void* booster_ = nullptr;
};

}  // namespace finals
