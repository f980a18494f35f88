#include "read/rules/request_columns.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "read/text/text.hpp"

namespace finals {
namespace {

bool looksLikeWeight(const std::string& gist) {
  static const std::set<std::string> words{"priority", "importance", "penalty",
                                           "points",   "weights",    "weighting"};
  return words.contains(gist) || isSlipFor(gist, "weight");
}

}  // namespace

RequestColumns::RequestColumns(const FieldTable& table) {
  Columns taken;
  for (const Field& field : tableSchema("rules").fields) {
    if (!table.has(field.name)) continue;
    const std::size_t column = table.columns(field.name).front();
    byKey.emplace(field.name, column);
    if (field.type != CellType::text) taken.push_back(column);
  }
  for (const Columns& more : table.match().leftOver("exams")) {
    const Records::Words& words = table.records().wordsOf(more.front());
    if (words.stem != words.gist) moreExams.push_back(more.front());
  }
  for (std::size_t column = 0; column < table.records().width(); ++column) {
    if (!table.records().headingOf(column).empty() && !isAmong(column, taken) && !isAmong(column, moreExams))
      further.push_back(column);
  }
}

void warnOfFurtherColumns(const Records& records, const RequestColumns& columns,
                          const std::vector<std::size_t>& rows, Notes& notes) {
  static const std::set<std::string> refusals{"denied",    "rejected",  "declined", "refused",
                                              "withdrawn", "cancelled", "canceled", "not approved"};
  for (const std::size_t column : columns.further) {
    const std::string heading = records.label(column);
    const std::string gist = records.wordsOf(column).gist;
    if (!columns.byKey.contains("weight") && looksLikeWeight(gist)) {
      notes.warn("unused_column", {}, fmt::format("the requests' column {} has no effect", inQuotes(heading)),
                 R"(To make a request a wish, give it a number under "weight")");
    }
    std::vector<std::size_t> refused;
    for (const std::size_t row : rows) {
      const std::string word = foldName(records.cell(row, column));
      if (refusals.contains(word) || (gist == "approved" && word == "no")) refused.push_back(row);
    }
    if (refused.empty()) continue;
    notes.warn("refused_request", records.table().origin(refused.front()),
               fmt::format("this row says {} under {}, and counts like any request",
                           inQuotes(records.cell(refused.front(), column)), inQuotes(heading)),
               fmt::format("Remove such rows ({} in all)", refused.size()));
  }
}

}  // namespace finals
