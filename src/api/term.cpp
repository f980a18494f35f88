#include "inner.hpp"
#include "methods/repair/repair.hpp"
#include "methods/rooms/assign_rooms.hpp"
#include "read/tables/held_tables.hpp"
#include "running.hpp"

namespace finals {
inline namespace v1 {

std::string version() { return FINALS_VERSION; }

BadInput::BadInput(const std::string& message, std::string file, int line)
    : std::runtime_error(message), file_(std::move(file)), line_(line) {}

Term::Term(Data data) {
  anchor(data.reading.files);
  data_ = std::make_shared<Data>(std::move(data));
}

Term Term::read(const std::filesystem::path& problem, const std::vector<std::string>& settings) {
  return withPublicErrors([&] { return Term({ProblemReader(problem).read(settings)}); });
}

Term Term::build(const std::vector<Rows>& tables, const std::vector<std::string>& settings,
                 const std::filesystem::path& problem) {
  return withPublicErrors([&] {
    HeldTables held;
    std::vector<std::string> all = settings;
    for (const Rows& rows : tables) {
      const Rows::Data& table = *rows.data_;
      held.hold(table.sheets);
      const bool ofData = table.name.find('.') == std::string::npos;
      all.push_back((ofData ? "data." : "") + table.name + "=" + tomlString(table.sheets.front().file()));
    }
    return Term({(problem.empty() ? ProblemReader::withoutFile() : ProblemReader(problem)).read(all)});
  });
}

std::vector<std::string> Term::notes() const { return data_->reading.notes; }

Result Term::solve(const Options& options) const { return solveAndTell(options, {}); }

Result Term::solveAndTell(const Options& options, const Listener& listener) const {
  return withPublicErrors([&] {
    const Problem& problem = data_->reading.problem;
    const auto work = [&](SolveOptions given) { return finals::solve(problem, std::move(given)); };
    return Result({problem, data_->reading.files, runSearch(options, listener, work)});
  });
}

Result Term::improve(const Schedule& start, const Options& options, const Listener& listener) const {
  return withPublicErrors([&] {
    if (options.method != "anneal")
      throw InputError({"Options::method"}, "only anneal takes a start schedule", "Leave out one of the two");
    const Problem& problem = data_->reading.problem;
    std::vector<std::filesystem::path> inputs = data_->reading.files;
    const Timetable timetable = start.data_->readWith(readEarlierSchedule, problem, inputs).timetable;
    const auto work = [&](SolveOptions given) {
      given.start = timetable;
      return finals::solve(problem, std::move(given));
    };
    return Result({problem, inputs, runSearch(options, listener, work)});
  });
}

Result Term::repair(const Schedule& published, const RepairLimits& bounds, const Options& options,
                    const Listener& listener) const {
  return withPublicErrors([&] {
    requireUpTo("RepairLimits::maxMoves", bounds.maxMoves.value_or(0), 1e9);
    requireUpTo("RepairLimits::moveCost", bounds.moveCost.value_or(0), 1e6);
    const Problem& problem = data_->reading.problem;
    std::vector<std::filesystem::path> inputs = data_->reading.files;
    const ScheduleReading earlier = published.data_->readWith(readEarlierSchedule, problem, inputs);
    RepairRequest request{
        .earlier = earlier.timetable, .movesForced = earlier.lostCount(), .maxMoves = bounds.maxMoves};
    if (bounds.moveCost) request.moveCost = std::llround(*bounds.moveCost * kPoint);
    const auto work = [&](SolveOptions given) { return finals::repair(problem, request, std::move(given)); };
    return Result({problem, inputs, runSearch(options, listener, work), earlier});
  });
}

Result Term::assignRooms(const Schedule& times, const Options& options, const Listener& listener) const {
  return withPublicErrors([&] {
    const Problem& problem = data_->reading.problem;
    if (!problem.housing)
      throw InputError({}, "this term has no rooms", R"(Give it a table of rooms, with "room" and "seats")");
    // Its old rooms may be gone, and are not wanted.
    Problem timesOnly = problem;
    timesOnly.housing = nullptr;
    std::vector<std::filesystem::path> inputs = data_->reading.files;
    const Timetable timetable = times.data_->readWith(readSchedule, timesOnly, inputs).timetable;
    const auto work = [&](SolveOptions given) {
      return finals::assignRooms(problem, timetable, std::move(given));
    };
    return Result({problem, inputs, runSearch(options, listener, work)});
  });
}

Result Term::score(const std::filesystem::path& schedule) const { return count(schedule); }

Result Term::count(const Schedule& schedule) const {
  return withPublicErrors([&] {
    const Problem& problem = data_->reading.problem;
    std::vector<std::filesystem::path> inputs = data_->reading.files;
    const Timetable timetable = schedule.data_->readWith(readSchedule, problem, inputs).timetable;
    return Result({problem, inputs, {timetable}});
  });
}

}  // namespace v1
}  // namespace finals
