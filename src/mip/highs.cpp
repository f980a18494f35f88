#include "mip/highs.hpp"

#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <system_error>
#include <thread>

#include "mip/mailbox.hpp"
#include "mip/solver_program.hpp"

namespace finals::mip {
namespace {

Mailbox::Request requestFor(const Model& model, bool hasStart, const Budget& budget, std::uint64_t seed) {
  // About what a node takes in the models that HiGHS can finish.
  constexpr double kSecondsPerNode = 1e-4;
  const double seconds = budget.secondsLeft();
  return {.caller = getpid(),
          .variables = model.variables(),
          .rows = model.rows(),
          .terms = model.rowStarts.back(),
          .hasStart = hasStart,
          .seed = static_cast<int>(seed % 1'000'000'007),
          .nodes = budget.countsSteps() ? static_cast<int>(std::min(1e9, 1 + seconds / kSecondsPerNode)) : 0,
          .seconds = seconds};
}

void fill(const Mailbox& mailbox, const Model& model, const std::vector<double>& start) {
  std::ranges::copy(model.costs, mailbox.costs.begin());
  std::ranges::copy(start, mailbox.start.begin());
  std::ranges::copy(model.lowers, mailbox.lowers.begin());
  std::ranges::copy(model.uppers, mailbox.uppers.begin());
  std::ranges::copy(model.rowStarts, mailbox.rowStarts.begin());
  std::ranges::transform(model.terms, mailbox.variables.begin(), &Coefficient::variable);
  std::ranges::transform(model.terms, mailbox.factors.begin(), &Coefficient::factor);
  for (const int fraction : model.fractions) mailbox.isFraction[fraction] = 1;
}

/// A program of its own, since the fork of a host with threads may find a lock held for ever.
pid_t startSolver(const Mailbox& mailbox) {
  std::string program = solverProgram();
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, mailbox.descriptor(), STDIN_FILENO);
  // Ctrl-C reaches the whole process group, and what it means is the caller's to say.
  sigset_t blocked;
  sigemptyset(&blocked);
  sigaddset(&blocked, SIGINT);
  sigaddset(&blocked, SIGTERM);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setsigmask(&attributes, &blocked);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
  const std::array<char*, 2> words{program.data(), nullptr};
  pid_t child = 0;
  const int fault = posix_spawn(&child, program.c_str(), &actions, &attributes, words.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (fault != 0) throw std::system_error(fault, std::generic_category(), "cannot start " + program);
  return child;
}

}  // namespace

std::int64_t mostTerms() {
  // HiGHS holds several copies of the matrix, and its cuts.
  constexpr std::uint64_t kBytesPerTerm = 600;
  rlimit limit{};
  getrlimit(RLIMIT_AS, &limit);
  const auto memory =
      std::min<std::uint64_t>(limit.rlim_cur, sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGE_SIZE) / 2);
  return static_cast<std::int64_t>(std::min<std::uint64_t>(memory / kBytesPerTerm, 500'000'000));
}

SolverResult solve(const Model& model, const std::vector<double>& start, const Budget& budget,
                   std::uint64_t seed) {
  requireSolver("HiGHS");
  const Mailbox mailbox(requestFor(model, !start.empty(), budget, seed));
  fill(mailbox, model, start);
  const pid_t child = startSolver(mailbox);
  bool killed = false;
  while (waitpid(child, nullptr, WNOHANG) == 0) {
    if (!killed && (budget.countsSteps() ? budget.isStopped() : budget.isOver()))
      killed = kill(child, SIGKILL) == 0;
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
  return {mailbox.latest(), mailbox.header->bound, mailbox.header->proven,
          !killed && !mailbox.header->finished};
}

}  // namespace finals::mip
