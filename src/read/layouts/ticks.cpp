#include <set>

#include "read/cells/values.hpp"
#include "read/layouts/reading.hpp"
#include "read/match/key_claims.hpp"
#include "read/text/text.hpp"

namespace finals::layouts {
namespace {

/// A matrix under codes that has a section, the credits or a letter in place of each tick.
std::optional<LayoutReading> readMarks(const Survey& survey) {
  constexpr std::size_t kMostMarks = 12;
  const Columns marked = survey.where([&](std::size_t column) {
    const std::string_view heading = survey.records.headingOf(column);
    return heading.size() >= 5 && !leadingCode(heading).empty() && survey[column].topic == Topic::unknown &&
           survey[column].mostly([](std::string_view cell) { return cell.size() <= 2; }, 1);
  });
  if (marked.size() < 3 || marked[0] == 0 || 2 * marked.size() < survey.width()) return {};
  std::set<std::string_view> marks;
  std::size_t filled = 0;
  std::size_t ticks = 0;
  for (const std::size_t column : marked) {
    for (const std::string_view cell : survey[column].values) {
      if (namesNobody(cell)) continue;
      marks.insert(cell);
      ++filled;
      ticks += parseTick(cell).has_value() ? 1 : 0;
    }
  }
  const Columns students = usualStudent(survey.records, survey.settings);
  if (marks.size() > kMostMarks || 3 * ticks >= 2 * filled || (!students.empty() && !survey.isKey(students)))
    return {};
  Side many{.source = Side::Source::tickedHeadings, .anyMark = true};
  for (const std::size_t column : survey.where([&](std::size_t one) {
         return !leadingCode(survey.records.headingOf(one)).empty() ||
                (one > marked[0] && one < marked.back() && survey[one].topic == Topic::unknown);
       }))
    many.parts.push_back({column});
  LayoutReading reading = readKeyed(survey, "ticks", std::move(many), Topic::unknown);
  reading.warnings.warn(
      "marks_for_ticks", {},
      "every mark in the matrix counts as an enrolment: " + listInQuotes({marks.begin(), marks.end()}));
  return reading;
}

}  // namespace

std::optional<LayoutReading> readTicks(const Survey& survey) {
  const Records& records = survey.records;
  if (std::optional<LayoutReading> marks = readMarks(survey)) return marks;
  const auto isTick = [](std::string_view cell) { return parseTick(cell).has_value(); };
  // A word with a number of one digit heads a question or a term, rather than a course: "Sem 1".
  const auto isNamed = [&](std::size_t column) {
    const std::string_view heading = records.headingOf(column);
    return isIdentifier(shapeOf(heading)) &&
           (survey[column].topic == Topic::unknown || shapeOf(heading) == Shape::code);
  };
  Columns ticked = survey.where([&](std::size_t column) {
    return !records.headingOf(column).empty() && survey[column].mostly(isTick, 0.7) &&
           !survey.isSerial(column);
  });
  const bool byName = 2 * std::count_if(ticked.begin(), ticked.end(), isNamed) > std::ssize(ticked);
  if (byName) {
    // A stray mark in a course's column is then refused, not passed over.
    const std::size_t first = *std::find_if(ticked.begin(), ticked.end(), isNamed);
    const std::size_t last = *std::find_if(ticked.rbegin(), ticked.rend(), isNamed);
    const Shape shape = shapeOf(records.headingOf(first));
    const Columns flags = ticked;
    ticked = survey.where([&](std::size_t column) {
      const bool within = column > first && column < last && survey[column].topic == Topic::unknown;
      const bool flag = std::binary_search(flags.begin(), flags.end(), column);
      return (flag && (isNamed(column) || within)) ||
             (isNamed(column) && shapeOf(records.headingOf(column)) == shape &&
              (within || shape == Shape::code || isOddCode(records.headingOf(column))));
    });
  } else {
    // "Common Law" is no count, and among courses "Time" is one too.
    const auto isSpare = [&](std::size_t column) {
      const Topic topic = survey[column].topic;
      return (namesNeither(topic) && plainWords(records.headingOf(column)).size() == 1) ||
             (topic == Topic::count &&
              (!survey[column].mostly(isTick, 1) || isTotalOrRemark(records.headingOf(column))));
    };
    while (!ticked.empty() && isSpare(ticked.back())) ticked.pop_back();
    ticked.erase(ticked.begin(), std::find_if_not(ticked.begin(), ticked.end(), isSpare));
  }
  if (ticked.size() < 2) return {};
  if (survey.settings.layout.empty()) {
    // Beside a student and an exam, or in a roster, such columns are flags.
    const Columns exams = usualExam(records, survey.settings);
    const Columns students = usualStudent(records, survey.settings);
    if (!exams.empty() && !students.empty() && !(byName && survey.isKey(students))) return {};
    const Columns repeated = survey.where([&](std::size_t column) {
      return !std::binary_search(ticked.begin(), ticked.end(), column) &&
             (survey[column].topic == Topic::studentId || survey[column].topic == Topic::courseCode) &&
             !survey.isKey({column});
    });
    if (!byName && (ticked.size() < 3 || 2 * ticked.size() < survey.width() || !repeated.empty())) return {};
  }
  Side many{Side::Source::tickedHeadings};
  for (const std::size_t column : ticked) many.parts.push_back({column});
  return readKeyed(survey, "ticks", std::move(many), Topic::unknown);
}

}  // namespace finals::layouts
