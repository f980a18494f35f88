#include "read/formats/toronto.hpp"

#include <fmt/core.h>

#include <map>

#include "model/limits.hpp"
#include "read/source/bytes.hpp"
#include "read/term/raw_term.hpp"
#include "read/text/text.hpp"

namespace finals {

bool hasExtension(const std::filesystem::path& file, std::string_view extension) {
  return foldName(file.extension().string()) == extension;
}

Table readNumberLines(const std::filesystem::path& file) {
  const std::string text = decodeText(readBytes(file, limits::kFileBytes), file);
  Table table(file);
  int line = 1;
  for (std::size_t start = 0; start < text.size(); ++line) {
    const std::size_t end = std::min(text.size(), text.find_first_of("\r\n", start));
    const std::vector<std::string> numbers =
        splitAtAny(tidy(std::string_view(text).substr(start, end - start)), " ");
    for (const std::string& number : numbers) {
      if (allDigits(number) && number.size() <= 9) continue;
      throw InputError("bad_cell", {file, line},
                       fmt::format("{} is not the number of an exam or a period", inQuotes(number)),
                       "This format holds only whole numbers, with spaces between them");
    }
    table.addRow(line, numbers);
    start = end + (text.compare(end, 2, "\r\n") == 0 ? 2 : 1);
  }
  if (table.rows() == 0) throw InputError("empty_file", {file}, "the file is empty", "Copy it again");
  return table;
}

RawTerm readToronto(const std::filesystem::path& file, const std::filesystem::path& courseList,
                    Notes& notes) {
  RawTerm term{.file = file};
  std::map<int, ExamId> byNumber;
  const auto course = [&](std::string_view name) {
    const auto [entry, isNew] =
        byNumber.emplace(std::stoi(std::string(name)), ExamId{static_cast<int>(byNumber.size())});
    if (isNew) term.courses.emplace_back(name);
    return entry->second;
  };
  if (!courseList.empty()) {
    const Table listed = readNumberLines(courseList);
    for (std::size_t row = 0; row < listed.rows(); ++row) course(listed.cell(row, 0));
  }
  const Table table = readNumberLines(file);
  for (std::size_t row = 0; row < table.rows(); ++row) {
    Student& student = term.students.emplace_back(Student{.id = std::to_string(table.origin(row).line)});
    for (std::size_t column = 0; column < table.columns(row); ++column)
      student.exams.push_back(course(table.cell(row, column)));
  }
  notes.note(
      "read", {term.file},
      fmt::format("one student on each of {}, named by the line's number", counted(table.rows(), "line")));
  return term;
}

}  // namespace finals
