#include "read/cells/short_names.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "read/cells/shapes.hpp"
#include "read/text/text.hpp"

namespace finals {
namespace {

/// Where the course starts in "2026FA-GEO-101-01" or "FA26-GEO-101-01".
std::size_t afterTerm(std::string_view name) {
  const std::size_t end = name.find_first_of("-*_");
  if (end == std::string_view::npos || shapeOf(name.substr(end + 1)) != Shape::code) return 0;
  const std::string_view first = name.substr(0, end);
  const std::string season = foldName(prefixOf(first));
  const bool term = shapeOf(first) != Shape::code || season == "fa" || season == "sp" || season == "su" ||
                    season == "wi" || season == "fall" || season == "spring";
  return term && first.find(' ') == std::string_view::npos ? end + 1 : 0;
}

struct SectionName {
  explicit SectionName(std::string_view typed) : head(tidy(typed)) {
    const std::size_t end = std::min({head.find(" - "), head.find(" – "), head.find(" — ")});
    if (end != std::string::npos) title = head.substr(head.find(' ', end + 1) + 1);
    head = head.substr(0, end);
    const std::size_t number = head.find_first_of("0123456789", afterTerm(head));
    dash = head.find_first_of("-*", number);
    if (dash == std::string::npos) return;
    const std::string after = head.substr(dash + 1, head.find('-', dash + 1) - dash - 1);
    mayBeDashed =
        head[dash] == '-' && dash - number <= 2 && after.size() >= 3 && allDigits(after.substr(0, 3));
  }

  std::string course(bool dashed) const {
    return tidy(head.substr(0, dashed && mayBeDashed ? head.find('-', dash + 1) : dash));
  }

  std::string head;
  std::string title;
  std::size_t dash = 0;
  /// A short number and then a long one.
  bool mayBeDashed = false;
};

/// Whether the file's 15-112 is a course, and not section 112 of course 15.
bool hasDashedNumbers(const std::vector<SectionName>& names) {
  int votes = 0;
  std::map<std::string, std::string> headOf;
  for (const SectionName& name : names) {
    if (name.dash == std::string::npos) continue;
    const std::string own = foldName(name.course(true));
    const bool sameCourse =
        !name.title.empty() &&
        headOf.try_emplace(foldName(name.course(false) + name.title), own).first->second != own;
    votes += !name.mayBeDashed || name.head.substr(name.dash + 1, 2) == "00" ? -1 : sameCourse ? -3 : 1;
  }
  return votes > 0;
}

}  // namespace

std::vector<std::string> coursesOfSections(const std::vector<std::string>& sections) {
  const std::vector<SectionName> names(sections.begin(), sections.end());
  const bool dashed = hasDashedNumbers(names);
  // By course and then by title, the sections.
  std::map<std::string, std::map<std::string, std::set<std::string>>> titles;
  for (const SectionName& name : names) {
    if (!name.title.empty())
      titles[foldName(name.course(dashed))][foldHeading(name.title)].insert(foldName(name.head));
  }
  std::vector<std::string> courses;
  for (const SectionName& name : names) {
    std::string course = name.course(dashed);
    const auto& known = titles[foldName(course)];
    if (known.size() > 1 && !name.title.empty()) {
      const bool alone = known.at(foldHeading(name.title)).size() == 1 && course != name.head;
      if (alone)
        course = name.head;
      else
        course.append(" - ").append(name.title);
    }
    courses.push_back(std::move(course));
  }
  return courses;
}

}  // namespace finals
