#pragma once

#include <optional>
#include <string_view>

namespace finals {

/// Whether students with the status sit the exam, where every university means the same by it. In a column of
/// Colleague's, its letters are known too.
std::optional<bool> sitsExam(std::string_view status, bool colleague = false);
/// Whether it is a word, not just a code, for having left a course.
bool saysLeft(std::string_view status);
/// The same as sitsExam, for PeopleSoft's reason beside the status.
std::optional<bool> sitsExamForReason(std::string_view reason);

}  // namespace finals
