#include "finals.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "methods/method.hpp"
#include "model/limits.hpp"
#include "model/parallel.hpp"
#include "model/parties.hpp"
#include "read/reader.hpp"
#include "read/times/schedule_file.hpp"
#include "write/disk/output_folder.hpp"
#include "write/files/summary.hpp"
#include "write/result_files.hpp"
#include "write/rooms/rooms_csv.hpp"

namespace finals {
namespace {

/// InputError is private, so that it is free to change.
template <typename Work>
auto withPublicErrors(Work work) {
  try {
    return work();
  } catch (const InputError& error) {
    throw BadInput(error.what(), error.origin().file, error.origin().line);
  }
}

void requireOption(bool holds, const char* name, const std::string& remedy) {
  if (!holds) throw InputError({name}, "this value cannot be used", remedy);
}

SolveOptions solveOptionsOf(const Options& options) {
  const auto requireOneOf = [](const char* name, const std::string& value,
                               const std::vector<std::string>& known) {
    requireOption(std::ranges::count(known, value) > 0, name,
                  fmt::format("Give one of: {}", fmt::join(known, ", ")));
  };
  const auto requireUpTo = [](const char* name, double value, double most) {
    requireOption(value >= 0 && value <= most, name, fmt::format("Give a number from 0 to {}", most));
  };
  requireUpTo("Options::seconds", options.seconds, limits::kSeconds);
  requireUpTo("Options::iterations", static_cast<double>(options.iterations), limits::kIterations);
  requireUpTo("Options::threads", options.threads, limits::kThreads);
  requireOneOf("Options::method", options.method, methodNames());
  requireOneOf("Options::engine", options.engine, engineNames());
  return {.budget = options.iterations > 0 ? Budget::ofSteps(options.iterations, options.stop)
                                           : Budget::ofSeconds(options.seconds, options.stop),
          .seed = options.seed,
          .threads = options.threads > 0 ? options.threads : availableCores(),
          .method = options.method,
          .engine = engineNamed(options.engine)};
}

/// The caller may change its working folder between reading and writing.
void anchor(std::vector<std::filesystem::path>& files) {
  for (std::filesystem::path& file : files) file = std::filesystem::absolute(file);
}

}  // namespace

inline namespace v1 {

std::string version() { return FINALS_VERSION; }

BadInput::BadInput(const std::string& message, std::string file, int line)
    : std::runtime_error(message), file_(std::move(file)), line_(line) {}

struct Result::Data {
  Problem problem;
  std::vector<std::filesystem::path> inputs;
  Solution solution;
  Evaluation evaluation = evaluate(problem, solution.timetable);
};

Result::Result(Data data) {
  anchor(data.inputs);
  data_ = std::make_shared<Data>(std::move(data));
}

double Result::score() const { return toPoints(data_->evaluation.score); }

std::int64_t Result::conflicts() const { return data_->evaluation.events.conflict; }

std::vector<std::string> Result::violations() const {
  std::vector<std::string> sentences;
  for (const Violation& one : data_->evaluation.violations)
    sentences.push_back(one.rule + ": " + one.message);
  return sentences;
}

std::vector<Entry> Result::entries() const {
  const Problem& problem = data_->problem;
  std::vector<Entry> entries;
  for (const ExamId exam : problem.examIds()) {
    const SlotId slot = data_->solution.timetable[exam];
    for (const Listing& listing : problem.exam(exam).listings)
      entries.push_back(
          {listing.name, slot + 1, problem.calendar.dateText(slot), problem.calendar.startText(slot)});
  }
  return entries;
}

std::vector<RoomEntry> Result::seatings() const {
  const Problem& problem = data_->problem;
  std::vector<RoomEntry> entries;
  if (!problem.housing) return entries;
  for (const SeatingRow& row : seatingRows(problem, data_->solution.timetable))
    entries.push_back({problem.exam(row.exam).listings.front().name, row.slot + 1,
                       problem.housing->rooms[row.room].name, row.seats, row.apart});
  return entries;
}

std::vector<std::string> Result::rooms(const std::string& exam) const {
  const Problem& problem = data_->problem;
  for (const ExamId id : problem.examIds()) {
    if (std::ranges::count(problem.exam(id).listings, exam, &Listing::name) == 0) continue;
    std::vector<std::string> names;
    if (!problem.housing) return names;
    for (const RoomId room : classRooms(*problem.housing, data_->solution.timetable, id))
      names.push_back(problem.housing->rooms[room].name);
    return names;
  }
  return withPublicErrors([&]() -> std::vector<std::string> {
    throw InputError({"Result::rooms"}, fmt::format("there is no exam \"{}\"", exam),
                     "Give a name from entries()");
  });
}

std::string Result::summary() const {
  return jsonText(
      summaryJson(data_->problem, data_->solution.timetable, data_->evaluation, data_->solution.run));
}

void Result::write(const std::filesystem::path& folder) const {
  withPublicErrors([&] {
    const OutputFolder out(folder, data_->inputs, ResultFiles::names(data_->problem, folder));
    const ResultFiles result(data_->problem, data_->solution.timetable, data_->evaluation,
                             data_->solution.run);
    out.publish(result.files, ResultFiles::privateNames());
  });
}

struct Term::Data {
  Reading reading;
};

Term::Term(Data data) {
  anchor(data.reading.files);
  data_ = std::make_shared<Data>(std::move(data));
}

Term Term::read(const std::filesystem::path& problem, const std::vector<std::string>& settings) {
  return withPublicErrors([&] { return Term({ProblemReader(problem).read(settings)}); });
}

std::vector<std::string> Term::notes() const { return data_->reading.notes; }

Result Term::solve(const Options& options) const {
  return withPublicErrors([&] {
    const Reading& reading = data_->reading;
    const auto start = Budget::Clock::now();
    Solution solution = finals::solve(reading.problem, solveOptionsOf(options));
    solution.run.seconds = secondsSince(start);
    return Result({reading.problem, reading.files, std::move(solution)});
  });
}

Result Term::score(const std::filesystem::path& timetable) const {
  return withPublicErrors([&] {
    const Reading& reading = data_->reading;
    std::vector<std::filesystem::path> inputs = reading.files;
    inputs.push_back(scheduleFileAt(timetable));
    return Result({reading.problem, inputs, {readSchedule(inputs.back(), reading.problem).timetable}});
  });
}

}  // namespace v1
}  // namespace finals
