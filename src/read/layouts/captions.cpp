#include <fmt/core.h>

#include <numeric>
#include <utility>

#include "read/layouts/column_choice.hpp"
#include "read/layouts/plan.hpp"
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
        (namesCourses(survey[member].role) || (!namesStudents(survey[member].role) && prefix_.empty()));
    int labels = 0;
    for (std::size_t row = 0; row < std::min(kRowsForLabels, table_.rows()); ++row) {
      const Role role = roleOf(labelOf(row));
      labels += namesStudents(role) ? 1 : namesCourses(role) ? -1 : 0;
    }
    if (std::abs(labels) > 1 && !namesStudents(survey[member].role) && !namesCourses(survey[member].role))
      ofCourses_ = labels > 0;
  }

  std::optional<Plan> plan() {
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
          table_.origin(*stray),
          fmt::format("the table has blocks, each under a line that names its {}, and this line is neither "
                      "such a line nor one of a block",
                      ofCourses_ ? "student" : "course"),
          "Write it as the others are or remove it, or use a row for each student in each course");
    }
    Plan plan{Layout::blocks, Records(*table, 0), Side::of({member_}), Side::of({survey_.width()}), 1, {},
              table};
    plan.skipped =
        records.rowsBelowHeader() - std::min(records.rowsBelowHeader(), plan.records.rowsBelowHeader());
    if (ofCourses_) std::swap(plan.students, plan.exams);
    const bool sure = form->ofItsKind || namesStudents(survey_[member_].role) ||
                      namesCourses(survey_[member_].role) || survey_.settings.layout();
    if (!sure && orientationOf(plan, bodyRows(plan.records)) <= 0) return {};
    return plan;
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
    return table_.cell(row, column + 2).empty() && survey_[column].role != Role::name &&
                   roleOf(first) != Role::unknown
               ? first
               : "";
  }

  Form formOf(std::size_t row) const {
    const Role role = roleOf(labelOf(row));
    return {firstFilled(row), !labelOf(row).empty(), ofCourses_ ? namesStudents(role) : namesCourses(role)};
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
        !labelOf(row).empty() && !formOf(row).ofItsKind && roleOf(labelOf(row)) != Role::unknown;
    return first == survey_.records.headingOf(column) || isTotalOrRemark(first) || labelled ||
           roleOf(first) == Role::count || first.find_first_not_of("-=_ ") == std::string_view::npos;
  }

  std::string captionIn(std::size_t row) const {
    const std::string_view label = labelOf(row);
    const std::string text = textOf(row);
    if (isTotalOrRemark(text) || (!label.empty() && namesNeither(roleOf(label)))) return "";
    const std::string_view rest =
        trim(std::string_view(text).substr(std::min(text.size(), label.size() + (label.empty() ? 0 : 1))));
    if (!ofCourses_) {
      const std::string_view code = codeIn(rest);
      return std::string(code.empty() && formOf(row).ofItsKind && roleOf(label) != Role::section ? rest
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
};

}  // namespace

std::optional<Plan> planCaptions(const Survey& survey) {
  const ColumnChoice choice(survey);
  Columns members = survey.where([&](std::size_t column) {
    return column < 20 && isIdentifier(survey[column].shape) && !namesNeither(survey[column].role) &&
           survey[column].role != Role::cohort && !survey.isSerial(column);
  });
  std::stable_sort(members.begin(), members.end(), [&](std::size_t a, std::size_t b) {
    const auto rank = [&](std::size_t column) {
      return std::pair(namesStudents(survey[column].role), survey.values({column}).distinct);
    };
    return rank(a) > rank(b);
  });
  if (survey.settings.table.find("student_column") != nullptr && !choice.studentsByHeading().empty())
    members = choice.studentsByHeading()[0];
  if (members.empty()) return {};
  return CaptionedRows(survey, members[0]).plan();
}

}  // namespace finals::layouts
