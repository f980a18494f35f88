#pragma once

#include <string>
#include <vector>

namespace finals {

/// What a value looks like.
enum class Shape {
  empty,
  /// 71001
  number,
  /// GEO101, "CS 15-112" or "ENGL V01A", also with a title after it
  code,
  /// One word with a digit that is neither: T01, 19BCE1234
  id,
  /// MATH
  capitals,
  /// A date, a time or an address for mail
  other,
  words,
};

Shape shapeOf(std::string_view cell);
inline bool isIdentifier(Shape shape) { return shape >= Shape::number && shape <= Shape::id; }
/// 101, 2080L, V01A, 15-112 or 6.10: a course's number, without its subject.
bool isBareNumber(std::string_view cell);
/// C13565E1 or 21CS42: one word of letters and digits that may be a course's code, though not a subject and a
/// number.
bool isOddCode(std::string_view cell);
/// The code, odd or not, of "GEO101 - Maps". Empty where the text starts with none.
std::string_view leadingCode(std::string_view text);
/// The first course code in a line of text or a file's name. Empty where there is none.
std::string_view codeIn(std::string_view text);
/// The letters that a value starts with.
std::string_view prefixOf(std::string_view cell);

/// Whether it has a comma or a semicolon of Chinese, Japanese or Arabic.
bool hasForeignComma(std::string_view cell);
/// The entries of a list in a cell, without its brackets and quotation marks. Codes are also told apart
/// where another separator stands between them. They point into the cell.
void splitList(std::string_view cell, char separator, std::vector<std::string_view>& entries);

}  // namespace finals
