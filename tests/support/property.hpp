#pragma once

#include <gtest/gtest.h>

#include <cstdlib>
#include <string>

#include "model/random.hpp"

namespace finals::testing {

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
