#include "read/term/row_filter.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <unordered_map>

#include "read/text/text.hpp"

namespace finals {
namespace {

/// "Enrolled." is "enrolled".
std::string foldValue(std::string_view typed) {
  std::string folded = foldName(typed);
  if (folded.size() > 1 && folded.ends_with('.')) folded.pop_back();
  return folded;
}

/// The values of one column, whatever their case and spacing.
class Tally {
 public:
  struct Value {
    std::string text;
    std::size_t firstRow = 0;
    std::size_t rows = 0;
    bool keep = false;
  };

  Tally(const Records& records, std::size_t column, const std::vector<std::size_t>& rows)
      : records_(records), column_(column) {
    for (const std::size_t row : rows) {
      const std::string_view typed = records.cell(row, column);
      Value*& value = spellings_[typed];
      if (value == nullptr)
        value = &values.try_emplace(foldValue(typed), Value{tidy(typed), row}).first->second;
      ++value->rows;
    }
  }

  std::vector<std::string> texts() const {
    std::vector<std::string> result;
    for (const auto& entry : values) result.push_back(entry.second.text);
    return result;
  }

  /// "RE" (120 rows), "DD" (1 row)
  std::string describe() const {
    constexpr std::size_t kShown = 20;
    std::vector<std::string> parts;
    for (const auto& [folded, value] : values) {
      if (parts.size() < kShown)
        parts.push_back(fmt::format("{} ({})", inQuotes(value.text), counted(value.rows, "row")));
    }
    return fmt::format("{}{}", fmt::join(parts, ", "), values.size() > kShown ? " and more" : "");
  }

  void filter(std::vector<std::size_t>& rows) const {
    std::erase_if(rows, [&](std::size_t row) { return !spellings_.at(records_.cell(row, column_))->keep; });
  }

  /// By folded text.
  std::map<std::string, Value> values;

 private:
  const Records& records_;
  std::size_t column_;
  std::unordered_map<std::string_view, Value*> spellings_;
};

/// Whether students with the status sit the exam, where every university means the same by it.
std::optional<bool> sitsExam(const std::string& status) {
  static const std::set<std::string> kept{"enrolled", "registered", "webregistered", "re", "rw", "e"};
  static const std::set<std::string> gone{
      "dropped",      "drop", "withdrawn", "withdrew", "waitlisted", "waitlist", "waiting",
      "unregistered", "dd",   "dw",        "wl",       "d",          "w"};
  const std::string word = foldHeading(status);
  return kept.contains(word)   ? std::optional(true)
         : gone.contains(word) ? std::optional(false)
                               : std::nullopt;
}

void keepPlainStatuses(const Records& records, Tally& tally) {
  std::vector<std::string> kept;
  const Tally::Value* unknown = nullptr;
  for (auto& [folded, value] : tally.values) {
    const std::optional<bool> sits = sitsExam(folded);
    value.keep = sits.value_or(true);
    if (value.keep) kept.push_back(value.text);
    if (!sits && (unknown == nullptr || value.firstRow < unknown->firstRow)) unknown = &value;
  }
  if (unknown == nullptr) return;
  throw InputError(
      records.table().origin(unknown->firstRow),
      fmt::format("{} is new to me ({}). The file has {}",
                  unknown->text.empty() ? "an empty status" : "the status " + inQuotes(unknown->text),
                  counted(unknown->rows, "row"), tally.describe()),
      "List the statuses that sit exams, for example: " + howToSet("data.keep_status", tomlList(kept)),
      {"data.keep_status", tally.texts(), true});
}

}  // namespace

std::string tomlList(const std::vector<std::string>& texts) {
  std::vector<std::string> strings(texts.size());
  std::transform(texts.begin(), texts.end(), strings.begin(), tomlString);
  return fmt::format("[{}]", fmt::join(strings, ", "));
}

void keepOneTerm(const Records& records, std::size_t column, const DataSettings& settings,
                 std::vector<std::size_t>& rows, Notes& leftOut) {
  Tally tally(records, column, rows);
  const Setting* wanted = settings.table.find("term");
  if (wanted == nullptr && tally.values.size() - tally.values.count("") <= 1) return;
  const InputError::Question question{"data.term", tally.texts()};
  if (wanted == nullptr) {
    throw InputError(
        records.headerOrigin(),
        fmt::format("the column {} holds several terms: {}", records.heading({column}), tally.describe()),
        "Choose one: " + howToSet("data.term", tomlString(question.choices.back())), question);
  }
  for (const Setting& term : wanted->entries()) {
    const auto found = tally.values.find(foldValue(term.text()));
    if (found == tally.values.end()) {
      throw InputError(term.origin,
                       fmt::format("no row of {} has the term {}", records.source(), inQuotes(term.text())),
                       "Choose from " + tally.describe(), question);
    }
    found->second.keep = true;
  }
  const std::size_t before = rows.size();
  tally.filter(rows);
  if (rows.size() < before) leftOut.push_back(fmt::format("{} of other terms", before - rows.size()));
}

void keepEnrolled(const Records& records, std::size_t column, const DataSettings& settings,
                  std::vector<std::size_t>& rows, Notes& leftOut) {
  Tally tally(records, column, rows);
  if (const Setting* kept = settings.table.find("keep_status")) {
    for (const std::string& status : kept->texts()) {
      if (const auto found = tally.values.find(foldValue(status)); found != tally.values.end())
        found->second.keep = true;
    }
  } else {
    keepPlainStatuses(records, tally);
  }
  tally.filter(rows);
  if (rows.empty()) {
    throw InputError(
        records.headerOrigin(), "no row has a status that sits exams. The file has " + tally.describe(),
        "List the statuses that do in data.keep_status", {"data.keep_status", tally.texts(), true});
  }
  for (const auto& [folded, value] : tally.values) {
    if (!value.keep)
      leftOut.push_back(fmt::format("{} with the status {}", value.rows, inQuotes(value.text)));
  }
}

}  // namespace finals
