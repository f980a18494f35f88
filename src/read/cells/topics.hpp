#pragma once

#include <string_view>

namespace finals {

/// What a heading or a label says of what stands under it, as far as that matters for telling students from
/// courses.
enum class Topic {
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

Topic topicOf(std::string_view heading);
inline bool namesStudents(Topic topic) { return topic >= Topic::studentId && topic <= Topic::email; }
inline bool namesCourses(Topic topic) { return topic >= Topic::anyCode && topic <= Topic::section; }
/// Neither a student nor a course can stand under such a heading.
inline bool namesNeither(Topic topic) { return topic >= Topic::instructor; }
/// Either can.
inline bool isVague(Topic topic) {
  return topic == Topic::unknown || topic == Topic::anyId || topic == Topic::anyCode;
}

/// Whether the text speaks of a season or a semester.
bool mentionsTerm(std::string_view text);
/// Whether a sheet, file or column of that name may tell of rows that do not count, such as "Dropped".
bool mentionsLeavers(std::string_view text);

}  // namespace finals
