#include "write/disk/own_files.hpp"

#include <algorithm>
#include <fstream>
#include <map>
#include <string>

#include "write/files/csv.hpp"
#include "write/json.hpp"

namespace finals {
namespace {

constexpr std::size_t kOpeningBytes = 65'536;

std::string openingOf(const std::filesystem::path& file) {
  std::string text(kOpeningBytes, ' ');
  std::ifstream stream(file, std::ios::binary);
  text.resize(stream.read(text.data(), std::ssize(text)).gcount());
  return text;
}

/// Without what a spreadsheet changes when it saves a table.
std::string plainOpening(std::string text) {
  if (text.starts_with(kByteOrderMark)) text.erase(0, kByteOrderMark.size());
  std::erase_if(text, [](char letter) { return letter == '"' || letter == '\r'; });
  std::ranges::replace(text, ';', ',');
  return text;
}

}  // namespace

bool isOwnResult(const std::filesystem::path& file) {
  static const std::map<std::string, std::string_view> headings{
      {"schedule.csv", "exam,slot,date,start,weekday,minutes,students,title,original_slot"},
      {"make-ups.csv", "student,exam,reason,slot,date,start,note"},
      {"moves.csv", "exam,from_slot,to_slot,from,to,students,gain,reason"},
      {"requests.csv", "request,source,weight,met,unmet,cost,obstacle"},
      {"rooms.csv", "exam,slot,room,seats,date,start,minutes,building,apart"},
      {"comparison.csv", "figure,"},
      {"differences.csv", "exam,students,"},
      {"runs.csv", "run,term,"}};
  static const std::map<std::string, std::string_view> marks{
      {"summary.json", "\"counted\":"},
      {"analysis.json", "\"runs_used\":"},
      {"schedule.ics", "PRODID:-//finals//"},
      {"report.html",
       R"(content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline')"}};
  std::error_code missing;
  if (!std::filesystem::is_regular_file(file, missing) || std::filesystem::is_empty(file, missing))
    return true;
  const std::string name = file.filename();
  for (const auto& [table, start] : headings) {
    if (name == table || name == excelCopyName(table))
      return plainOpening(openingOf(file)).starts_with(start);
  }
  if (marks.contains(name)) return openingOf(file).find(marks.at(name)) != std::string::npos;
  if (name != "schedule.xlsx" && name != "solution.sln" && name != "solution.xml") return true;
  // These formats have no room for a mark. The summary lists them, or else our schedule stands beside them.
  if (const auto path = file.parent_path() / "summary.json";
      std::filesystem::is_regular_file(path, missing)) {
    const auto summary = nlohmann::json::parse(std::ifstream(path), nullptr, false);
    if (summary.contains("digests")) return summary["digests"].contains(name);
  }
  const auto schedule = file.parent_path() / "schedule.csv";
  return std::filesystem::exists(schedule, missing) && isOwnResult(schedule);
}

}  // namespace finals
