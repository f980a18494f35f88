#include <fmt/core.h>

#include <map>

#include "read/cells/values.hpp"
#include "read/layouts/reading.hpp"
#include "read/match/exam_names.hpp"
#include "read/text/numbering.hpp"
#include "read/text/text.hpp"

namespace finals::layouts {
namespace {

/// No student body averages more exams than this.
constexpr double kMostMeanExams = 14;
constexpr std::size_t kOrientationPairs = 50'000;

struct SideEvidence {
  void add(std::string_view name, std::size_t partners) {
    const std::size_t number = names(name);
    sizes.resize(names.size());
    largest = std::max(largest, sizes[number] += partners);
  }

  void finish(std::size_t pairs) {
    std::map<std::string, std::size_t> patterns;
    std::size_t commonestPattern = 0;
    std::size_t codes = 0;
    std::size_t commonest = 0;
    std::size_t odd = 0;
    std::map<std::string_view, std::size_t> prefixes;
    for (int name = 0; name < static_cast<int>(names.size()); ++name) {
      std::string letters(names.text(name));
      longNumbers = longNumbers && letters.size() >= 6 && allDigits(letters);
      shortNumbers = shortNumbers && letters.size() < 6 && allDigits(letters);
      odd += isOddCode(letters) ? 1 : 0;
      std::erase_if(letters, isDigit);
      commonestPattern = std::max(commonestPattern, ++patterns[letters]);
      if (shapeOf(names.text(name)) != Shape::code) continue;
      ++codes;
      commonest = std::max(commonest, ++prefixes[prefixOf(names.text(name))]);
    }
    coded = 10 * codes >= 8 * names.size();
    subjects = coded && 3 * commonest <= 2 * codes;
    varied = 10 * (codes + odd) >= 8 * names.size() && patterns.size() >= 6 &&
             3 * commonestPattern <= names.size();
    serials = patterns.size() == 1 && !shortNumbers;
    crowded = static_cast<double>(pairs) > kMostMeanExams * static_cast<double>(names.size());
  }

  /// Whether the look of the names makes these the exams.
  bool looksLikeExamsBeside(const SideEvidence& other) const {
    if (subjects && !other.subjects)
      return names.size() <= (other.coded ? 1 : 3) * other.names.size() || !isLowerCase();
    return coded && !other.coded && 2 * names.size() <= other.names.size();
  }
  /// Weaker signs, for codes that are not a subject and a number.
  bool behavesLikeExamsBeside(const SideEvidence& other) const {
    if (static_cast<double>(other.largest) <= kMostMeanExams &&
        static_cast<double>(largest) > 2 * kMostMeanExams)
      return true;
    return other.largest <= 2 * static_cast<std::size_t>(kMostMeanExams) &&
           ((varied && other.serials) || (shortNumbers && other.longNumbers));
  }

  /// As user names are: abc123.
  bool isLowerCase() const { return names.text(0).front() >= 'a' && names.text(0).front() <= 'z'; }

  TextNumbers names;
  bool coded = false;
  bool subjects = false;
  bool crowded = false;
  /// Many have letters of their own, or all have the same.
  bool varied = false;
  bool serials = false;
  bool longNumbers = true;
  bool shortNumbers = true;
  /// By name, how many of the other side it has.
  std::vector<std::size_t> sizes;
  std::size_t largest = 0;
};

}  // namespace

Columns Side::columns() const {
  Columns all;
  for (const Columns& part : parts) all.insert(all.end(), part.begin(), part.end());
  return all;
}

const std::vector<std::string_view>& SideReader::operator()(std::size_t row) {
  names_.clear();
  made_.resize(side_.parts.size() + 1);
  if (side_.source == Side::Source::fixed) names_.emplace_back(side_.name);
  if (side_.source == Side::Source::rowNumber)
    names_.emplace_back(made_[0] = fmt::format("{}row {}", side_.name, records_.table().origin(row).line));
  for (std::size_t index = 0; index < side_.parts.size(); ++index) {
    const Columns& part = side_.parts[index];
    if (part.size() == 1 && part[0] >= records_.table().columns(row)) break;
    std::string_view text = records_.cell(row, part[0]);
    if (side_.source == Side::Source::tickedHeadings) {
      const std::optional<bool> ticked =
          side_.anyMark && foldName(text) != "w" ? !namesNobody(text) : parseTick(text);
      if (!ticked)
        throw records_.badCell(row, part[0], "a tick",
                               "Write 1 or x for an exam that is taken, and leave the other cells empty");
      if (*ticked) names_.push_back(records_.headingOf(part[0]));
      continue;
    }
    if (part.size() > 1) text = made_[index] = joinedName(records_, row, part);
    if (side_.separator != 0) {
      splitList(text, side_.separator, names_);
    } else if (side_.isSingle() || !namesNobody(text)) {
      names_.push_back(text);
    }
  }
  return names_;
}

int orientationOf(const LayoutReading& reading, const std::vector<std::size_t>& rows) {
  SideReader studentsIn(reading.records, reading.students);
  SideReader examsIn(reading.records, reading.exams);
  SideEvidence students;
  SideEvidence exams;
  std::size_t pairs = 0;
  for (std::size_t index = 0; index < rows.size() && pairs < kOrientationPairs; ++index) {
    const auto& first = studentsIn(rows[index]);
    const auto& second = examsIn(rows[index]);
    if (first.empty() || second.empty() || first[0].empty() || second[0].empty()) continue;
    for (const std::string_view name : first) students.add(name, second.size());
    for (const std::string_view name : second) exams.add(name, first.size());
    pairs += first.size() * second.size();
  }
  if (pairs < 4) return 0;
  students.finish(pairs);
  exams.finish(pairs);
  if (students.crowded != exams.crowded) return exams.crowded ? 1 : -1;
  if (exams.looksLikeExamsBeside(students)) return 1;
  if (students.looksLikeExamsBeside(exams)) return -1;
  return (exams.behavesLikeExamsBeside(students) ? 1 : 0) - (students.behavesLikeExamsBeside(exams) ? 1 : 0);
}

}  // namespace finals::layouts
