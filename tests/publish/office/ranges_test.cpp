#include "publish/office/ranges.hpp"

#include <gtest/gtest.h>

namespace finals {
namespace {

Boundary between(const StudentName& last, const StudentName& next) {
  return boundaryOfNames(NameKey(last), NameKey(next), {"19", "20"});
}

TEST(Ranges, RoundIdsAsFarAsTheyCanBe) {
  EXPECT_EQ(boundaryOfIds("S10234", "S10571"), Boundary("S10299", "S10300"));
  EXPECT_EQ(boundaryOfIds("10234", "10235"), Boundary("10234", "10235"));
  EXPECT_EQ(boundaryOfIds("99", "100"), Boundary("99", "100"));
  EXPECT_EQ(boundaryOfIds("ab12x", "ab57y"), Boundary("ab12x", "ab57y"));
}

TEST(Ranges, GiveNoMoreOfANameThanTellsTwoApart) {
  EXPECT_EQ(between({"Khan", "A"}, {"Kim", "B"}), Boundary("Kh", "Ki"));
  EXPECT_EQ(between({"Li", "Wei"}, {"Lima", "Ana"}), Boundary("Li", "Lim"));
  EXPECT_EQ(between({"Smith", "Jo"}, {"SMITH", "Kay"}), Boundary("Smith, J", "Smith, K"));
  EXPECT_EQ(between({"Li", "Wei"}, {"Li", "Wei"}), Boundary("Li, Wei (id up to 19)", "Li, Wei (id from 20)"));
  EXPECT_EQ(between({"Иванов"}, {"Ильин"}), Boundary("ив", "ил"));
}

TEST(Ranges, SortNamesWhateverTheirCaseAccentsAndPunctuation) {
  std::vector<NameKey> keys;
  for (const char* surname : {"abbot", "Åberg", "de Vries", "Dewar", "Øberg", "O'Brien", "Ödman", "Zhou"})
    keys.emplace_back(StudentName{surname});
  EXPECT_TRUE(std::is_sorted(keys.begin(), keys.end()));
}

}  // namespace
}  // namespace finals
