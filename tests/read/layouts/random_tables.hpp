#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "support/property.hpp"

/// Random terms, and tables of them as an office might keep them.
namespace finals::testing {

using Texts = std::vector<std::string>;
using Grid = std::vector<Texts>;
/// By student their courses, or by course its students.
using Takes = std::map<std::string, std::set<std::string>>;

inline Takes inverted(const Takes& takes) {
  Takes result;
  for (const auto& [key, values] : takes) {
    for (const std::string& value : values) result[value].insert(key);
  }
  return result;
}

template <typename T>
void mix(Random& random, std::vector<T>& items) {
  for (int left = static_cast<int>(items.size()); left > 1; --left)
    std::swap(items[left - 1], items[random.below(left)]);
}

inline Takes randomTakes(Random& random) {
  const Texts subjects{"GEO", "HIS", "MATH", "CS", "ZOO", "LAW", "SUM", "BİL", "ENGL"};
  const auto codeForm =
      random.pick<std::string>({"{}{}", "{}{}", "{} {}", "{}-{}", "{} {}A", "{} 15-{}", "{} V{}", "{} {}0"});
  const auto idForm = random.pick<std::string>(
      {"T{:03}", "{:07}", "2026{:04}", "A00{:06}", "21BCE{:04}", "STU{:04}", "s{:06}", "26/{:04}"});
  Texts courses;
  for (int count = 5 + random.below(25); count > 0; --count)
    courses.push_back(
        fmt::format(fmt::runtime(codeForm), subjects[random.below(9)], 101 + random.below(300)));
  Takes takes;
  for (int count = 12 + random.below(random.below(3) == 0 ? 150 : 30); count > 0; --count) {
    std::set<std::string>& own = takes[fmt::format(fmt::runtime(idForm), 1 + random.below(900))];
    for (int exams = 1 + random.below(5); exams > 0; --exams)
      own.insert(courses[random.below(static_cast<int>(courses.size()))]);
  }
  return takes;
}

/// Chooses one table's headings and spare columns.
class TableStyle {
 public:
  explicit TableStyle(Random& random) : random_(random) {
    // The last few of each are in no vocabulary.
    student = random.pick<std::string>({"student", "Student ID", "Roll No.", "admn_no", "ID", "Öğrenci No",
                                        "Mã sinh viên", "رقم الطالب", "Matrikelnummer", "N° étudiant", "学号",
                                        "Reg No", "Candidate", "EMPLID", "Tunnus", "Kennitala"});
    course = random.pick<std::string>({"exam", "Course", "Course Code", "sub_code", "Code", "Ders Kodu",
                                       "Mã học phần", "رمز المقرر", "Modulnummer", "Asignatura", "课程代码",
                                       "Paper", "Unit", "Subject", "Opintojakso", "Námskeið"});
  }

  /// Adds columns that describe the student in the first column, or the course.
  void describe(Grid& grid, std::size_t column, bool ofStudent) {
    const auto add = [&](const Texts& headings, auto value) {
      if (random_.below(3) != 0) return;
      std::size_t width = 0;
      for (const Texts& row : grid) width = std::max(width, row.size());
      for (Texts& row : grid) {
        row.resize(width);
        std::size_t hash = 7;
        for (const char letter : row[column])
          hash = hash * 31 % 1'000'003 + static_cast<unsigned char>(letter);
        row.push_back(&row == grid.data()   ? headings[random_.below(static_cast<int>(headings.size()))]
                      : row[column].empty() ? ""
                                            : value(hash));
      }
    };
    const auto word = [](std::size_t hash, std::size_t kinds) {
      return std::string{static_cast<char>('A' + hash % kinds), 'o',
                         static_cast<char>('a' + hash / 26 % kinds)};
    };
    if (ofStudent) {
      add({"Name", "Student Name", "Adı Soyadı", "Nimi"}, [&](std::size_t hash) {
        return hash % 9 == 0 ? "Sum" : word(hash, 26) + ", " + word(hash / 7, 26);
      });
      add({"Programme", "Studiengang", "Major", "Linja"},
          [&](std::size_t hash) { return word(hash, 2) + " Studies"; });
      add({"Year", "Sınıf", "Vuosi"}, [](std::size_t hash) { return std::to_string(1 + hash % 4); });
      add({"Email", "Netfang"}, [](std::size_t hash) { return fmt::format("u{}@example.edu", hash); });
    } else {
      add({"Title", "Course Name", "Ders Adı", "Heiti"},
          [&](std::size_t hash) { return word(hash, 3) + ", Theory and Practice"; });
      add({"Credits", "ECTS", "Einingar"}, [](std::size_t hash) { return std::to_string(2 + hash % 4); });
      add({"Room", "Raum"}, [](std::size_t hash) { return fmt::format("HB{}", 100 + hash % 7); });
      add({"Instructor", "Dozent"}, [&](std::size_t hash) { return "Instructor " + word(hash, 5); });
    }
  }

  void mixColumns(Grid& grid) {
    std::vector<std::size_t> order(grid[0].size());
    for (std::size_t column = 0; column < order.size(); ++column) order[column] = column;
    mix(random_, order);
    for (Texts& row : grid) {
      const Texts before = row;
      for (std::size_t column = 0; column < order.size(); ++column) row[column] = before[order[column]];
    }
  }

  void mixRows(Grid& grid) {
    Grid body(grid.begin() + 1, grid.end());
    mix(random_, body);
    std::copy(body.begin(), body.end(), grid.begin() + 1);
  }

  /// As CSV, perhaps with a title above and a total below.
  std::string text(Grid grid) {
    if (random_.below(4) == 0)
      grid.insert(
          grid.begin(),
          {{random_.pick<std::string>({"Student course registrations", "Spring 2027", "Liste"})}, {}});
    if (random_.below(6) == 0) grid.push_back({"Total", std::to_string(grid.size())});
    const char separator = ",;\t"[random_.below(3)];
    const bool padded = random_.below(2) == 0;
    std::size_t width = 0;
    for (const Texts& row : grid) width = std::max(width, row.size());
    std::string text;
    for (Texts& row : grid) {
      if (padded) row.resize(width);
      for (std::string& cell : row) {
        if (cell.find_first_of(",;|\n") != std::string::npos) cell = fmt::format("\"{}\"", cell);
      }
      text += fmt::format("{}\r\n", fmt::join(row, std::string(1, separator)));
    }
    return text;
  }

  std::string student;
  std::string course;

 private:
  Random& random_;
};

}  // namespace finals::testing
