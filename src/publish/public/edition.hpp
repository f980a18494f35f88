#pragma once

#include <optional>
#include <set>

#include "model/problem.hpp"
#include "publish/record/published_folder.hpp"
#include "publish/times.hpp"

namespace finals {

struct TimeAndPlace {
  Hours hours;
  std::string rooms;

  std::string text() const { return hours.text() + (rooms.empty() ? "" : ", " + rooms); }
};

/// What one publication changed of one course's exam.
struct Amendment {
  /// "new", "time", "room" or "cancelled"
  std::string kind;
  std::chrono::sys_seconds published;
  /// For "time" and "room".
  std::optional<TimeAndPlace> was;
};

/// One course's exam.
struct EditionEntry {
  std::string name;
  std::string title;
  std::string department;
  /// For one that is cancelled, where it last stood.
  TimeAndPlace where;
  /// When its calendar event last changed.
  std::chrono::sys_seconds revised;
  /// The latest first.
  std::vector<Amendment> amendments;

  bool isCancelled() const { return !amendments.empty() && amendments.front().kind == "cancelled"; }
};

/// All that the public is told. Everything in `public` is made from this alone, which has no word of
/// students.
struct Edition {
  std::string title;
  std::string timeZone;
  std::string termKey;
  std::chrono::sys_seconds published;
  /// By name. Never empty.
  std::vector<EditionEntry> entries;
  /// The exams that are too small to show a room.
  std::set<std::string> roomsWithheld;

  bool isDated() const { return entries.front().where.hours.dated; }
};

/// It has no rooms yet: see addPublicRooms.
Edition editionOf(const Problem& problem, const Timetable& timetable, std::chrono::sys_seconds now,
                  Notes& notes);

bool cancelsMostOf(const Edition& earlier, const Edition& later);

/// Whether their days are near, and two of three things hold: their days overlap, they have one title, and
/// at least half of the earlier exams stay.
bool isSameTerm(const Edition& earlier, const Edition& later);

/// Its title, exams and days, for a message.
std::string termText(const Edition& edition);

/// Carries over the earlier marks, cancelled exams and calendar events, and adds the new changes, of which
/// it returns a sentence.
std::string markChanges(Edition& edition, const Edition& earlier);

/// As public/schedule.json holds it.
Json editionJson(const Edition& edition);
/// These two throw std::logic_error or Json::exception for what we did not write.
Edition editionFromJson(const Json& stored);
Hours storedHours(const std::string& date, const std::string& start, double minutes);
std::optional<Edition> storedEdition(const PublishedFolder& folder);

}  // namespace finals
