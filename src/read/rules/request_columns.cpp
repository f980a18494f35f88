#include "read/rules/request_columns.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "read/match/lists.hpp"
#include "read/schema/rule_keys.hpp"
#include "read/text/text.hpp"

namespace finals {
namespace {

/// Folded, without what stands in brackets and the words that only make it a question.
std::string gistOfHeading(const std::string& heading) {
  static const std::set<std::string> idle{"which", "what",      "the",       "of",   "your",  "request",
                                          "for",   "requested", "preferred", "code", "codes", "optional"};
  std::string outside;
  int depth = 0;
  for (const char letter : heading) {
    if (letter == '(' || letter == '[') ++depth;
    if (depth == 0) outside += letter;
    if (depth > 0 && (letter == ')' || letter == ']')) --depth;
  }
  std::string gist;
  for (const std::string& word : splitAtAny(outside, " _")) {
    if (const std::string folded = foldHeading(word); !idle.contains(folded)) gist += folded;
  }
  return gist;
}

bool isAnotherExam(std::string gist) {
  for (const std::string_view opening : {"first", "second", "third", "other"}) {
    if (gist.starts_with(opening)) gist = gist.substr(opening.size()) + "0";
  }
  if (gist.empty() || !isDigit(gist.back())) return false;
  gist.pop_back();
  if (gist.ends_with('s')) gist.pop_back();
  return gist == "exam" || gist == "course";
}

bool looksLikeWeight(const std::string& gist) {
  static const std::set<std::string> words{"priority", "importance", "penalty",
                                           "points",   "weights",    "weighting"};
  return words.contains(gist) || isSlipFor(gist, "weight");
}

}  // namespace

RequestColumns::RequestColumns(const Records& header) {
  const std::vector<std::string> headings = header.headings();
  std::vector<std::string> gists;
  gists.reserve(headings.size());
  for (const std::string& heading : headings) gists.push_back(gistOfHeading(heading));
  std::set<std::size_t> taken;
  const auto take = [&](std::string_view key, Aliases aliases) {
    std::optional<std::size_t> column = header.find(aliases);
    for (const std::string_view alias : aliases) {
      if (!column && std::ranges::count(gists, alias) == 1)
        column = std::ranges::find(gists, alias) - gists.begin();
    }
    if (column && !taken.contains(*column) && byKey.emplace(key, *column).second) taken.insert(*column);
  };
  take("type", {"type", "kind", "ruletype", "requesttype", "rule"});
  if (byKey.empty()) return;
  for (const RuleKey& key : ruleKeys()) {
    take(key.name, {foldHeading(key.name)});
    take(key.name, {foldHeading(key.label)});
  }
  take("exams", {"exam", "courses", "course", "modules", "module"});
  take("slots", {"slot", "when", "timeslots", "timeslot"});
  for (std::size_t column = 0; column < gists.size(); ++column) {
    if (!isAnotherExam(gists[column])) continue;
    if (!byKey.emplace("exams", column).second) moreExams.push_back(column);
    taken.insert(column);
  }
  for (std::size_t column = 0; column < headings.size(); ++column) {
    if (!headings[column].empty() && !taken.contains(column)) further.push_back(column);
  }
  take("instructor", {"instructor"});
  take("department", {"department"});
  // A form's own "Date" or "Time" may stand twice, which is no fault.
  for (const std::size_t column : further) {
    const std::string& gist = gists[column];
    if (gist == "date" || gist == "dates" || gist == "day" || gist == "examdate")
      byKey.emplace("date", column);
    if (gist == "time" || gist == "times" || gist == "examtime") byKey.emplace("time", column);
  }
}

std::size_t RequestColumns::fit() const {
  const auto chooses = [](const auto& column) {
    return column.first == "exams" || column.first.starts_with("instructor") ||
           column.first.starts_with("department");
  };
  return std::ranges::any_of(byKey, chooses) ? byKey.size() : 0;
}

void warnOfFurtherColumns(const Records& records, const RequestColumns& columns,
                          const std::vector<std::size_t>& rows, std::vector<std::string>& notes) {
  static const std::set<std::string> refusals{"denied",    "rejected",  "declined", "refused",
                                              "withdrawn", "cancelled", "canceled", "not approved"};
  for (const std::size_t column : columns.further) {
    const std::string heading = records.label(column);
    const std::string gist = gistOfHeading(heading);
    if (!columns.byKey.contains("weight") && looksLikeWeight(gist)) {
      notes.push_back(fmt::format(
          R"(Warning: the requests' column {} has no effect. To make a request a wish, give it a number under "weight".)",
          inQuotes(heading)));
    }
    std::vector<std::size_t> refused;
    for (const std::size_t row : rows) {
      const std::string word = foldName(records.cell(row, column));
      if (refusals.contains(word) || (gist == "approved" && word == "no")) refused.push_back(row);
    }
    if (refused.empty()) continue;
    notes.push_back(fmt::format(
        "Warning: {} says {} under {}, and counts like any request. Remove such rows ({} in all).",
        placeOfRow(records, refused.front()), inQuotes(records.cell(refused.front(), column)),
        inQuotes(heading), refused.size()));
  }
}

}  // namespace finals
