#include <fmt/core.h>

#include "publish/public/public_files.hpp"
#include "write/files/calendar_file.hpp"
#include "write/page/html.hpp"
#include "write/page/page_assets.hpp"

namespace finals {
namespace {

constexpr std::string_view kPublicPage = R"(<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="referrer" content="no-referrer">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'">
<link rel="icon" href="data:,">
<title>{title}</title>
<style>{style}</style>
</head>
<body>
<noscript><h1>{title}</h1><p>This page needs JavaScript. The whole schedule is also in
<a href="schedule.xlsx">schedule.xlsx</a> and <a href="schedule.csv">schedule.csv</a>.</p></noscript>
<div id="page"></div>
<script type="application/json" id="data">{data}</script>
<script>{script}</script>
</body>
</html>
)";

/// Values that many exams share, each once, so that the page stays small.
class SharedValues {
 public:
  std::size_t indexOf(const Json& value) {
    const auto [known, isNew] = indexes_.emplace(jsonText(value, -1), list.size());
    if (isNew) list.push_back(value);
    return known->second;
  }

  Json list = Json::array();

 private:
  std::map<std::string, std::size_t> indexes_;
};

Json hoursJson(const Hours& hours) {
  const auto wallClock = [](std::chrono::sys_seconds moment) { return stampText(moment).substr(0, 16); };
  return {{"day", hours.dayText()},
          {"from", wallClock(hours.begins())},
          {"to", wallClock(hours.begins() + std::chrono::minutes(hours.minutes))}};
}

}  // namespace

std::string publicPage(const Edition& edition, const std::string& note, const std::string& calendarHead) {
  SharedValues departments;
  SharedValues times;
  SharedValues rooms;
  SharedValues stamps;
  const auto stampOf = [&](std::chrono::sys_seconds moment) {
    return stamps.indexOf({{"moment", stampText(moment)}, {"sequence", eventSequence(moment)}});
  };
  Json exams = Json::array();
  for (const EditionEntry& entry : edition.entries) {
    Json changes = Json::array();
    for (const auto& [kind, published, was] : entry.amendments) {
      const TimeAndPlace& before = was ? *was : entry.where;
      changes.push_back(
          {kind, stampOf(published), times.indexOf(hoursJson(before.hours)), rooms.indexOf(before.rooms)});
    }
    exams.push_back(
        {entry.name, entry.title,
         departments.indexOf({{"name", entry.department}, {"calendar", calendarName(entry.department)}}),
         times.indexOf(hoursJson(entry.where.hours)), rooms.indexOf(entry.where.rooms),
         eventUid(edition.termKey, entry.name), stampOf(entry.revised), changes});
  }
  const std::string title = edition.title.empty() ? "Final exams" : edition.title;
  const Json data{{"title", title},
                  {"note", note},
                  {"published", stampText(edition.published)},
                  {"zone", edition.timeZone},
                  {"calendarHead", calendarHead},
                  {"departments", departments.list},
                  {"times", times.list},
                  {"rooms", rooms.list},
                  {"stamps", stamps.list},
                  {"exams", exams}};
  return fmt::format(kPublicPage, fmt::arg("title", htmlText(title)),
                     fmt::arg("style", pageAssets().publicStyle), fmt::arg("data", scriptJson(data)),
                     fmt::arg("script", pageAssets().publicScript));
}

}  // namespace finals
