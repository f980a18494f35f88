#include "server/edits/closed_slots.hpp"

#include <algorithm>
#include <array>

#include "read/calendar/calendar_settings.hpp"
#include "read/settings/data_settings.hpp"
#include "read/text/text.hpp"
#include "server/edits/clash.hpp"
#include "server/settings_json.hpp"

namespace finals {
namespace {

bool canExclude(Json calendar, const Json& slots, const std::filesystem::path& folder) try {
  calendar["exclude"] = slots;
  FileFinder finder(folder, folder);
  Notes unheard;
  readCalendar(parseSettings(settingsText({{"calendar", calendar}}), "finals.toml").section("calendar"),
               finder, unheard);
  return true;
} catch (const InputError&) {
  return false;
}

/// Such as "2027-05-10 09:00" and "Day 2 09:00".
bool namesDayAndStart(const Json& entry) {
  const std::string text = entry.is_string() ? entry.get<std::string>() : "";
  return text.find(':') != std::string::npos &&
         (text.starts_with("Day ") || (text.find('-') == 4 && allDigits(text.substr(0, 4))));
}

}  // namespace

void forgetLostSlots(const Json& before, Json& after, const std::filesystem::path& folder) {
  const Json calendar = valueAt(after, "calendar");
  const Json closed = valueAt(calendar, "exclude");
  const auto isChanged = [&](const char* key) {
    return valueAt(valueAt(before, "calendar"), key) != valueAt(calendar, key);
  };
  if (closed.is_null() || std::ranges::none_of(std::array{"first_day", "days", "times"}, isChanged) ||
      canExclude(calendar, closed, folder) || !canExclude(calendar, Json::array(), folder))
    return;
  Json kept = Json::array();
  for (const Json& entry : closed) {
    if (!namesDayAndStart(entry) || canExclude(calendar, Json::array({entry}), folder)) kept.push_back(entry);
  }
  after["calendar"]["exclude"] = kept;
  if (kept.empty()) after["calendar"].erase("exclude");
}

}  // namespace finals
