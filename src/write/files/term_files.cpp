#include "write/files/term_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "write/files/csv.hpp"

namespace finals {
namespace {

/// The slots used when exams, in the order of their keys, each take the first slot without a conflict.
template <typename Key>
int slotsByFirstFit(const Enrollment& term, Key key) {
  std::vector<std::vector<ExamId>> neighbours(term.exams.size());
  for (const PairCount& pair : term.pairs) {
    neighbours[pair.first].push_back(pair.second);
    neighbours[pair.second].push_back(pair.first);
  }
  std::set<std::pair<decltype(key(term.exams.front())), ExamId>> order;
  for (const ExamId exam : IdRange<ExamId>(term.exams.size())) order.emplace(key(term.exams[exam]), exam);

  std::vector<int> slots(term.exams.size(), -1);
  int used = 0;
  for (const auto& [place, exam] : order) {
    std::vector<bool> taken(used + 1);
    for (const ExamId other : neighbours[exam]) {
      if (slots[other] >= 0) taken[slots[other]] = true;
    }
    slots[exam] = static_cast<int>(std::find(taken.begin(), taken.end(), false) - taken.begin());
    used = std::max(used, slots[exam] + 1);
  }
  return used;
}

int daysWithSlack(const Enrollment& term) {
  const int bySize = slotsByFirstFit(term, [](const Exam& exam) { return -exam.size; });
  // Classes that meet at once share no student. Read backwards, "MW 10:10" sorts beside "MWF 10:10".
  const int byMeeting = slotsByFirstFit(term, [](const Exam& exam) {
    const std::string& meeting = exam.listings.front().meeting;
    return std::pair(meeting.substr(0, 1), std::string(meeting.rbegin(), meeting.rend()));
  });
  // Three slots a day, and one to spare for every five that are needed.
  return (std::min(bySize, byMeeting) * 2 + 4) / 5;
}

std::string termEnrollmentsCsv(const Enrollment& term) {
  std::string text = csvRow({"student", "exam"});
  for (const Student& student : term.students) {
    for (const ExamId exam : student.exams) text += csvRow({student.id, term.exams[exam].name});
  }
  return text;
}

std::string termExamsCsv(const Enrollment& term) {
  std::string text = csvRow({"exam", "title", "department", "instructor", "meeting"});
  for (const Exam& exam : term.exams) {
    const Listing& listing = exam.listings.front();
    text += csvRow({exam.name, listing.title, listing.department,
                    fmt::to_string(fmt::join(listing.instructors, "; ")), listing.meeting});
  }
  return text;
}

std::string termRoomsCsv(const std::vector<Room>& rooms) {
  std::string text = csvRow({"room", "seats", "exam_seats", "building", "joins"});
  for (const Room& room : rooms) {
    const bool joins = std::ranges::count(rooms, room.place, &Room::place) > 1;
    text += csvRow({room.name, std::to_string(room.seats), std::to_string(room.spacedSeats), room.building,
                    joins ? room.building : ""});
  }
  return text;
}

std::string termSettings(const Enrollment& term, std::uint64_t seed, std::size_t rooms) {
  return fmt::format(
      R"toml(# Synthetic data: no student, instructor or course here is real.
# Made by: finals generate --students {} --exams {} --seed {}{}
format = 1
title = "Spring 2027 (synthetic)"

[data]
enrollments = "enrollments.csv" # a row for each student in each exam
exams = "exams.csv"             # titles, departments, instructors and class times
{}
[calendar]
first_day = 2027-05-08
days = {}
times = ["09:00", "14:00", "19:00"] # when exams start, on each day
minutes = 150                       # the length of a slot
)toml",
      term.students.size(), term.exams.size(), seed, rooms > 0 ? fmt::format(" --rooms {}", rooms) : "",
      rooms > 0 ? "rooms = \"room-list.csv\"         # each room's seats, also with spacing\n" : "",
      daysWithSlack(term));
}

}  // namespace

int termSlots(const Enrollment& term) { return 3 * daysWithSlack(term); }

std::map<std::string, std::string> termFiles(const Enrollment& term, std::uint64_t seed,
                                             const std::vector<Room>& rooms) {
  std::map<std::string, std::string> files{{"enrollments.csv", termEnrollmentsCsv(term)},
                                           {"exams.csv", termExamsCsv(term)},
                                           {"finals.toml", termSettings(term, seed, rooms.size())}};
  // Not rooms.csv, which is a result's name.
  if (!rooms.empty()) files["room-list.csv"] = termRoomsCsv(rooms);
  return files;
}

}  // namespace finals
