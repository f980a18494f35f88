#include "study/forest.hpp"

#include <fmt/core.h>
#include <xgboost/c_api.h>

#include <cmath>
#include <memory>
#include <numeric>
#include <stdexcept>

namespace finals {
namespace {

void requireXgboost(int status) {
  if (status != 0) throw std::runtime_error(XGBGetLastError());
}

std::unique_ptr<void, int (*)(DMatrixHandle)> matrixOf(const Cases& cases) {
  std::vector<float> values;
  for (const auto& row : cases) values.insert(values.end(), row.begin(), row.end());
  DMatrixHandle matrix = nullptr;
  requireXgboost(XGDMatrixCreateFromMat(values.data(), cases.size(), cases.front().size(), NAN, &matrix));
  return {matrix, XGDMatrixFree};
}

}  // namespace

Forest::Forest(const Cases& cases, const std::vector<float>& targets) {
  const auto matrix = matrixOf(cases);
  DMatrixHandle handle = matrix.get();
  requireXgboost(XGDMatrixSetFloatInfo(handle, "label", targets.data(), targets.size()));
  requireXgboost(XGBoosterCreate(&handle, 1, &booster_));
  const std::string mean = fmt::format(
      "{}", std::accumulate(targets.begin(), targets.end(), 0.0) / static_cast<double>(targets.size()));
  // One round of parallel trees without shrinkage is a forest, as XGBoost's tutorial on forests sets out.
  // The exact method draws its inputs by level, and XGBoost 2 refuses colsample_bynode with it.
  for (const auto& [name, value] :
       std::initializer_list<std::pair<const char*, const char*>>{{"objective", "reg:squarederror"},
                                                                  {"tree_method", "exact"},
                                                                  {"num_parallel_tree", "200"},
                                                                  {"eta", "1"},
                                                                  {"lambda", "0"},
                                                                  {"subsample", "0.632"},
                                                                  {"colsample_bylevel", "0.9"},
                                                                  {"max_depth", "8"},
                                                                  {"base_score", mean.c_str()},
                                                                  {"seed", "1"},
                                                                  {"seed_per_iteration", "1"},
                                                                  {"nthread", "1"},
                                                                  {"verbosity", "0"}}) {
    requireXgboost(XGBoosterSetParam(booster_, name, value));
  }
  requireXgboost(XGBoosterUpdateOneIter(booster_, 0, handle));
}

Forest::~Forest() { XGBoosterFree(booster_); }

std::vector<float> Forest::ask(const Cases& cases, int type) const {
  const std::string request = fmt::format(
      R"({{"type": {}, "training": false, "iteration_begin": 0, "iteration_end": 0, "strict_shape": true}})",
      type);
  const bst_ulong* shape = nullptr;
  bst_ulong dimensions = 0;
  const float* values = nullptr;
  const auto matrix = matrixOf(cases);
  requireXgboost(
      XGBoosterPredictFromDMatrix(booster_, matrix.get(), request.c_str(), &shape, &dimensions, &values));
  return {values, values + std::accumulate(shape, shape + dimensions, bst_ulong{1}, std::multiplies<>())};
}

std::vector<float> Forest::predict(const Cases& cases) const { return ask(cases, 0); }

Cases Forest::explain(const Cases& cases) const {
  const std::vector<float> values = ask(cases, 2);
  const std::ptrdiff_t width = std::ssize(cases.front()) + 1;
  Cases rows;
  for (auto first = values.begin(); first != values.end(); first += width)
    rows.emplace_back(first, first + width);
  return rows;
}

}  // namespace finals
