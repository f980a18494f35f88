#include "office/access/allowance.hpp"

#include <gtest/gtest.h>

#include <list>

#include "office/denied.hpp"

namespace finals::office {
namespace {

using std::chrono::seconds;

/// How many of a hundred requests at that moment, one after the other, get in.
int admitted(Allowance& allowance, const std::string& user, seconds time) {
  for (int count = 0; count < 100; ++count) {
    try {
      const Allowance::Ticket ticket(allowance, user, Allowance::Clock::time_point(time));
    } catch (const Denied&) {
      return count;
    }
  }
  return 100;
}

TEST(Allowance, FillsAtItsRateUpToAMinutesWorth) {
  Allowance allowance(60);
  EXPECT_EQ(admitted(allowance, "one", seconds(0)), 60);
  EXPECT_EQ(admitted(allowance, "other", seconds(0)), 60);
  EXPECT_EQ(admitted(allowance, "one", seconds(15)), 15);
  EXPECT_EQ(admitted(allowance, "one", seconds(14)), 0);
  EXPECT_EQ(admitted(allowance, "one", seconds(3600)), 60);
}

TEST(Allowance, CapsTheRequestsUnderWayUntilOneEnds) {
  Allowance allowance(1000);
  std::list<Allowance::Ticket> underWay;
  for (int count = 0; count < Allowance::kAtOnce; ++count) underWay.emplace_back(allowance, "one");
  EXPECT_EQ(admitted(allowance, "one", seconds(0)), 0);
  EXPECT_EQ(admitted(allowance, "other", seconds(0)), 100);
  underWay.pop_back();
  EXPECT_EQ(admitted(allowance, "one", seconds(0)), 100);
}

}  // namespace
}  // namespace finals::office
