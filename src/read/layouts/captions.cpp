#include <fmt/core.h>

#include <numeric>
#include <set>
#include <utility>

#include "read/layouts/reading.hpp"
#include "read/match/key_claims.hpp"
#include "read/text/text.hpp"

namespace finals::layouts {
namespace {

/// Sorts the rows of a table in which a line names a course or a student, and the rows below it the others.
class CaptionedRows {
 public:
  CaptionedRows(const Survey& survey, std::size_t member)
      : survey_(survey), table_(survey.records.table()), member_(member) {
    const auto& values = survey[member].values;
    std::map<std::string_view, std::size_t> prefixes;
    std::size_t alike = 0;
    for (const std::string_view value : values) {
      if (shapeOf(value) != survey[member].shape) continue;
      ++prefixes[prefixOf(value)];
      ++alike;
    }
    for (const auto& [prefix, count] : prefixes) {
      if (2 * count > alike && !prefix.empty()) prefix_ = prefix;
    }
    ofCourses_ =
        survey[member].shape == Shape::code &&
        (namesCourses(survey[member].topic) || (!namesStudents(survey[member].topic) && prefix_.empty()));
    int labels = 0;
    for (std::size_t row = 0; row < std::min(kRowsForLabels, table_.rows()); ++row) {
      const Topic topic = topicOf(labelOf(row));
      labels += namesStudents(topic) ? 1 : namesCourses(topic) ? -1 : 0;
    }
    if (std::abs(labels) > 1 && !namesStudents(survey[member].topic) && !namesCourses(survey[member].topic))
      ofCourses_ = labels > 0;

    // A title may hold what looks like a code: "MUSIC 1900-1950".
    int votes = 0;
    for (std::size_t row = 0; !ofCourses_ && row < std::min(kRowsForLabels, table_.rows()); ++row) {
      if (!isMember(row) && formOf(row).ofItsKind) votes += codeAfterLabel(restOf(row)).empty() ? 1 : -1;
    }
    byTitle_ = votes > 1;
  }

  /// For blocks under lines that hold nothing but a title. Only students who are in several show them to be
  /// courses.
  std::optional<LayoutReading> readByTitles() {
    if (ofCourses_ || survey_[member_].shape == Shape::code) return {};
    std::set<std::string_view> titles;
    for (std::size_t row = 0; row + 1 < table_.rows(); ++row) {
      if (!isLoneTitle(row)) continue;
      // Of two such lines, either may be the lecturer.
      if (titles.size() > 1 && isLoneTitle(row + 1)) return {};
      if (!isLoneTitle(row + 1) && !titles.insert(table_.cell(row, firstFilled(row))).second) return {};
    }
    const Survey::Values& members = survey_.values({member_});
    if (titles.size() < 2 || 10 * members.distinct > 9 * members.filled) return {};
    byTitle_ = loneTitles_ = true;
    return read();
  }

  std::optional<LayoutReading> read() {
    const Records& records = survey_.records;
    std::vector<std::string> cells(survey_.width() + 1);
    for (std::size_t column = 0; column < survey_.width(); ++column)
      cells[column] = captionIn(records.firstRow() - (records.isHeaded() ? 1 : 0)).empty()
                          ? records.label(column)
                          : fmt::format("column {}", column + 1);
    cells.back() = "the line above";
    const std::shared_ptr<Table> table = tableLike(records, cells);
    std::string caption;
    std::size_t blocks = 0;
    std::optional<std::size_t> stray;
    std::optional<Form> form;
    bool fresh = false;
    for (std::size_t row = 0; row < table_.rows(); ++row) {
      if (isMember(row)) {
        if (caption.empty() && row >= records.firstRow()) return {};
        if (caption.empty()) continue;
        blocks += std::exchange(fresh, false) ? 1 : 0;
        for (std::size_t column = 0; column < survey_.width(); ++column)
          cells[column] = table_.cell(row, column);
        cells.back() = caption;
        table->addRow(table_.origin(row).line, cells);
      } else if (std::string found = captionIn(row); !found.empty()) {
        // The captions that are followed by rows all look alike. One that does not is an odd id, or a remark.
        if (blocks == 0 && !(fresh && row > 0 && !captionIn(row - 1).empty() && formOf(row).labelled &&
                             !formOf(row).ofItsKind))
          form = formOf(row);
        if (formOf(row).column != form->column || formOf(row).labelled != form->labelled) {
          if (!fresh && !stray) stray = row;
          continue;
        }
        caption = std::move(found);
        fresh = true;
      } else if (blocks > 0 && !fresh && !isFiller(row) && !stray) {
        stray = row;
      }
    }
    if (blocks < 2) return {};
    if (stray && *stray + 1 < table_.rows()) {
      throw InputError(
          "stray_row", table_.origin(*stray),
          fmt::format("the table has blocks, each under a line that names its {}, and this line is neither "
                      "such a line nor one of a block",
                      ofCourses_ ? "student" : "course"),
          "Write it as the others are or remove it, or use a row for each student in each course");
    }
    LayoutReading reading{Records(*table, 0), Side::of({member_}), Side::of({survey_.width()}), 1, table};
    reading.skipped =
        records.rowsBelowHeader() - std::min(records.rowsBelowHeader(), reading.records.rowsBelowHeader());
    for (const std::size_t column : besideMembers()) reading.students.parts.push_back({column});
    if (byTitle_)
      reading.warnings.warn("titles_for_codes", {},
                            "exams are named by the titles above the blocks, since those have no code. "
                            "Courses with the same title are one exam");
    if (ofCourses_) std::swap(reading.students, reading.exams);
    const bool sure = form->ofItsKind || (loneTitles_ && survey_[member_].values[0].size() > 4) ||
                      namesStudents(survey_[member_].topic) || namesCourses(survey_[member_].topic) ||
                      !survey_.settings.layout.empty();
    if (!sure && orientationOf(reading, bodyRows(reading.records)) <= 0) return {};
    return reading;
  }

 private:
  static constexpr std::size_t kRowsForLabels = 400;

  struct Form {
    std::size_t column = 0;
    bool labelled = false;
    /// Its label says "course", or "student".
    bool ofItsKind = false;
  };

  std::string textOf(std::size_t row) const {
    Columns all(std::min<std::size_t>(table_.columns(row), 20));
    std::iota(all.begin(), all.end(), 0);
    return survey_.records.joined(row, all);
  }

  std::size_t firstFilled(std::size_t row) const {
    std::size_t column = 0;
    while (table_.cell(row, column).empty()) ++column;
    return column;
  }

  /// "Course" of "Course: GEO101", also where that is two cells.
  std::string_view labelOf(std::size_t row) const {
    const std::size_t column = firstFilled(row);
    const std::string_view first = table_.cell(row, column);
    if (first.find(':') != std::string_view::npos && shapeOf(first) == Shape::words)
      return first.substr(0, first.find(':'));
    if (shapeOf(first) != Shape::words || first.find(',') != std::string_view::npos ||
        !isIdentifier(shapeOf(table_.cell(row, column + 1))))
      return "";
    // Two cells are a label and its value only where the row is not as full as the others.
    return table_.cell(row, column + 2).empty() && survey_[column].topic != Topic::name &&
                   topicOf(first) != Topic::unknown
               ? first
               : "";
  }

  Form formOf(std::size_t row) const {
    const Topic topic = topicOf(labelOf(row));
    return {firstFilled(row), !labelOf(row).empty(), ofCourses_ ? namesStudents(topic) : namesCourses(topic)};
  }

  /// The columns in which a block goes on, where it is written several names to a line.
  Columns besideMembers() const {
    const std::set<std::string_view> known(survey_[member_].values.begin(), survey_[member_].values.end());
    return survey_.where([&](std::size_t column) {
      if (column <= member_ || column > 100 || survey_[column].shape != survey_[member_].shape ||
          survey_[column].topic != Topic::unknown || survey_[column].values[0].size() < 4)
        return false;
      const auto& values = survey_[column].values;
      return std::any_of(values.begin(), values.end(),
                         [&](std::string_view cell) { return known.contains(cell); }) ||
             (!survey_.records.isHeaded() && survey_[column].mostly([&](std::string_view cell) {
               return cell.size() == survey_[member_].values.back().size() && prefixOf(cell) == prefix_;
             }) &&
              !survey_.describes({column}, {member_}));
    });
  }

  bool isLoneTitle(std::size_t row) const {
    const std::string_view first = table_.cell(row, firstFilled(row));
    return !isIdentifier(shapeOf(first)) && shapeOf(first) != Shape::other && textOf(row) == first &&
           !isTotalOrRemark(first) && topicOf(labelOf(row)) == Topic::unknown &&
           first.find_first_not_of("-=_ ") != std::string_view::npos;
  }

  /// The line without its label.
  std::string restOf(std::size_t row) const {
    const std::size_t label = labelOf(row).size();
    const std::string text = textOf(row);
    return std::string(
        trim(std::string_view(text).substr(std::min(text.size(), label + (label == 0 ? 0 : 1)))));
  }

  /// After "Course:", a code of any kind counts, but not that of a room or a term further on.
  static std::string_view codeAfterLabel(std::string_view rest) {
    if (const std::string_view code = leadingCode(rest); isOddCode(code)) return code;
    if (const std::size_t bracket = rest.rfind('(');
        bracket != std::string_view::npos && isOddCode(leadingCode(rest.substr(bracket + 1))))
      return leadingCode(rest.substr(bracket + 1));
    return codeIn(rest.substr(0, rest.find(": ")));
  }

  bool isMember(std::size_t row) const {
    const std::string_view cell = table_.cell(row, member_);
    const Shape shape = shapeOf(cell);
    const Shape usual = survey_[member_].shape;
    if (!isIdentifier(shape) || (firstFilled(row) < member_ && !labelOf(row).empty())) return false;
    if (ofCourses_) return shape == Shape::code;
    return usual == Shape::code ? prefix_.empty() || prefixOf(cell) == prefix_
                                : shape != Shape::code && codeIn(cell).size() < 2 + prefixOf(cell).size();
  }

  bool isFiller(std::size_t row) const {
    const std::size_t column = firstFilled(row);
    const std::string_view first = table_.cell(row, column);
    const bool labelled =
        !labelOf(row).empty() && !formOf(row).ofItsKind && topicOf(labelOf(row)) != Topic::unknown;
    return first == survey_.records.headingOf(column) || isTotalOrRemark(first) || labelled ||
           (topicOf(first) == Topic::count && textOf(row).find_first_of("0123456789") != std::string::npos) ||
           first.find_first_not_of("-=_ ") == std::string_view::npos;
  }

  std::string captionIn(std::size_t row) const {
    const std::string_view label = labelOf(row);
    const std::string text = textOf(row);
    if (isTotalOrRemark(text) || (!label.empty() && namesNeither(topicOf(label)))) return "";
    if (loneTitles_) return isLoneTitle(row) ? text : "";
    const std::string rest = restOf(row);
    if (!ofCourses_) {
      if (byTitle_ && !formOf(row).ofItsKind) return "";
      const std::string_view code = byTitle_                ? ""
                                    : formOf(row).ofItsKind ? codeAfterLabel(rest)
                                                            : codeIn(rest);
      return std::string(code.empty() && formOf(row).ofItsKind && topicOf(label) != Topic::section ? rest
                                                                                                   : code);
    }
    for (const std::string& word : splitAtAny(rest, " ,;()")) {
      if (isIdentifier(shapeOf(word)) && (word.size() >= 3 || !label.empty()) && !mentionsTerm(rest))
        return word;
    }
    return "";
  }

  const Survey& survey_;
  const Table& table_;
  std::size_t member_;
  std::string_view prefix_;
  /// Whether the rows hold courses, under a line that names their student.
  bool ofCourses_ = false;
  /// Whether the lines name the courses by their titles, and whether they hold nothing else.
  bool byTitle_ = false;
  bool loneTitles_ = false;
};

}  // namespace

std::optional<LayoutReading> readCaptions(const Survey& survey) {
  if (!likeliestStudents(survey).empty() && !likeliestExams(survey).empty()) return {};
  // What was taken for the only heading may be the first block's title.
  const bool lone =
      survey.records.joined(survey.records.firstRow() - (survey.records.isHeaded() ? 1 : 0), {1, 2, 3})
          .empty();
  Columns members = survey.where([&](std::size_t column) {
    return column < 20 && isIdentifier(survey[column].shape) &&
           (lone || (!namesNeither(survey[column].topic) && survey[column].topic != Topic::cohort)) &&
           !survey.isSerial(column);
  });
  std::stable_sort(members.begin(), members.end(), [&](std::size_t a, std::size_t b) {
    const auto rank = [&](std::size_t column) {
      return std::pair(namesStudents(survey[column].topic), survey.values({column}).distinct);
    };
    return rank(a) > rank(b);
  });
  if (survey.settings.names("student") && !likeliestStudents(survey).empty())
    members = likeliestStudents(survey)[0];
  if (members.empty()) return {};
  // Where a block has several names to a line, its first column is the one that every line fills.
  for (const std::size_t column : members) {
    if (!survey.records.isHeaded() && column < members[0] &&
        survey[column].shape == survey[members[0]].shape &&
        survey.values({column}).filled > survey.values({members[0]}).filled &&
        !survey.describes({column}, {members[0]}) &&
        survey[column].values.back().size() == survey[members[0]].values.back().size())
      members[0] = column;
  }
  CaptionedRows rows(survey, members[0]);
  std::optional<LayoutReading> reading = rows.read();
  return reading ? reading : rows.readByTitles();
}

}  // namespace finals::layouts
