#include "generate/class_times.hpp"

#include <array>
#include <string_view>

#include "generate/weighted_draw.hpp"

namespace finals {
namespace {

struct ClassTime {
  std::string_view meeting;
  double demand;
  /// Another pattern with the same first meeting.
  std::string_view twiceAWeek;
};

/// The most wanted first. Classes last 50 minutes, or 75 on TR and from 4:30 PM.
constexpr std::array<ClassTime, kClassTimes> kWeek = {{
    {"MWF 10:10", 10, "MW 10:10"},
    {"TR 10:10", 10},
    {"MWF 11:15", 9, "MW 11:15"},
    {"TR 11:40", 9},
    {"TR 1:25 PM", 8},
    {"MWF 1:25 PM", 7, "MW 1:25 PM"},
    {"MWF 9:05", 6},
    {"TR 2:55 PM", 6},
    {"MWF 12:20 PM", 5},
    {"MWF 2:30 PM", 5},
    {"TR 8:40", 4},
    {"MWF 3:35 PM", 3},
    {"TR 4:30 PM", 3},
    {"MWF 8:00", 2},
    {"MW 4:40 PM", 2},
    {"TR 6:00 PM", 2},
    {"MW 6:05 PM", 2},
    {"MW 7:30 PM", 2},
    {"TR 7:30 PM", 2},
    {"F 4:40 PM", 1},
}};

}  // namespace

void setClassTimes(std::vector<Course>& courses, int mostAtOnce, Random& random) {
  std::vector<double> demands;
  demands.reserve(kWeek.size());
  for (const ClassTime& time : kWeek) demands.push_back(time.demand);
  const WeightedDraw drawTime(demands);

  std::array<int, kClassTimes> held{};
  for (int index = 0; index < courses.size(); ++index) {
    // The largest courses are kept apart, so that students can combine them.
    int time = index < kClassTimes ? index : drawTime(random);
    while (held[time] == mostAtOnce) time = (time + 1) % kClassTimes;
    ++held[time];
    const bool twiceAWeek = !kWeek[time].twiceAWeek.empty() && random.below(3) == 0;
    courses[index].classTime = time;
    courses[index].listing.meeting = twiceAWeek ? kWeek[time].twiceAWeek : kWeek[time].meeting;
  }
}

}  // namespace finals
