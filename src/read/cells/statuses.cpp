#include "read/cells/statuses.hpp"

#include <algorithm>

#include "read/cells/words.hpp"
#include "read/text/text.hpp"

namespace finals {
namespace {

bool isOneOf(std::string_view typed, std::initializer_list<std::string_view> words) {
  return std::find(words.begin(), words.end(), foldHeading(typed)) != words.end();
}

}  // namespace

bool saysLeft(std::string_view status) { return means(status, "left"); }

std::optional<bool> sitsExam(std::string_view status, bool colleague) {
  if (means(status, "enrolled") || isOneOf(status, {"re", "rw", "e"})) return true;
  if (saysLeft(status) || isOneOf(status, {"dd", "dw", "wl", "d", "w"})) return false;
  if (colleague && isOneOf(status, {"n", "a", "new", "add"})) return true;
  if (colleague && isOneOf(status, {"x", "c", "np"})) return false;
  return {};
}

std::optional<bool> sitsExamForReason(std::string_view reason) {
  if (isOneOf(reason, {"", "enrl", "ewat", "enrolled", "enrolledfromwaitlist"})) return true;
  if (isOneOf(reason, {"wdrw", "canc"}) || saysLeft(reason)) return false;
  return {};
}

}  // namespace finals
