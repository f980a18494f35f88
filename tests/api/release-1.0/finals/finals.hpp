/// The public interface of finals, installed as <finals/finals.hpp>. Later releases only add to it.
#pragma once

#include <atomic>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#pragma GCC visibility push(default)

namespace finals {
inline namespace v1 {

/// Such as "1.0.0".
std::string version();

/// A fault in the files, the options or the folder for results. what() gives the place, cause and remedy.
class BadInput : public std::runtime_error {
 public:
  BadInput(const std::string& message, std::string file, int line);

  /// Empty, or the name of an option, where no file is at fault.
  const std::string& file() const { return file_; }
  /// From 1, or 0 for the file as a whole.
  int line() const { return line_; }

 private:
  std::string file_;
  int line_;
};

/// Later releases may add fields at the end.
struct Options {
  double seconds = 30;
  /// Moves for each thread, instead of the clock. The same seed and threads then give the same schedule.
  std::int64_t iterations = 0;
  std::uint64_t seed = 1;
  /// 0 for every core.
  int threads = 0;
  /// As after --method and --engine.
  std::string method = "anneal";
  std::string engine = "auto";
  /// Setting it ends the search early, with the best schedule so far. It may be null.
  const std::atomic<bool>* stop = nullptr;
};

/// A row of the schedule.
struct Entry {
  std::string exam;
  /// From 1.
  int slot = 0;
  /// "2027-05-08", or "Day 1" in a calendar without dates.
  std::string date;
  /// "09:00"
  std::string start;
};

/// A schedule with its figures. It never changes, and copies are cheap.
class Result {
 public:
  /// Lower is better.
  double score() const;
  /// Cases of a student with two exams at once.
  std::int64_t conflicts() const;
  /// A sentence for each broken hard rule.
  std::vector<std::string> violations() const;
  /// One for each exam name.
  std::vector<Entry> entries() const;
  /// The text of summary.json, with every other figure.
  std::string summary() const;
  /// Writes what --out holds: all of it at once, or nothing. No file that was read is replaced.
  void write(const std::filesystem::path& folder) const;

 private:
  friend class Term;
  struct Data;
  explicit Result(Data data);

  std::shared_ptr<const Data> data_;
};

/// A term's enrolments, calendar and rules. It never changes, copies are cheap, and threads may share it.
class Term {
 public:
  /// `problem` is a .toml file, a folder with finals.toml, or an enrolment file. Each of `settings` is
  /// "key=value", as after --set.
  static Term read(const std::filesystem::path& problem, const std::vector<std::string>& settings = {});

  /// What was read and what was left out. Show them to your user.
  std::vector<std::string> notes() const;
  /// Gives every exam a slot, even where the hard rules cannot all hold.
  Result solve(const Options& options = {}) const;
  /// Reads a schedule file, or the one in a folder of results, and counts it.
  Result score(const std::filesystem::path& schedule) const;

 private:
  struct Data;
  explicit Term(Data data);

  std::shared_ptr<const Data> data_;
};

}  // namespace v1
}  // namespace finals

#pragma GCC visibility pop
