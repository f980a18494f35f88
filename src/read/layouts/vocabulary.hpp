#pragma once

#include <string>
#include <vector>

namespace finals::layouts {

/// What a heading says of its column.
enum class Role {
  unknown,
  studentId,
  /// A student, by id or by name.
  student,
  /// A programme or a batch, whose students all take the same courses.
  cohort,
  email,
  name,
  /// "ID" or "No" and "Code", which do not say of what.
  anyId,
  anyCode,
  courseCode,
  /// A course, by code or by title.
  course,
  title,
  section,
  department,
  instructor,
  status,
  term,
  count,
  serial,
  /// Known to be none of those: a date, a room, a grade.
  other,
};

Role roleOf(std::string_view heading);
inline bool namesStudents(Role role) { return role >= Role::studentId && role <= Role::email; }
inline bool namesCourses(Role role) { return role >= Role::anyCode && role <= Role::section; }
/// Neither a student nor a course can stand under such a heading.
inline bool namesNeither(Role role) { return role >= Role::instructor; }

/// In lower case and without accents. Words also end at a capital or a digit: "rollNo2" has three.
std::vector<std::string> plainWords(std::string_view text);
/// Whether the text speaks of a season or a semester.
bool mentionsTerm(std::string_view text);
/// Whether a sheet or file of that name may hold rows that do not count, such as "Dropped".
bool mentionsLeavers(std::string_view text);

}  // namespace finals::layouts
