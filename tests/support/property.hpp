#pragma once

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include "model/random.hpp"

namespace finals::testing {

/// Checks a property on so many generators, seeded by RapidCheck. Use RC_ASSERT inside it.
template <typename Property>
void forRandomCases(int cases, Property property) {
  rc::detail::TestParams parameters = rc::detail::configuration().testParams;
  parameters.maxSuccess = cases;
  parameters.disableShrinking = true;
  const auto result = rc::detail::checkTestable(
      [&] {
        Random random(*rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::uint64_t>()));
        property(random);
      },
      rc::detail::TestMetadata(), parameters);
  std::ostringstream message;
  rc::detail::printResultMessage(result, message);
  EXPECT_TRUE(result.template is<rc::detail::SuccessResult>()) << message.str();
}

}  // namespace finals::testing
