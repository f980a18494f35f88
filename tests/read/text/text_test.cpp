#include "read/text/text.hpp"

#include <gtest/gtest.h>

#include "read/cells/moment.hpp"
#include "read/cells/values.hpp"
#include "read/text/name_index.hpp"

namespace finals {
namespace {

TEST(Text, NamesAreEqualWhateverTheirCaseSpacingAndAccentForm) {
  EXPECT_EQ(foldName(" chem\u00A0 2080\u200B "), foldName("CHEM 2080"));
  EXPECT_EQ(foldName("E\u0301CON 1"), foldName("écon 1"));
  EXPECT_NE(foldName("CHEM 2080"), foldName("CHEM 208"));
  EXPECT_EQ(foldHeading("Student_ID #"), "studentid");
}

TEST(Text, NumbersAreReadAsPeopleWriteThem) {
  for (const char* text : {"1550", "1,550", "1 550", "1550.0", "1.550,0", "+1550", "1.55E+3"})
    EXPECT_EQ(parseWhole(text), 1550) << text;
  for (const char* text : {"0.5", "0,5", ".5", "0,500"}) EXPECT_EQ(parseNumber(text), 0.5) << text;
  for (const char* text : {"", "x", "1 2", "nan", "inf", "1.5.2"}) EXPECT_FALSE(parseNumber(text)) << text;
  EXPECT_FALSE(parseWhole("1.5"));
  EXPECT_FALSE(parseWhole("99999999999"));
}

TEST(Text, NumbersInNamesSortByValue) {
  EXPECT_TRUE(naturalLess("MATH 9", "MATH 10"));
  EXPECT_FALSE(naturalLess("MATH 10", "MATH 9"));
  EXPECT_TRUE(naturalLess("MATH", "MATH 1"));
  EXPECT_NE(naturalLess("07", "7"), naturalLess("7", "07"));
}

TEST(Text, PatternsMatchWholeNames) {
  EXPECT_TRUE(matchesPattern("law *", "law 5001"));
  EXPECT_TRUE(matchesPattern("*1?0*", "math 1é01"));
  EXPECT_FALSE(matchesPattern("law *", "claw 1"));
  EXPECT_FALSE(matchesPattern("law ?", "law 12"));
}

TEST(NameIndex, FindsANameThatLostItsZerosOrPunctuationUnlessTwoFit) {
  const NameIndex index({"00123", "MATH-101", "A 1", "A1"});
  EXPECT_EQ(index.find("123"), 0);
  EXPECT_EQ(index.find("123.0"), 0);
  EXPECT_EQ(index.find("math 101"), 1);
  EXPECT_EQ(index.find("a1"), 3);
  EXPECT_FALSE(index.find("A-1"));
  EXPECT_FALSE(index.find("MATH 1 01"));
}

TEST(Moment, DatesAreReadInEverySpellingThatIsPlain) {
  const std::chrono::sys_days expected{std::chrono::year{2027} / 5 / 8};
  for (const char* text :
       {"2027-05-08", "2027/5/8", "20270508", "8 May 2027", "May 8th, 2027", "08-May-27", "8.5.2027",
        "Saturday, May 8, 2027", "2027-05-08T00:00:00", "2027-05-08 00:00:00.000", "46515"}) {
    EXPECT_EQ(parseDate(text).value_or(Moment()).day(kMonthFirst), expected) << text;
    EXPECT_EQ(parseDate(text).value_or(Moment()).day(kDayFirst), expected) << text;
  }
  for (const char* text : {"2027-02-30", "13/13/2027", "May", "soon", "09:00", ""})
    EXPECT_FALSE(parseDate(text)) << text;
}

TEST(Moment, SlashesLeaveTheOrderOpenUnlessTheWeekdaySettlesIt) {
  const Moment open = parseDate("5/8/2027").value_or(Moment());
  EXPECT_EQ(open.day(kMonthFirst), std::chrono::sys_days{std::chrono::year{2027} / 5 / 8});
  EXPECT_EQ(open.day(kDayFirst), std::chrono::sys_days{std::chrono::year{2027} / 8 / 5});
  EXPECT_FALSE(parseDate("Sat 5/8/2027").value_or(open).day(kDayFirst));
}

TEST(Moment, TimesAreReadOnBothClocks) {
  const auto minutes = [](const char* text) { return parseTime(text).value_or(Moment()).start; };
  for (const char* text : {"14:00", "14:00:00", "2 PM", "2:00pm", "2.00 p.m.", "1400", "14", "14h", "14h00",
                           "0.583333", "14:00-16:30"}) {
    EXPECT_EQ(minutes(text), 14 * 60) << text;
  }
  EXPECT_EQ(minutes("12:00 AM"), 0);
  EXPECT_EQ(minutes("noon"), 12 * 60);
  for (const char* text : {"25:00", "9:75", "13 AM", "late"}) EXPECT_FALSE(minutes(text)) << text;
}

TEST(Moment, LengthsAreReadInMinutesOrHours) {
  for (const char* text : {"150", "150.0", "150 min", "2:30", "02:30:00", "2h30", "2.5 hours", "2,5 h",
                           "2 hours and 30 minutes"}) {
    EXPECT_EQ(parseLength(text), 150) << text;
  }
  for (const char* text : {"2.5", "long", ""}) EXPECT_FALSE(parseLength(text)) << text;
}

}  // namespace
}  // namespace finals
