#include <functional>

#include "random_tables.hpp"
#include "read/reader.hpp"
#include "support/files.hpp"

namespace finals::testing {
namespace {

/// Writes a term in one layout. `byCourse` turns the layouts that go either way round.
class Writer {
 public:
  Writer(Random& random, const Takes& takes)
      : random_(random),
        style_(random),
        takes_(takes),
        byCourse_(random.below(2) == 0),
        keyed_(byCourse_ ? inverted(takes) : takes),
        key_(byCourse_ ? style_.course : style_.student),
        member_(byCourse_ ? style_.student : style_.course) {}

  void rows() {
    Grid grid = described(pairsOf(keyed_));
    if (random_.below(2) == 0) style_.mixRows(grid);
    if (grid[0].size() == 2 && random_.below(2) == 0) grid.erase(grid.begin());
    save(grid);
  }

  void across() {
    Grid grid = keys();
    const int headings = random_.below(3);
    if (headings > 0) style_.describe(grid, 0, !byCourse_);
    const std::size_t first = grid[0].size();
    for (std::size_t row = 1; row < grid.size(); ++row) {
      for (const std::string& member : membersOf(grid[row][0])) grid[row].push_back(member);
      for (std::size_t column = grid[0].size(); column < grid[row].size(); ++column)
        grid[0].push_back(headings == 2     ? fmt::format("{} {}", member_, column - first + 1)
                          : column == first ? member_
                                            : "");
    }
    if (headings == 0) grid.erase(grid.begin());
    save(grid);
  }

  void list() {
    const auto separator = random_.pick<std::string>({", ", ",", "; ", ";", "\n", " | "});
    const bool brackets = separator == ", " && random_.below(2) == 0;
    Grid grid = keys();
    for (Texts& row : grid) {
      const Texts members = &row == grid.data() ? Texts() : membersOf(row[0]);
      row.push_back(members.empty() ? member_
                    : brackets      ? fmt::format("['{}']", fmt::join(members, "', '"))
                                    : fmt::format("{}", fmt::join(members, separator)));
    }
    style_.describe(grid, 0, !byCourse_);
    style_.mixColumns(grid);
    save(grid);
  }

  void ticks() {
    const auto tick = random_.pick<std::string>({"1", "x", "X", "✓", "Y", "TRUE"});
    const std::string blank = random_.below(2) == 0 ? ""
                              : tick == "1"         ? "0"
                              : tick == "Y"         ? "N"
                              : tick == "TRUE"      ? "FALSE"
                                                    : "-";
    hasIds = byCourse_ || random_.below(3) > 0;
    Grid grid = keys();
    if (hasIds) style_.describe(grid, 0, !byCourse_);
    for (const auto& [member, keys] : inverted(keyed_)) {
      for (Texts& row : grid)
        row.push_back(&row == grid.data() ? member : keys.contains(row[0]) ? tick : blank);
    }
    for (Texts& row : grid) row.erase(row.begin(), row.begin() + (hasIds ? 0 : 1));
    save(grid);
  }

  void firstRows() {
    Grid grid = pairsOf(keyed_);
    for (std::size_t row = grid.size() - 1; row > 1; --row) {
      if (grid[row][0] == grid[row - 1][0]) grid[row][0].clear();
    }
    save(described(grid));
  }

  void captions() {
    const auto form = random_.pick<std::string>({"{1}", "{0}: {1}", "{1} - Some Words"});
    const bool headed = random_.below(2) == 0;
    Grid members{{member_}};
    for (const auto& [member, keys] : inverted(keyed_)) members.push_back({member});
    if (headed) style_.describe(members, 0, byCourse_);
    Grid grid;
    for (const auto& [key, own] : keyed_) {
      grid.push_back({fmt::format(fmt::runtime(form), key_, key)});
      for (const Texts& row : members) {
        if (&row == members.data() ? headed : own.contains(row[0])) grid.push_back(row);
      }
    }
    save(grid);
  }

  void columns() {
    Grid grid;
    std::size_t column = 0;
    for (const auto& [course, students] : inverted(takes_)) {
      Texts cells{course};
      cells.insert(cells.end(), students.begin(), students.end());
      grid.resize(std::max(grid.size(), cells.size()));
      for (std::size_t row = 0; row < cells.size(); ++row) {
        grid[row].resize(column);
        grid[row].push_back(cells[row]);
      }
      ++column;
    }
    save(grid);
  }

  void rosters() {
    const auto form = random_.pick<std::string>({"{}", "{} roster", "class list [{}]", "2027_{}"});
    Grid students{{style_.student}};
    for (const auto& [student, courses] : takes_) students.push_back({student});
    style_.describe(students, 0, true);
    style_.mixColumns(students);
    const auto id = std::find(students[0].begin(), students[0].end(), style_.student) - students[0].begin();
    for (const auto& [course, own] : inverted(takes_)) {
      Grid grid{students[0]};
      std::copy_if(students.begin(), students.end(), std::back_inserter(grid),
                   [&, &own = own](const Texts& row) { return own.contains(row[id]); });
      source = save(grid, "rosters/" + fmt::format(fmt::runtime(form), course) + ".csv").parent_path();
    }
  }

  void twoFiles() {
    const Grid grid = described(pairsOf(keyed_));
    Grid second{grid[0]};
    const auto middle = grid.begin() + std::ssize(grid) / 2;
    second.insert(second.end(), middle, grid.end());
    save({grid.begin(), middle}, "a.csv");
    save(second, "b.csv");
    source = scratch_.write("finals.toml", "data.enrollments = ['a.csv', 'b.csv']");
  }

  void sections() {
    Grid grid{{style_.student, random_.pick<std::string>({"CRN", "Class Nbr", "NRC"})}};
    Grid courses{{random_.pick<std::string>({"CRN", "Course Reference Number", "Class Nbr"}), style_.course}};
    for (const auto& [course, students] : inverted(takes_)) {
      const int first = 71000 + static_cast<int>(courses.size());
      for (const int section : {0, 1}) courses.push_back({std::to_string(first + section), course});
      for (const std::string& student : students)
        grid.push_back({student, std::to_string(first + random_.below(2))});
    }
    style_.describe(grid, 0, true);
    style_.describe(courses, 1, false);
    style_.mixColumns(grid);
    style_.mixColumns(courses);
    save(grid, "a.csv");
    save(courses, "b.csv");
    source = scratch_.write("finals.toml", "data.enrollments = 'a.csv'\ndata.exams = 'b.csv'");
  }

  void pairs();

  std::filesystem::path source;
  bool hasIds = true;
  /// The last file that was written, to show with a failure.
  std::string shown;

 private:
  Grid pairsOf(const Takes& keyed) const {
    Grid grid{{key_, member_}};
    for (const auto& [key, members] : keyed) {
      for (const std::string& member : members) grid.push_back({key, member});
    }
    return grid;
  }

  Grid keys() const {
    Grid grid{{key_}};
    for (const auto& [key, members] : keyed_) grid.push_back({key});
    return grid;
  }

  Texts membersOf(const std::string& key) {
    Texts members(keyed_.at(key).begin(), keyed_.at(key).end());
    if (sorted_) return members;
    mix(random_, members);
    return members;
  }

  Grid described(Grid grid) {
    style_.describe(grid, 0, !byCourse_);
    style_.describe(grid, 1, byCourse_);
    style_.mixColumns(grid);
    return grid;
  }

  std::filesystem::path save(const Grid& grid, const std::string& name = "export.csv") {
    return source = scratch_.write(name, shown = style_.text(grid));
  }

  Random& random_;
  TableStyle style_;
  const Takes& takes_;
  bool byCourse_;
  bool sorted_ = random_.below(2) == 0;
  Takes keyed_;
  std::string key_;
  std::string member_;
  Scratch scratch_;
};

using Shared = std::map<std::set<std::string>, int>;

Shared sharedIn(const Takes& takes) {
  Shared shared;
  for (const auto& [student, courses] : takes) {
    for (const std::string& first : courses) {
      for (auto second = courses.upper_bound(first); second != courses.end(); ++second)
        ++shared[{first, *second}];
    }
  }
  return shared;
}

void Writer::pairs() {
  Grid grid{{style_.course + " 1", style_.course + " 2",
             random_.pick<std::string>({"Clash Count", "Students", "Anzahl", "Fjöldi"})}};
  for (const auto& [pair, students] : sharedIn(takes_))
    grid.push_back({*pair.begin(), *pair.rbegin(), std::to_string(students)});
  style_.mixColumns(grid);
  style_.mixRows(grid);
  save(grid);
}

bool isExactly(const Enrollment& read, const Takes& takes, bool hasIds, bool counts) {
  Shared shared;
  for (const PairCount& pair : read.pairs)
    shared[{read.exams[pair.first].name, read.exams[pair.second].name}] = pair.students;
  if (counts) return shared == sharedIn(takes) && !read.hasStudents();
  std::multiset<std::pair<std::string, std::set<std::string>>> found;
  std::multiset<std::pair<std::string, std::set<std::string>>> written;
  for (const Student& student : read.students) {
    std::set<std::string> courses;
    for (const ExamId exam : student.exams) courses.insert(read.exams[exam].name);
    found.emplace(hasIds ? student.id : "", courses);
  }
  for (const auto& [student, courses] : takes) written.emplace(hasIds ? student : "", courses);
  return found == written && read.exams.size() == inverted(takes).size();
}

struct Kind {
  const char* name;
  void (Writer::*write)();
};

class EveryLayout : public ::testing::TestWithParam<Kind> {};

TEST_P(EveryLayout, IsReadExactlyOrRefusedAndNineInTenAreRead) {
  const char* asked = std::getenv("FINALS_CASES");
  const int cases = asked != nullptr ? std::stoi(asked) : 60;
  int read = 0;
  std::string refusals;
  forRandomCases(cases, [&](Random& random) {
    const Takes takes = randomTakes(random);
    Writer writer(random, takes);
    std::invoke(GetParam().write, writer);
    try {
      const Reading reading = ProblemReader(writer.source).read();
      EXPECT_TRUE(
          isExactly(*reading.problem.enrollment, takes, writer.hasIds, GetParam().write == &Writer::pairs))
          << fmt::format("{}\n{}", fmt::join(describeAll(reading.notes), "\n"), writer.shown.substr(0, 400));
      ++read;
    } catch (const InputError& error) {
      EXPECT_FALSE(error.origin().file.empty());
      if (refusals.size() < 4000)
        refusals += fmt::format("{}\n{}\n\n", error.what(), writer.shown.substr(0, 200));
    }
  });
  std::cout << fmt::format("{}: {} of {} read\n", GetParam().name, read, cases);
  if (HasFailure()) return;
  EXPECT_GE(10 * read, 9 * cases) << refusals;
}

INSTANTIATE_TEST_SUITE_P(
    Layouts, EveryLayout,
    ::testing::Values(Kind{"rows", &Writer::rows}, Kind{"across", &Writer::across},
                      Kind{"list", &Writer::list}, Kind{"ticks", &Writer::ticks},
                      Kind{"firstRows", &Writer::firstRows}, Kind{"captions", &Writer::captions},
                      Kind{"columns", &Writer::columns}, Kind{"rosters", &Writer::rosters},
                      Kind{"twoFiles", &Writer::twoFiles}, Kind{"sections", &Writer::sections},
                      Kind{"pairs", &Writer::pairs}),
    [](const auto& one) { return one.param.name; });

}  // namespace
}  // namespace finals::testing
