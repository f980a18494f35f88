#include "publish/office/ranges.hpp"

#include <gtest/gtest.h>

#include <algorithm>

namespace finals {
namespace {

Boundary between(const std::string& last, const std::string& next) {
  return boundaryOfSurnames(sortingLetters(last), sortingLetters(next), {"17", "24"});
}

TEST(Ranges, RoundIdsAsFarAsTheyCanBe) {
  EXPECT_EQ(boundaryOfIds("S10234", "S10571"), Boundary("S10299", "S10300"));
  EXPECT_EQ(boundaryOfIds("10234", "10235"), Boundary("10234", "10235"));
  EXPECT_EQ(boundaryOfIds("99", "100"), Boundary("99", "100"));
  EXPECT_EQ(boundaryOfIds("ab12x", "ab57y"), Boundary("ab12x", "ab57y"));
}

TEST(Ranges, GiveNoMoreOfANameThanTellsTwoApart) {
  EXPECT_EQ(between("Khan", "Kim"), Boundary("Kh", "Ki"));
  EXPECT_EQ(between("Li", "Lima"), Boundary("Li", "Lim"));
  EXPECT_EQ(between("Smith", "SMITH"), Boundary("Smith (id up to 19)", "Smith (id from 20)"));
  EXPECT_EQ(between("Иванов", "Ильин"), Boundary("ив", "ил"));
}

TEST(Ranges, NeverShowAWholeIdBesideASurname) {
  const std::string either = "Smith (see your own timetable)";
  for (const Boundary& ids : {Boundary("0013", "0014"), Boundary("19", "24"), Boundary("ab12x", "ab57y")})
    EXPECT_EQ(boundaryOfSurnames("smith", "smith", ids), Boundary(either, either));
}

TEST(Ranges, SortNamesWhateverTheirCaseAccentsAndPunctuation) {
  std::vector<std::string> keys;
  for (const char* surname : {"abbot", "Åberg", "de Vries", "Dewar", "Øberg", "O'Brien", "Ödman", "Zhou"})
    keys.push_back(sortingLetters(surname));
  EXPECT_TRUE(std::is_sorted(keys.begin(), keys.end()));
}

}  // namespace
}  // namespace finals
