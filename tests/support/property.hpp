#pragma once

#include <gtest/gtest.h>

#include <cstdlib>
#include <string>

#include "model/basics/random.hpp"

namespace finals::testing {

/// For a test whose brute force takes twenty times as long under a sanitizer, where the first cases must do.
constexpr int fewerIfSanitized(int count) {
#ifdef FINALS_SANITIZED
  return count / 6;
#else
  return count;
#endif
}

/// Checks a property on so many seeded generators, up to the first that fails. The failure names its seed,
/// and FINALS_SEED makes that the first one.
template <typename Property>
void forRandomCases(int cases, Property property) {
  const char* given = std::getenv("FINALS_SEED");
  const std::uint64_t first = given != nullptr ? std::stoull(given) : 1;
  for (std::uint64_t seed = first; seed < first + cases && !::testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE("FINALS_SEED=" + std::to_string(seed));
    Random random(seed);
    property(random);
  }
}

}  // namespace finals::testing
