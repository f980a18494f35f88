// The program finals-highs, which solves the model in the Mailbox that is its standard input.
#include <interfaces/highs_c_api.h>
#include <sys/prctl.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <exception>

#include "mip/mailbox.hpp"

namespace finals::mip {
namespace {

void setOptions(void* highs, const Mailbox::Request& request) {
  Highs_setBoolOptionValue(highs, "output_flag", 0);
  Highs_setIntOptionValue(highs, "threads", 1);
  Highs_setIntOptionValue(highs, "random_seed", request.seed);
  Highs_setDoubleOptionValue(highs, "mip_rel_gap", 0);
  if (request.nodes > 0) {
    Highs_setIntOptionValue(highs, "mip_max_nodes", request.nodes);
  } else {
    Highs_setDoubleOptionValue(highs, "time_limit", request.seconds);
  }
}

bool passModel(void* highs, const Mailbox& box) {
  const Mailbox::Request& request = box.header->request;
  const std::vector<double> zeros(request.variables, 0);
  const std::vector<double> ones(request.variables, 1);
  std::vector<HighsInt> kinds;
  for (const std::uint8_t isFraction : box.isFraction)
    kinds.push_back(isFraction != 0 ? kHighsVarTypeContinuous : kHighsVarTypeInteger);
  const std::vector<HighsInt> starts(box.rowStarts.begin(), box.rowStarts.end());
  const std::vector<HighsInt> indexes(box.variables.begin(), box.variables.end());
  return Highs_passMip(highs, request.variables, request.rows, request.terms, kHighsMatrixFormatRowwise,
                       kHighsObjSenseMinimize, 0, box.costs.data(), zeros.data(), ones.data(),
                       box.lowers.data(), box.uppers.data(), starts.data(), indexes.data(),
                       box.factors.data(), kinds.data()) != kHighsStatusError;
}

void postEachImprovement(void* highs, Mailbox& mailbox) {
  const auto report = [](int type, const char*, const HighsCallbackDataOut* news, HighsCallbackDataIn*,
                         void* target) {
    const auto* box = static_cast<Mailbox*>(target);
    if (type == kHighsCallbackMipImprovingSolution) box->post(news->mip_solution);
    if (type == kHighsCallbackMipInterrupt) box->header->bound = news->mip_dual_bound;
  };
  Highs_setCallback(highs, report, &mailbox);
  Highs_startCallback(highs, kHighsCallbackMipImprovingSolution);
  Highs_startCallback(highs, kHighsCallbackMipInterrupt);
}

void postOutcome(void* highs, const Mailbox& mailbox) {
  HighsInt found = 0;
  Highs_getIntInfoValue(highs, "primal_solution_status", &found);
  if (found == kHighsSolutionStatusFeasible) {
    std::vector<double> values(mailbox.costs.size());
    Highs_getSolution(highs, values.data(), nullptr, nullptr, nullptr);
    mailbox.post(values.data());
    double bound = -kInfinity;
    Highs_getDoubleInfoValue(highs, "mip_dual_bound", &bound);
    mailbox.header->bound = bound;
  }
  const HighsInt status = Highs_getModelStatus(highs);
  mailbox.header->proven = status == kHighsModelStatusOptimal || status == kHighsModelStatusInfeasible ||
                           status == kHighsModelStatusUnboundedOrInfeasible;
  mailbox.header->finished = true;
}

bool runHighs(Mailbox& mailbox) {
  const Mailbox::Request& request = mailbox.header->request;
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != request.caller) return false;
  // A host program may have left files and sockets open to us.
  closefrom(STDERR_FILENO + 1);
  void* highs = Highs_create();
  setOptions(highs, request);
  if (!passModel(highs, mailbox)) return false;
  if (request.hasStart) Highs_setSolution(highs, mailbox.start.data(), nullptr, nullptr, nullptr);
  postEachImprovement(highs, mailbox);
  if (Highs_run(highs) == kHighsStatusError) return false;
  postOutcome(highs, mailbox);
  return true;
}

}  // namespace
}  // namespace finals::mip

int main() {
  // Freeing a large model takes seconds, which _exit spares.
  try {
    finals::mip::Mailbox mailbox(STDIN_FILENO);
    _exit(finals::mip::runHighs(mailbox) ? 0 : 1);
  } catch (const std::bad_alloc&) {
    _exit(1);
  } catch (const std::exception&) {
    std::fputs("finals-highs is a part of finals, and only the finals of its own release can run it.\n",
               stderr);
    _exit(2);
  }
}
