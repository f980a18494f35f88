#include "write/files/moves_csv.hpp"

#include <fmt/format.h>

#include "write/figures.hpp"
#include "write/files/csv.hpp"

namespace finals {

std::string describeOrigin(const Problem& problem, const Change& move) {
  return move.from != kNoSlot ? problem.calendar.label(move.from) : move.lostSlot;
}

std::string describeGain(const Change& move) {
  if (move.from == kNoSlot)
    return move.lostSlot.empty() ? "a new exam" : "its slot is no longer in the calendar";
  std::vector<std::string> gains;
  for (const std::string& rule : move.rulesKept)
    gains.push_back(rule == "exclude" ? "its slot is closed" : "keeps " + rule);
  if (move.conflictsAvoided > 0) {
    gains.push_back(
        fmt::format("avoids {} conflict{}", move.conflictsAvoided, move.conflictsAvoided == 1 ? "" : "s"));
  } else if (move.gain > 0) {
    gains.push_back(fmt::format("saves {} points", pointsText(move.gain)));
  }
  return gains.empty() ? "makes room for another move" : fmt::format("{}", fmt::join(gains, "; "));
}

std::string movesCsv(const Problem& problem, const std::vector<Change>& moves) {
  std::string text = csvRow({"exam", "from_slot", "to_slot", "from", "to", "students", "gain", "reason"});
  for (const Change& move : moves) {
    const bool known = move.from != kNoSlot;
    for (const Listing& listing : problem.exam(move.exam).listings) {
      text += csvRow({textCell(listing.name), known ? std::to_string(move.from + 1) : "",
                      std::to_string(move.to + 1), textCell(describeOrigin(problem, move)),
                      problem.calendar.label(move.to), std::to_string(listing.size),
                      known ? pointsText(move.gain) : "", textCell(describeGain(move))});
    }
  }
  return text;
}

}  // namespace finals
