#include "write/page/report.hpp"

#include <fmt/core.h>

#include "write/page/page_assets.hpp"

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

std::string htmlText(const Json& value) {
  std::string text;
  for (const char letter : value.is_string() ? value.get<std::string>() : value.dump()) {
    text += std::string_view("<>&\"'").find(letter) == std::string_view::npos
                ? std::string(1, letter)
                : fmt::format("&#{};", int{letter});
  }
  return text;
}

/// Mail programs run no scripts, so their preview gets the schedule as plain tables.
std::string plainTables(const Json& view) {
  std::string text = "<table>";
  for (const Json& figure : view["figures"])
    text += fmt::format("<tr><th>{}<td>{}", htmlText(figure["label"]), htmlText(figure["count"]));
  text += fmt::format("<tr><th>Score<td>{}</table><table>", htmlText(view["summary"]["score"]));
  for (std::size_t exam = 0; exam < view["exams"].size(); ++exam) {
    const Json& slot = view["slots"][view["schedule"][exam].get<std::size_t>()];
    text += fmt::format("<tr><th>{}<td>{} {}", htmlText(view["exams"][exam]["name"]), htmlText(slot["date"]),
                        htmlText(slot["start"]));
  }
  return text + "</table>";
}

}  // namespace

void addReport(const Json& data, std::map<std::string, std::string>& files) {
  const PageAssets assets = pageAssets();
  if (assets.reportScript.empty()) return;
  // Without a < in it, no text can end the script element.
  std::string json;
  for (const char letter : jsonText(data, -1)) json += letter == '<' ? "\\u003c" : std::string(1, letter);
  files["report.html"] = fmt::format(
      kReportPage,
      fmt::arg("title", data["title"].get<std::string>().empty() ? "Final exams" : htmlText(data["title"])),
      fmt::arg("style", assets.style),
      fmt::arg("plain", data.contains("view") ? plainTables(data["view"]) : ""), fmt::arg("data", json),
      fmt::arg("script", assets.reportScript));
}

}  // namespace finals
