#include "read/term/last_resorts.hpp"

#include <fmt/core.h>

#include "read/match/key_claims.hpp"

namespace finals {

void checkLastResorts(const Survey& survey, layouts::LayoutReading& reading) {
  const Records& records = survey.records;
  const auto chosen = [&](const layouts::Side& side, std::string_view field) {
    const bool isChosen = side.source == layouts::Side::Source::cells && side.parts[0][0] < survey.width() &&
                          !survey.settings.names(field) && reading.layout != "columns";
    return isChosen ? side.parts[0] : Columns();
  };
  const Columns exam = chosen(reading.exams, "exam");
  if (exam.size() == 1 && survey[exam[0]].shape == Shape::words && survey[exam[0]].topic == Topic::title) {
    // Under a student system's own headings, titles serve without a question.
    if (reading.exams.isSingle() &&
        (usualStudent(records, survey.settings).empty() || usualExam(records, survey.settings).empty())) {
      throw InputError(
          "titles_for_codes", records.headerOrigin(),
          fmt::format(
              "no column has a course's code, and courses with the same title under {} would be one exam",
              records.heading(exam)),
          {"Export the codes too. If each course has a title of its own, add",
           {"data.exam_columns", records.labels(exam), true, records.labels(exam)}});
    }
    reading.warnings.warn("titles_for_codes", {},
                          fmt::format("exams are named by the titles under {}, since no column has a code. "
                                      "Courses with the same title are one exam",
                                      records.heading(exam)));
  }
  const Columns student = chosen(reading.students, "student");
  if (!student.empty() && reading.students.isSingle() && survey[student[0]].topic == Topic::name)
    reading.warnings.warn("names_for_ids", {},
                          fmt::format("students are told apart by the names under {}, since no column has an "
                                      "id. Two of the same name are one",
                                      records.heading(student)));
}

}  // namespace finals
