#pragma once

#include <string>
#include <string_view>

namespace finals {

/// "Mon 10:10" for "MWF 10:10" or "Mon/Wed 10:10 AM - 11:00 AM". Other text, such as a block's letter,
/// stands for itself. Empty for a course that does not meet.
std::string firstMeetingOf(std::string_view typed);

}  // namespace finals
