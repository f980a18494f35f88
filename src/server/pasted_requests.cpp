#include "server/pasted_requests.hpp"

#include <fmt/format.h>

#include "read/rules/requests_file.hpp"
#include "read/rules/rule_keys.hpp"
#include "read/rules/rule_reader.hpp"
#include "read/tables/held_tables.hpp"
#include "read/text/text.hpp"
#include "server/edits/clash.hpp"
#include "server/settings_json.hpp"

namespace finals {
namespace {

constexpr std::size_t kPastedRows = 500;
constexpr std::size_t kPastedBytes = 500'000;
constexpr const char* kPasted = "<pasted>";

/// Headings with their cells.
using PastedRow = std::vector<std::pair<std::string, std::string>>;

bool isAnyOf(const std::string& text, std::initializer_list<std::string_view> words) {
  return std::ranges::count(words, foldHeading(text)) > 0;
}
bool headsType(const std::string& text) {
  return isAnyOf(text, {"type", "kind", "ruletype", "requesttype", "rule"});
}
bool headsSlots(const std::string& text) { return isAnyOf(text, {"slots", "slot", "when"}); }
bool headsExams(const std::string& text) {
  return isAnyOf(
      text, {"exams", "exam", "courses", "course", "instructors", "instructor", "departments", "department"});
}

const RuleKind* kindInCell(const std::string& text) {
  for (const RuleKind& kind : ruleKinds()) {
    if (isAnyOf(text, {foldHeading(kind.name), foldHeading(kind.title)})) return &kind;
  }
  return nullptr;
}

std::vector<std::vector<std::string>> cellsOf(const Table& table) {
  std::vector<std::vector<std::string>> rows(table.rows());
  for (std::size_t row = 0; row < table.rows(); ++row) {
    for (std::size_t column = 0; column < table.columns(row); ++column)
      rows[row].emplace_back(table.cell(row, column));
  }
  return rows;
}

class PasteReader {
 public:
  PasteReader(const Snapshot& snapshot, const std::filesystem::path& folder, const Json& usual)
      : enrollment_(*snapshot.problem().enrollment),
        usual_(usual),
        files_(folder, folder),
        calendar_(readCalendar(parseSettings(snapshot.draft.settings, "finals.toml").section("calendar"),
                               files_, notes_)),
        exams_(enrollment_, notes_) {}

  /// A row without headings: its kind anywhere, and then the exams, when, a weight and remarks.
  PastedRow named(std::vector<std::string> cells) const {
    if (cells.size() == 1) cells = splitAfterName(cells.front());
    PastedRow row;
    const RuleKind* kind = kindInCell(usual_.value("type", ""));
    const auto typed = std::ranges::find_if(cells, kindInCell);
    if (typed != cells.end()) {
      kind = kindInCell(*typed);
      row.emplace_back("type", *typed);
      cells.erase(typed);
    }
    std::vector<std::string> headings{cells.empty() ? "exams" : keyOfName(cells.front()).value_or("exams")};
    if (kind != nullptr && kind->takes == Takes::slots) headings.emplace_back("slots");
    if (kind != nullptr && kind->takes == Takes::distance)
      headings.emplace_back(usual_.contains("gap") ? "gap" : "days");
    if (cells.size() > headings.size() && parseNumber(cells[headings.size()]))
      headings.emplace_back("weight");
    headings.resize(cells.size(), "note");
    for (std::size_t cell = 0; cell < cells.size(); ++cell) row.emplace_back(headings[cell], cells[cell]);
    return row;
  }

  Json read(const PastedRow& row, const std::string& typed) {
    Json answer{{"typed", typed}, {"rule", nullptr}, {"text", ""}, {"fault", ""}};
    try {
      const Json rule = ruleIn(row);
      const Setting root = parseSettings(tablesText("rule", rule), kPasted);
      answer["text"] = readRules(root, enrollment_, calendar_, files_, notes_).at(0).text;
      answer["rule"] = rule;
    } catch (const InputError& error) {
      const std::string where = describe(error.origin());
      answer["fault"] = std::string(error.what()).substr(where.empty() ? 0 : where.size() + 2);
    }
    return answer;
  }

 private:
  std::optional<std::string> keyOfName(const std::string& name) const {
    for (const char* key : {"exams", "instructors", "departments"}) {
      if (exams_.isKnown(key, name)) return key;
    }
    return {};
  }

  /// "CHEM 1010: not on Friday" is the name, the kind and the slots.
  std::vector<std::string> splitAfterName(const std::string& line) const {
    constexpr std::size_t kLongestName = 200;
    if (keyOfName(line)) return {line};
    const auto isMark = [](char letter) {
      return std::string_view(" :,;-").find(letter) != std::string_view::npos;
    };
    for (std::size_t end = std::min(line.size() - 1, kLongestName); end > 0; --end) {
      const std::string name = line.substr(0, end);
      if (line[end] == '-' || !isMark(line[end]) || isMark(name.back()) || !keyOfName(name)) continue;
      std::vector<std::string> words =
          splitAtAny(line.substr(std::min(line.size(), line.find_first_not_of(" :,;-", end))), " ");
      const auto takeWord = [&](std::initializer_list<std::string_view> these) {
        const bool found = !words.empty() && isAnyOf(words.front(), these);
        if (found) words.erase(words.begin());
        return found;
      };
      const char* kind = takeWord({"not", "never"}) ? "not_in" : takeWord({"only"}) ? "only_in" : "";
      takeWord({"on", "in", "at"});
      const std::string rest = fmt::format("{}", fmt::join(words, " "));
      if (*kind != 0) return {kind, name, rest};
      const std::vector<std::string> next = splitAtAny(rest, ",;&");
      const bool listsOn = !next.empty() && keyOfName(next.front());
      return listsOn ? std::vector{line} : std::vector{name, rest};
    }
    return {line};
  }

  /// Through the reader of a table of requests, so that the two take the same cells.
  Json ruleIn(PastedRow row) {
    const auto fillIn = [&](bool (*heads)(const std::string&), const std::string& heading,
                            const std::string& value) {
      auto cell = std::ranges::find_if(row, [&](const auto& one) { return heads(one.first); });
      if (cell == row.end()) cell = row.emplace(row.end(), heading, "");
      if (cell->second.empty()) cell->second = value;
      return cell->second;
    };
    const RuleKind* kind = kindInCell(fillIn(headsType, "type", usual_.value("type", "")));
    if (kind != nullptr && kind->takes == Takes::slots) {
      const auto slots = usual_.value("slots", std::vector<std::string>());
      if (fillIn(headsSlots, "slots", fmt::format("{}", fmt::join(slots, "; "))).empty())
        throw InputError({}, "it does not say when",
                         "Write that after the name, or pick slots on the calendar");
    }
    std::vector<std::string> headings;
    std::vector<std::string> cells;
    for (const auto& [heading, cell] : row) {
      headings.push_back(heading);
      cells.push_back(cell);
    }
    std::vector<Table> table{Table(kPasted)};
    table.front().addRow(1, headings);
    table.front().addRow(2, cells);
    HeldTables held;
    held.hold(table);
    const std::vector<RequestRow> read = readRequestsFile(kPasted, "", exams_, calendar_, notes_);
    if (read.empty()) throw InputError({}, "this is no request", "Begin the line with an exam");
    return withUsualKeys(read.front(), kind);
  }

  Json withUsualKeys(const RequestRow& request, const RuleKind* kind) const {
    Json rule = settingsJson(request.table);
    for (const RuleKey& key : ruleKeys()) {
      const std::string name(key.name);
      const bool hasDistance =
          (name == "gap" || name == "days") && (rule.contains("gap") || rule.contains("days"));
      if (kind != nullptr && key.suits(*kind) && usual_.contains(name) && !rule.contains(name) &&
          !hasDistance)
        rule[name] = usual_[name];
    }
    std::vector<std::string> remarks;
    if (rule.contains("note")) remarks.push_back(rule["note"]);
    for (const auto& [heading, cell] : request.remarks) {
      if (!cell.empty())
        remarks.push_back(foldHeading(heading) == "note" ? cell : fmt::format("{}: {}", heading, cell));
    }
    if (remarks.empty() && usual_.contains("note")) remarks.push_back(usual_["note"]);
    if (!remarks.empty()) rule["note"] = fmt::format("{}", fmt::join(remarks, "; "));
    return asStored(rule);
  }

  const Enrollment& enrollment_;
  const Json& usual_;
  Notes notes_;
  FileFinder files_;
  CalendarReading calendar_;
  RuleExams exams_;
};

std::vector<std::string> cellsOfLine(const std::string& line) {
  std::vector<std::string> cells;
  for (std::size_t start = line.find_first_not_of('\t'), end = 0; start < line.size(); start = end + 1) {
    end = std::min(line.find('\t', start), line.size());
    cells.push_back(tidy(line.substr(start, end - start)));
  }
  return cells;
}

}  // namespace

Json readPastedRequests(const Snapshot& snapshot, const std::filesystem::path& folder,
                        const std::string& text, const Json& usual) {
  const std::vector<std::string> lines = splitAtAny(text, "\r\n");
  if (text.size() > kPastedBytes || lines.size() > kPastedRows + 1)
    throw InputError(
        {}, fmt::format("this is past the limit of {} lines and {} kB", kPastedRows, kPastedBytes / 1000),
        "Paste it in parts, or add the spreadsheet as a file");
  Json answers = Json::array();
  if (lines.empty()) return {{"headings", ""}, {"rows", answers}};
  PasteReader reader(snapshot, folder, usual);
  if (std::ranges::none_of(splitAtAny(lines.front(), "\t,;|\""), headsExams)) {
    for (const std::string& line : lines)
      answers.push_back(reader.read(reader.named(cellsOfLine(line)), line));
    return {{"headings", ""}, {"rows", answers}};
  }
  const auto rows = cellsOf(csvTable(text, "What was pasted"));
  for (std::size_t index = 1; index < rows.size(); ++index) {
    PastedRow row;
    for (std::size_t column = 0; column < rows[index].size(); ++column)
      row.emplace_back(column < rows[0].size() ? rows[0][column] : "note", rows[index][column]);
    answers.push_back(reader.read(row, fmt::format("{}", fmt::join(rows[index], "\t"))));
  }
  return {{"headings", fmt::format("{}", fmt::join(rows.at(0), "\t"))}, {"rows", answers}};
}

}  // namespace finals
