#pragma once

#include "read/calendar/calendar_settings.hpp"
#include "read/people/publishing.hpp"

namespace finals {

/// Sets each listed student's extra time, absences and room. `file` is data.students.
void readStudentsFile(const Setting& file, FileFinder& files, const DataSettings& settings,
                      const CalendarReading& calendar, Enrollment& enrollment, Notes& notes);

/// Sets each listed instructor's absences. `file` is data.instructors.
void readInstructorsFile(const Setting& file, FileFinder& files, const CalendarReading& calendar,
                         Enrollment& enrollment, Notes& notes);

std::vector<Invigilator> readStaffFile(const std::vector<Table>& sheets, const CalendarReading& calendar,
                                       Notes& notes);

}  // namespace finals
