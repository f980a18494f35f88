#pragma once

#include <string>

namespace finals {

/// "calendar.days" for "days". A key that belongs to no one section stays as it is.
std::string wholeKeyOf(const std::string& key);

}  // namespace finals
