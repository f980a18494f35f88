#pragma once

#include <cstddef>
#include <cstdint>

/// Input past these is refused. docs/reference.md states them for users.
namespace finals::limits {

inline constexpr std::size_t kFileBytes = std::size_t{1} << 30;
inline constexpr std::size_t kUnpackedBytes = std::size_t{1} << 30;
inline constexpr std::size_t kSettingsBytes = std::size_t{4} << 20;
/// Of HTML, a .exam file, and one row or the styles in an xlsx, which are parsed whole.
inline constexpr std::size_t kHtmlBytes = std::size_t{100} << 20;
/// Of UniTime's XML, which is parsed whole.
inline constexpr std::size_t kXmlBytes = std::size_t{200} << 20;
inline constexpr std::size_t kRows = 20'000'000;
/// Above kExams, since a table of pair counts has a column for each exam.
inline constexpr std::size_t kColumns = 50'000;
inline constexpr std::size_t kCells = 200'000'000;
inline constexpr int kNesting = 100;
inline constexpr int kExams = 20'000;
/// Enough for a roster for each exam.
inline constexpr std::size_t kEnrollmentFiles = 20'000;
inline constexpr int kSlots = 250;
inline constexpr int kRooms = 5000;
inline constexpr int kRoomSeats = 100'000;
/// Of one exam.
inline constexpr int kSplit = 100;
/// The rooms that a seating group may use, summed over the lists that differ.
inline constexpr std::size_t kRoomChoices = 50'000'000;
inline constexpr int kExamsPerStudent = 60;
/// Sets of three exams of one student, summed over the students.
inline constexpr std::int64_t kStudentTriplets = 100'000'000;
/// Exams and pairs of exams that the rules speak of, summed over the rules.
inline constexpr std::size_t kRuleClauses = 1'000'000;
/// Rows of data.rules.
inline constexpr std::size_t kRequests = 50'000;
inline constexpr int kSweepRuns = 100'000;
inline constexpr std::size_t kUploadBytes = std::size_t{200} << 20;
inline constexpr std::size_t kUndoSteps = 100;
inline constexpr std::size_t kScenarios = 50;
inline constexpr int kWorkbenchSeconds = 3600;
inline constexpr int kWindows = 50;
inline constexpr int kWindowExams = 10;
/// In points.
inline constexpr std::int64_t kWeight = 1'000'000;
/// The most that one window could add to a score, in points. With the limits above, every sum then fits a
/// Cost.
inline constexpr double kWindowPoints = 1e14;
/// Of one search.
inline constexpr double kSeconds = 1e7;
inline constexpr double kIterations = 1e15;
inline constexpr int kThreads = 1024;

}  // namespace finals::limits
