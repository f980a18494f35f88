#pragma once

#include <map>
#include <string>

#include "model/ids.hpp"

namespace finals {

/// The parameters of the paper's methods, with its defaults.
struct MethodSettings {
  /// Exams in Post-Processing's window, and its steps as shares of that.
  int postProcessingExams = 25;
  double forwardStep = 0.4;
  double backStep = 0.2;
  /// Seats in a layer, and the share of them that the next layer places again.
  int layerSeats = 15'000;
  double layerOverlap = 0.3;
  /// Take the first block assignment with the fewest conflicts, not one that will sequence well.
  bool plainBlocks = false;
  /// The baseline's table, by Listing::firstMeeting.
  std::map<std::string, SlotId> meetingSlots;
};

}  // namespace finals
