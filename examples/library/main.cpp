// Schedules a term, writes the results, and counts the written schedule again.
// Usage: schedule_term PROBLEM FOLDER
#include <finals/finals.hpp>
#include <iostream>

int main(int argc, char** argv) {
  if (argc != 3) {
    std::cerr << "Usage: schedule_term PROBLEM FOLDER\n";
    return 2;
  }
  try {
    const finals::Term term = finals::Term::read(argv[1], {"weights.triple=20"});
    for (const std::string& note : term.notes()) std::cerr << note << '\n';

    const finals::Result result = term.solve({.seconds = 1});
    for (const finals::Entry& entry : result.entries())
      std::cout << entry.exam << ": slot " << entry.slot << ", " << entry.date << ' ' << entry.start << '\n';
    const std::filesystem::path folder = argv[2];
    result.write(folder);

    std::cout << "Score: " << term.score(folder / "schedule.csv").score() << '\n';
    return result.violations().empty() ? 0 : 3;
  } catch (const finals::BadInput& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
