#include "mip/highs.hpp"

#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <system_error>
#include <thread>

#ifdef FINALS_HAS_HIGHS
#include <interfaces/highs_c_api.h>
#endif

namespace finals::mip {
namespace {

/// What the solver's process has found so far, in memory that both processes see.
class Mailbox {
 public:
  struct Header {
    /// Solutions alternate between two places, so that a kill cannot leave the latest half written.
    std::atomic<int> latest = -1;
    std::atomic<double> bound = -kInfinity;
    std::atomic<bool> proven = false;
    std::atomic<bool> finished = false;
  };

  explicit Mailbox(int variables)
      : variables_(variables),
        bytes_(sizeof(Header) + 2 * variables_),
        memory_(mmap(nullptr, bytes_, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0)) {
    if (memory_ == MAP_FAILED) throw std::bad_alloc();
    header = new (memory_) Header;
  }
  Mailbox(const Mailbox&) = delete;
  Mailbox& operator=(const Mailbox&) = delete;
  ~Mailbox() { munmap(memory_, bytes_); }

  void post(const double* values) const {
    const int next = header->latest == 0 ? 1 : 0;
    std::transform(values, values + variables_, place(next), [](double value) { return value > 0.5; });
    header->latest = next;
  }

  std::vector<double> latest() const {
    if (header->latest < 0) return {};
    return {place(header->latest), place(header->latest) + variables_};
  }

  Header* header = nullptr;

 private:
  std::uint8_t* place(int which) const {
    return static_cast<std::uint8_t*>(memory_) + sizeof(Header) + which * variables_;
  }

  std::size_t variables_;
  std::size_t bytes_;
  void* memory_;
};

#ifdef FINALS_HAS_HIGHS
void passModel(void* highs, const Model& model) {
  const std::vector<double> zeros(model.variables(), 0);
  const std::vector<double> ones(model.variables(), 1);
  const std::vector<HighsInt> kinds(model.variables(), kHighsVarTypeInteger);
  const std::vector<HighsInt> starts(model.rowStarts.begin(), model.rowStarts.end());
  std::vector<HighsInt> indexes;
  std::vector<double> factors;
  for (const Coefficient& term : model.terms) {
    indexes.push_back(term.variable);
    factors.push_back(term.factor);
  }
  const HighsInt status = Highs_passMip(
      highs, model.variables(), model.rows(), starts.back(), kHighsMatrixFormatRowwise,
      kHighsObjSenseMinimize, 0, model.costs.data(), zeros.data(), ones.data(), model.lowers.data(),
      model.uppers.data(), starts.data(), indexes.data(), factors.data(), kinds.data());
  if (status == kHighsStatusError) _exit(1);
}

void runHighs(const Model& model, const std::vector<double>& start, const Budget& budget, std::uint64_t seed,
              Mailbox& mailbox) {
  // About what a node takes in the models that HiGHS can finish.
  constexpr double kSecondsPerNode = 1e-4;
  void* highs = Highs_create();
  Highs_setBoolOptionValue(highs, "output_flag", 0);
  Highs_setIntOptionValue(highs, "threads", 1);
  Highs_setIntOptionValue(highs, "random_seed", static_cast<HighsInt>(seed % 1'000'000'007));
  Highs_setDoubleOptionValue(highs, "mip_rel_gap", 0);
  if (budget.countsSteps()) {
    Highs_setIntOptionValue(highs, "mip_max_nodes",
                            static_cast<HighsInt>(std::min(1e9, 1 + budget.secondsLeft() / kSecondsPerNode)));
  } else {
    Highs_setDoubleOptionValue(highs, "time_limit", budget.secondsLeft());
  }
  passModel(highs, model);
  if (!start.empty()) Highs_setSolution(highs, start.data(), nullptr, nullptr, nullptr);
  const auto report = [](int type, const char*, const HighsCallbackDataOut* news, HighsCallbackDataIn*,
                         void* target) {
    const auto* box = static_cast<Mailbox*>(target);
    if (type == kHighsCallbackMipImprovingSolution) box->post(news->mip_solution);
    if (type == kHighsCallbackMipInterrupt) box->header->bound = news->mip_dual_bound;
  };
  Highs_setCallback(highs, report, &mailbox);
  Highs_startCallback(highs, kHighsCallbackMipImprovingSolution);
  Highs_startCallback(highs, kHighsCallbackMipInterrupt);
  if (Highs_run(highs) == kHighsStatusError) _exit(1);

  HighsInt found = 0;
  Highs_getIntInfoValue(highs, "primal_solution_status", &found);
  if (found == kHighsSolutionStatusFeasible) {
    std::vector<double> values(model.variables());
    Highs_getSolution(highs, values.data(), nullptr, nullptr, nullptr);
    mailbox.post(values.data());
    double bound = -kInfinity;
    Highs_getDoubleInfoValue(highs, "mip_dual_bound", &bound);
    mailbox.header->bound = bound;
  }
  const HighsInt status = Highs_getModelStatus(highs);
  mailbox.header->proven = status == kHighsModelStatusOptimal || status == kHighsModelStatusInfeasible ||
                           status == kHighsModelStatusUnboundedOrInfeasible;
}

constexpr bool kHasHighs = true;
#else
void runHighs(const Model&, const std::vector<double>&, const Budget&, std::uint64_t, Mailbox&) { _exit(1); }

constexpr bool kHasHighs = false;
#endif

}  // namespace

bool hasSolver() { return kHasHighs; }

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
  Mailbox mailbox(model.variables());
  const pid_t child = fork();
  if (child < 0) throw std::system_error(errno, std::generic_category(), "cannot start the solver");
  if (child == 0) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    // Another thread may hold a lock on a folder, which the copy of its descriptor would keep.
    closefrom(STDERR_FILENO + 1);
    try {
      runHighs(model, start, budget, seed, mailbox);
      mailbox.header->finished = true;
    } catch (...) {
      _exit(1);
    }
    _exit(0);
  }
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
