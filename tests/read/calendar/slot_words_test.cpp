#include "read/calendar/slot_words.hpp"

#include <gmock/gmock.h>

namespace finals {
namespace {

using Numbers = std::vector<int>;

/// Monday 23 January to Tuesday 31 January 1995, at 09:00, 14:00 and 19:00 for 150 minutes.
CalendarReading nineDays() {
  Calendar calendar = regularCalendar(9, {9 * 60, 14 * 60, 19 * 60}, 150);
  calendar.firstDay = std::chrono::year{1995} / 1 / 23;
  return {calendar, calendar};
}

template <typename Slots>
Numbers numbersOf(const Slots& slots) {
  Numbers numbers;
  for (std::size_t slot = 0; slot < slots.size(); ++slot) {
    if (slots[slot]) numbers.push_back(static_cast<int>(slot) + 1);
  }
  return numbers;
}

Numbers named(const std::string& words, const CalendarReading& reading = nineDays()) {
  return numbersOf(
      slotsNamed(reading.calendar, {.kind = Setting::Kind::value, .key = "slots", .value = words}));
}

Numbers away(const std::string& cell) {
  return numbersOf(absenceIn(nineDays(), cell, {"people.csv", 7}).slots());
}

TEST(SlotWords, NameTheSlotsThatPeopleMean) {
  const std::vector<std::pair<std::vector<std::string>, Numbers>> cases{
      {{"3", "slot 3", "Day 1 19:00", "23 Jan 7 pm", "Jan 23 evening", "1995-01-23 7:00", "23-Jan-95 19:00"},
       {3}},
      {{"4-6", "slots 4 to 6", "24 Jan", "Tue, 24th January 1995", "24/1", "34723", "24-Jan-95"}, {4, 5, 6}},
      {{"am", "any am slot", "mornings", "before noon", "9:00-11:30", "9-11am", "until 14:00", "A.M."},
       {1, 4, 7, 10, 13, 16, 19, 22, 25}},
      {{"Thu pm", "any Thursday pm slot", "Thu after 14:00", "after 2 pm on Thu", "26 Jan p.m.", "Day 4 pm",
        "1995-01-26 pm", "Thu 2-8pm", "Thu from 13:00 to 22:00", "Thu 14:00 to Thu 19:00"},
       {11, 12}},
      {{"Mon-Tue", "Monday to Tuesday", "mon – tue"}, {1, 2, 3, 4, 5, 6, 22, 23, 24, 25, 26, 27}},
      {{"23-24 Jan", "23rd-24th Jan", "Jan 23-24", "23 Jan - 24 Jan", "Mon 23 - Tue 24 Jan 1995", "Day 1-2",
        "before 25 Jan", "until 24 Jan", "between 23 and 24 Jan", "1995-01-23 - 1995-01-24", "before Wed",
        "20 Dec to 24 Jan", "1 to 24 Jan 1995", "on or before 24/01/1995"},
       {1, 2, 3, 4, 5, 6}},
      {{"after 30 Jan", "from 31 Jan", "after 24", "31 Jan to 4 Feb"}, {25, 26, 27}},
      {{"Wed-Fri 09:00", "Wed to Fri mornings", "25-27 Jan am", "Wed-Fri 9:00-12:00"}, {7, 10, 13}},
      {{"Wed pm to Thu am", "25 Jan 14:00 to 26 Jan 09:00", "8 to Thu 09:00"}, {8, 9, 10}},
      {{"weekends", "Sat-Sun"}, {16, 17, 18, 19, 20, 21}},
      {{"morning of Friday 27th Jan", "Fri 9-12"}, {13}}};
  for (const auto& [spellings, slots] : cases) {
    for (const std::string& words : spellings)
      EXPECT_NO_THROW(EXPECT_EQ(named(words), slots) << words) << words;
  }
}

TEST(SlotWords, ThatNameNothingOrAreInDoubtAreRefused) {
  for (const char* words : {"", "soon", "28", "0", "5 Feb", "Thu 10:00", "before 23 Jan", "before Mon",
                            "24-23 Jan", "Wed 23 Jan", "after 6:30", "9-4", "not Mon", "14:00-13:00"})
    EXPECT_THROW(named(words), InputError) << words;
}

TEST(SlotWords, ASlotsOwnHoursTellItFromALongerOne) {
  Calendar calendar{.slots = {{.start = 540, .minutes = 90}, {.start = 540, .minutes = 120}}};
  calendar.placeOnGrid();
  EXPECT_EQ(named("09:00-10:30", {calendar, calendar}), Numbers{1});
  EXPECT_EQ(named("09:00", {calendar, calendar}), (Numbers{1, 2}));
}

TEST(SlotWords, AnAbsenceTakesEverySlotThatItOverlaps) {
  EXPECT_EQ(away("Wed 11:00-14:30"), (Numbers{7, 8}));
  EXPECT_EQ(away("Wed 11:30-14:00"), Numbers{});
  EXPECT_EQ(away("Wed after 16:00"), (Numbers{8, 9}));
  EXPECT_EQ(away("Wed 10:00"), Numbers{7});
  EXPECT_EQ(away("Fri 20:00 to Sat 19:00"), (Numbers{15, 16, 17}));
  EXPECT_EQ(away("Sat; Fri 19:00"), (Numbers{15, 16, 17, 18}));
  EXPECT_EQ(away("Wed am, Thu am and Fri am"), (Numbers{7, 10, 13}));
  EXPECT_EQ(away("Jan 25, 1995"), (Numbers{7, 8, 9}));
  EXPECT_EQ(away("1,2,10"), (Numbers{1, 2, 10}));
}

TEST(SlotWords, DaysAndHoursInAListGoTogether) {
  for (const char* cell : {"Wed/Fri am", "WF am", "W/F 9-12", "Wed and Fri mornings", "Wed/Fri, 9:00-12:00"})
    EXPECT_EQ(away(cell), (Numbers{7, 13})) << cell;
  for (const char* cell :
       {"Wed 9:00, 19:00", "Wed morning and evening", "25 Jan am, after 18:00", "Wed 9-12, 7-9 pm"})
    EXPECT_EQ(away(cell), (Numbers{7, 9})) << cell;
  for (const char* cell : {"TTh evening", "TR 19:00", "TuTh after 18:00"})
    EXPECT_EQ(away(cell), (Numbers{6, 12, 27})) << cell;
  EXPECT_EQ(away("Wed am, Thu/Fri evening"), (Numbers{7, 12, 15}));
  EXPECT_EQ(away("Sat, Fri evening"), (Numbers{15, 16, 17, 18}));
  EXPECT_EQ(away("Wed; Thu am"), (Numbers{7, 8, 9, 10}));
}

TEST(SlotWords, TimesAndDatesMayBeWrittenAsSystemsDo) {
  EXPECT_EQ(away("1995-01-25 00:00:00"), (Numbers{7, 8, 9}));
  EXPECT_EQ(away("Wed 0900-1500"), (Numbers{7, 8}));
  EXPECT_EQ(away("25 Jan 1800-2030"), Numbers{9});
  EXPECT_EQ(away("1400"), away("14:00"));
  EXPECT_EQ(away("31 Jan onwards"), (Numbers{25, 26, 27}));
  EXPECT_EQ(away("all week").size(), 27);
}

TEST(SlotWords, ACellWithTwoReadingsIsRefused) {
  for (const char* cell : {"Wed, Fri am", "Wed and Fri after 14:00", "Wed, Fri, 9:00", "Day 1, Day 2 am",
                           "after 2", "by 5", "2000"})
    EXPECT_THROW(away(cell), InputError) << cell;
  EXPECT_EQ(away("before slot 3"), (Numbers{1, 2}));
}

TEST(SlotWords, AnAbsenceOutsideTheCalendarIsNoFaultButNonsenseIs) {
  for (const char* cell : {"", "none", "5 Feb", "3-9 March", "Thu 23:00", "40"})
    EXPECT_EQ(away(cell), Numbers{}) << cell;
  for (const char* cell : {"Sabbath", "23, 25 Jan", "yes"}) {
    EXPECT_THAT([&] { away(cell); },
                ::testing::ThrowsMessage<InputError>(::testing::HasSubstr("people.csv, line 7")));
  }
}

TEST(SlotWords, AnAbsenceKeepsItsHoursEvenWhereNoSlotFallsInThem) {
  const auto spans = [](const char* cell) { return absenceIn(nineDays(), cell, {"people.csv", 7}).spans(); };
  const auto onWednesday = [](int from, int to) { return TimeSpan{(48 + from) * 60, (48 + to) * 60}; };
  EXPECT_EQ(spans("25 Jan 12:00-13:00"), std::vector{onWednesday(12, 13)});
  EXPECT_EQ(spans("25 Jan after 16:00"), std::vector{onWednesday(16, 24)});
  EXPECT_EQ(spans("25 Jan 15:00-17:00; 25 Jan 08:00-09:00; 25 Jan 13:00-15:00"),
            (std::vector{onWednesday(8, 9), onWednesday(13, 17)}));
  EXPECT_EQ(spans("25 Jan; 26 Jan"), std::vector{onWednesday(0, 48)});
}

}  // namespace
}  // namespace finals
