#include "read/rules/requests_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "model/limits.hpp"
#include "read/rules/rule_keys.hpp"
#include "read/tables/records.hpp"
#include "read/text/text.hpp"
#include "read/times/slot_words.hpp"

namespace finals {
namespace {

/// By its name, or by the title that the workbench gives it.
const RuleKind* kindCalled(std::string_view text) {
  const std::string folded = foldHeading(text);
  for (const RuleKind& kind : ruleKinds()) {
    if (folded == foldHeading(kind.name) || folded == foldHeading(kind.title)) return &kind;
  }
  return nullptr;
}

/// Such as 1.000 or 2.500, which is how much of Europe writes thousands.
bool mayBeThousands(const std::string& text) {
  return text.size() > 4 && text[text.size() - 4] == '.' && text.front() != '0' && text.back() == '0';
}

/// By key.
std::map<std::string, std::size_t> requestColumns(const Records& header) {
  std::map<std::string, std::size_t> columns;
  const auto take = [&](std::string_view key, Aliases aliases) {
    if (const auto column = header.find(aliases)) columns.emplace(key, *column);
  };
  take("type", {"type", "kind", "ruletype", "requesttype", "rule"});
  if (columns.empty()) return {};
  for (const RuleKey& key : ruleKeys()) {
    take(key.name, {foldHeading(key.name)});
    take(key.name, {foldHeading(key.label)});
  }
  take("exams", {"exam", "courses", "course"});
  take("slots", {"slot", "when"});
  // These may just say who asked, and so choose exams only in a row that names none.
  take("instructor", {"instructor"});
  take("department", {"department"});
  const auto chooses = [](const auto& column) {
    return column.first == "exams" || column.first.starts_with("instructor") ||
           column.first.starts_with("department");
  };
  if (std::ranges::none_of(columns, chooses)) return {};
  return columns;
}

class RequestsTable {
 public:
  RequestsTable(const Records& records, const RuleExams& exams)
      : records_(records), exams_(exams), columns_(requestColumns(records)), headings_(records.headings()) {
    for (std::size_t column = 0; column < headings_.size(); ++column) {
      const auto isKey = [&](const auto& own) {
        return own.second == column && own.first != "instructor" && own.first != "department";
      };
      if (!headings_[column].empty() && std::ranges::none_of(columns_, isKey)) further_.push_back(column);
    }
  }

  std::vector<RequestRow> rows() const {
    // A row that has lost its type is a fault even at the table's end, where it could pass for a note.
    std::set<std::size_t> found;
    for (const auto& column : columns_) {
      for (const std::size_t row : records_.dataRows({column.second})) {
        if (!records_.cell(row, column.second).empty() && !isNote(row)) found.insert(row);
      }
    }
    if (found.size() > limits::kRequests)
      throw InputError({records_.table().file()},
                       fmt::format("its requests are past the limit of {}", limits::kRequests),
                       "Check that the file holds one term's requests");
    std::vector<RequestRow> rows;
    rows.reserve(found.size());
    for (const std::size_t row : found) rows.push_back(requestIn(row));
    return rows;
  }

  std::vector<std::string> furtherHeadings() const {
    std::vector<std::string> headings;
    for (const std::size_t column : further_) headings.push_back(headings_[column]);
    return headings;
  }

 private:
  std::string cell(std::size_t row, const std::string& key) const {
    const auto column = columns_.find(key);
    return column == columns_.end() ? "" : std::string(records_.cell(row, column->second));
  }

  /// Some words in the first cell alone, which are neither a kind of rule nor an exam.
  bool isNote(std::size_t row) const {
    for (std::size_t column = 1; column < headings_.size(); ++column) {
      if (!records_.cell(row, column).empty()) return false;
    }
    const std::string text(records_.cell(row, std::size_t{0}));
    return text.find(' ') != std::string::npos && kindCalled(text) == nullptr &&
           !exams_.isKnown("exams", text);
  }

  RequestRow requestIn(std::size_t row) const {
    const Origin origin = records_.table().origin(row);
    RequestRow request{.table = {.key = "rule", .origin = origin}};
    const auto add = [&](Setting setting) { request.table.children.push_back(std::move(setting)); };
    const auto valueOf = [&](const std::string& key, const std::string& text) {
      return Setting{Setting::Kind::value, key, key, text, {}, origin};
    };
    const std::string type = cell(row, "type");
    if (type.empty())
      throw records_.badCell(row, columns_.at("type"), "a kind of rule",
                             "Fill it in, as in only_in, or remove the row");
    const RuleKind* kind = kindCalled(type);
    add(valueOf("type", kind != nullptr ? std::string(kind->name) : type));
    const bool inSteps = kind != nullptr && kind->scope == Scope::eachStep;
    for (const RuleKey& key : ruleKeys()) {
      const std::string name(key.name);
      std::string text = cell(row, name);
      if (text.empty() && (name == "instructors" || name == "departments") &&
          request.table.children.size() == 1)
        text = cell(row, name.substr(0, name.size() - 1));
      if (text.empty()) continue;
      const Setting whole = valueOf(name, text);
      if (name == "weight" && mayBeThousands(text))
        throw whole.isNot("clear, since the point could mark decimals or thousands",
                          "Write 1000 or 1.5, with no more digits than needed");
      add(key.shape != RuleKey::Shape::list ? whole
          : name == "slots"                 ? slotsIn(whole)
                                            : namesIn(whole, inSteps));
    }
    if (kind != nullptr) requireCells(request.table, *kind);
    for (const std::size_t column : further_)
      request.remarks.emplace_back(headings_[column], records_.cell(row, column));
    return request;
  }

  /// In words that suit a table, where those for a [[rule]] would speak of lines.
  static void requireCells(const Setting& table, const RuleKind& kind) {
    const auto lacks = [&](std::string_view key) { return table.find(key) == nullptr; };
    if (lacks("exams") && lacks("instructors") && lacks("departments"))
      throw InputError(table.origin, "this request names no exams",
                       R"(Fill in the cell under "exams", "instructors" or "departments")");
    if (kind.takes == Takes::slots && lacks("slots"))
      throw InputError(table.origin, fmt::format("a request of type {} needs slots", kind.name),
                       R"(Fill in the cell under "slots", as in: Thu pm; 23-24 Jan)");
  }

  static Setting listOf(const Setting& like, const std::vector<std::string>& texts) {
    Setting list{Setting::Kind::list, like.key, like.name, "", {}, like.origin};
    for (const std::string& text : texts)
      list.children.push_back({Setting::Kind::value, like.key, "", text, {}, like.origin});
    return list;
  }

  static Setting slotsIn(const Setting& cell) { return listOf(cell, slotPhrases(cell.value, cell.origin)); }

  /// A name may hold a comma or an ampersand, so text is cut at one only where it is no name as it stands.
  std::vector<std::string> cut(const Setting& cell, const std::string& text, std::string_view marks) const {
    return exams_.isKnown(cell.key, text) ? std::vector{text} : splitAtAny(text, marks);
  }

  /// Semicolons and commas part entries, and "&" joins names into one. In "A, B; C, D" the steps are two.
  Setting namesIn(const Setting& cell, bool inSteps) const {
    Setting list = listOf(cell, {});
    const std::vector<std::string> pieces = cut(cell, cell.value, ";\r\n");
    const bool commasJoin = inSteps && pieces.size() > 1;
    for (const std::string& piece : pieces) {
      for (const std::string& entry : cut(cell, piece, commasJoin ? "" : ",")) {
        const Setting joined = listOf(cell, cut(cell, entry, ",&"));
        list.children.push_back(joined.children.size() == 1 ? joined.children.front() : joined);
      }
    }
    return list;
  }

  const Records& records_;
  const RuleExams& exams_;
  std::map<std::string, std::size_t> columns_;
  std::vector<std::string> headings_;
  Columns further_;
};

}  // namespace

std::vector<RequestRow> readRequestsFile(const std::filesystem::path& file, const std::string& encoding,
                                         const RuleExams& exams, Notes& notes) {
  const std::vector<Table> tables = readTables(file, encoding);
  const auto fit = [](const Records& header) { return requestColumns(header).size(); };
  const std::vector<Records> sheets = findRecords(tables, fit, R"("type" and "exams")");
  const RequestsTable table(sheets.front(), exams);
  std::vector<RequestRow> rows = table.rows();
  const std::vector<std::string> further = table.furtherHeadings();
  notes.push_back(fmt::format(
      "{}: {}{}.", sheets.front().source(), counted(rows.size(), "request"),
      further.empty() ? "" : "; " + listInQuotes(further) + " will be shown with them, in report.html too"));
  for (std::size_t sheet = 1; sheet < sheets.size(); ++sheet)
    notes.push_back(
        fmt::format("Warning: {} is not read. Put all requests on one sheet.", sheets[sheet].source()));
  return rows;
}

}  // namespace finals
