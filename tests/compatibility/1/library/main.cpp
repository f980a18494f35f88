// Uses all that release 1.0 offered. It must build and run unchanged against every later one.
// Usage: user FOLDER, where FOLDER is a copy of the one above this file.
#include <finals/finals.hpp>
#include <iostream>

namespace {

void require(bool holds, const char* what) {
  if (!holds) throw std::logic_error(what);
}

template <typename Work>
finals::BadInput refusalOf(Work work) {
  try {
    work();
  } catch (const finals::BadInput& error) {
    return error;
  }
  throw std::logic_error("bad input was taken");
}

void useAll(const std::filesystem::path& stored) {
  require(!finals::version().empty(), "version");
  const finals::Term term = finals::Term::read(stored / "term");
  require(!term.notes().empty(), "notes");

  const finals::Result given = term.score(stored / "result/schedule.csv");
  require(given.score() == 42.25 && given.conflicts() == 0 && given.violations().empty(), "figures");
  const finals::Entry first = given.entries().at(0);
  require(first.exam == "ART 1" && first.slot == 1 && first.date == "2027-05-10" && first.start == "09:00",
          "entry");
  require(given.summary().find("\"score\": 42.25") != std::string::npos, "summary");
  const finals::Term closed = finals::Term::read(stored / "term", {"calendar.exclude=[2]"});
  require(closed.score(stored / "result/schedule.csv").violations().size() == 1, "violations");

  const std::atomic<bool> never = false;
  const finals::Result solved = term.solve({.seconds = 5,
                                            .iterations = 20'000,
                                            .seed = 2,
                                            .threads = 1,
                                            .method = "gtsp",
                                            .engine = "auto",
                                            .stop = &never});
  require(solved.violations().empty() && solved.score() < given.score(), "solve");
  solved.write("written");
  require(term.score("written/schedule.xlsx").score() == solved.score(), "write");
  const std::atomic<bool> already = true;
  require(term.solve({.seconds = 1000, .stop = &already}).entries().size() == 6, "stop");

  const finals::BadInput fault = refusalOf([&] { term.score(stored / "term/exams.csv"); });
  require(fault.file() == stored / "term/exams.csv" && fault.line() >= 0, "origin");
  refusalOf([&] { given.write(stored / "result"); });
  refusalOf([&] { term.solve({.engine = "none"}); });
  refusalOf([&] { term.solve({.seconds = -1}); });
  refusalOf([&] { finals::Term::read(stored / "missing"); });
}

}  // namespace

int main(int argc, char** argv) try {
  require(argc == 2, "a folder");
  useAll(argv[1]);
  std::cout << "all hold\n";
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
