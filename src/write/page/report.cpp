#include "write/page/report.hpp"

#include <fmt/core.h>

#include "write/page/html.hpp"
#include "write/page/page_assets.hpp"
#include "write/page/small_cases.hpp"

namespace finals {
namespace {

constexpr std::string_view kReportPage = R"(<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>{title}</title>
<style>{style}</style>
</head>
<body>
<noscript><h1>{title}</h1><p>Open this file in a web browser to see the whole report.</p>{plain}</noscript>
<div id="page"></div>
<script type="application/json" id="data">{data}</script>
<script>{script}</script>
</body>
</html>
)";

std::string cellText(const Json& value) {
  return htmlText(value.is_string() ? value.get<std::string>() : value.dump());
}

/// Mail programs run no scripts, so their preview gets the schedule as plain tables.
std::string plainTables(const Json& view) {
  std::string text = "<table>";
  for (const Json& figure : view["figures"])
    text += fmt::format("<tr><th>{}<td>{}", cellText(figure["label"]), cellText(figure["count"]));
  text += fmt::format("<tr><th>Score<td>{}</table><table>", cellText(view["summary"]["score"]));
  for (std::size_t exam = 0; exam < view["exams"].size(); ++exam) {
    const Json& slot = view["slots"][view["schedule"][exam].get<std::size_t>()];
    text += fmt::format("<tr><th>{}<td>{} {}", cellText(view["exams"][exam]["name"]), cellText(slot["date"]),
                        cellText(slot["start"]));
  }
  return text + "</table>";
}

}  // namespace

void addReport(Json data, std::map<std::string, std::string>& files) {
  const PageAssets assets = pageAssets();
  if (assets.reportScript.empty()) return;
  if (data.contains("view")) hideSmallCases(data["view"]);
  if (data.contains("schedules")) {
    for (Json& schedule : data["schedules"]) hideSmallCases(schedule["view"]);
  }
  files["report.html"] = fmt::format(
      kReportPage,
      fmt::arg("title", data["title"].get<std::string>().empty() ? "Final exams" : cellText(data["title"])),
      fmt::arg("style", assets.style),
      fmt::arg("plain", data.contains("view") ? plainTables(data["view"]) : ""),
      fmt::arg("data", scriptJson(data)), fmt::arg("script", assets.reportScript));
}

}  // namespace finals
