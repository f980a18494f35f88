#pragma once

#include <span>
#include <string_view>
#include <vector>

/// The tables that users give, as data. The readers find their columns by it, and the reference is held
/// against it.
namespace finals {

enum class CellType {
  /// Any text, which changes no schedule.
  text,
  /// Text that tells things apart, such as a room's name.
  name,
  /// These three may take several columns, and are also known by how their values look.
  student,
  exam,
  instructor,
  /// A column that helps to name the exam.
  partOfExam,
  yesNo,
  whole,
  points,
  degrees,
  /// Where a bare number is minutes, and where it is hours.
  length,
  lengthInHours,
  extraTime,
  date,
  time,
  /// Slots in words.
  slots,
};

struct Field {
  /// Also the heading that always works.
  std::string_view name;
  CellType type;
  /// Further headings, the likeliest first, between spaces. A plain one is written in lower case, without
  /// spaces or punctuation. `<exam+seats>` is any heading that speaks of those concepts and nothing else, in
  /// any language of schema/languages. With `+*` it may have other words too.
  std::string_view headings;
  std::string_view help;
  /// For a whole number, or degrees.
  int least = 0;
  int most = 0;
  /// It may go on in further columns: "Exam 2".
  bool repeats = false;
};

struct TableSchema {
  /// Its key in the settings.
  std::string_view name;
  /// The fields that it must have, between spaces. Of `a|b` one is enough.
  std::string_view needs;
  /// A concept that any of its headings may mention without changing its meaning, as in "Room Capacity".
  std::string_view about;
  std::vector<Field> fields;

  /// There must be such a field.
  const Field& operator[](std::string_view field) const;
};

std::span<const TableSchema> tableSchemas();
/// There must be such a table.
const TableSchema& tableSchema(std::string_view name);

}  // namespace finals
