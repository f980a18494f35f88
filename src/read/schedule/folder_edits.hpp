#pragma once

#include <filesystem>
#include <set>
#include <string>
#include <vector>

namespace finals {

/// What a person has changed in a folder of results. Saving a file again changes nothing.
struct FolderEdits {
  /// Every schedule and every list of seats with a changed cell, a further column or a further sheet.
  std::vector<std::filesystem::path> files;
  /// Those of them that give an exam another time, length or room.
  std::vector<std::filesystem::path> schedules;
  /// Those of rooms.csv and its copy for Excel that seat an exam otherwise, or give it another time.
  std::vector<std::filesystem::path> seats;
  /// The exams, as foldName gives them, with another `rooms` cell in `schedules`, and with other rooms or
  /// another time in `seats`.
  std::set<std::string> newRooms;
  std::set<std::string> newSeats;
  std::set<std::string> newSeatTimes;
};

/// Needs no term: the workbook's locked sheets show the result as it was written.
FolderEdits editsIn(const std::filesystem::path& folder);

}  // namespace finals
