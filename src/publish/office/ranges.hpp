#pragma once

#include <string>
#include <vector>

namespace finals {

/// What a student is sorted by, before the id: the surname's letters, without case or accents.
std::string sortingLetters(const std::string& surname);

/// The sorted ids, or the sortingLetters, of the students in each room of a class. No room is empty.
using KeysByRoom = std::vector<std::vector<std::string>>;

/// Stands for every room's range where nothing that may be shown tells the rooms apart.
inline constexpr const char* kNoRange = "See your own timetable";

/// Who belongs in each room, such as "Surnames Ki to Pe" or "Ids from S103xx". It hangs on a door, so it
/// gives at most three letters of a name or an address and never all of them, and never a number's last
/// digit.
std::vector<std::string> rangesOfSurnames(const KeysByRoom& rooms);
std::vector<std::string> rangesOfIds(const KeysByRoom& rooms);

}  // namespace finals
