#pragma once

#include <optional>
#include <string>

#include "read/schema/tables.hpp"

/// Ties each type of cell in the schema to its parser, and to the words for a cell that is not of it.
namespace finals {

/// For the types that are a number: yes is 1, points are thousandths, a length is minutes, extra time is a
/// percentage. Nothing for a cell that is not of the type, or lies outside the field's bounds. The heading
/// may give the unit.
std::optional<double> numberIn(std::string_view cell, const Field& field, std::string_view heading);
bool isOfType(std::string_view cell, const Field& field, std::string_view heading);

struct TypeWords {
  /// Completes "... is not".
  std::string what;
  std::string advice;
};
TypeWords wordsFor(const Field& field);

}  // namespace finals
