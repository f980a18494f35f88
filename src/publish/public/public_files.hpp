#pragma once

#include "publish/public/edition.hpp"

namespace finals {

/// All of `public` but its record. `note` stands at the top of the page.
NamedFiles publicFiles(const Edition& edition, const std::string& note, Notes& notes);

/// The name of a department's calendar file, which is safe in any address and on any disk.
std::string calendarName(const std::string& department);

/// index.html. `calendarHead` is a calendar file of the whole term, up to its first event.
std::string publicPage(const Edition& edition, const std::string& note, const std::string& calendarHead);

}  // namespace finals
