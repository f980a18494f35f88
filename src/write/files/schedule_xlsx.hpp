#pragma once

#include "score/evaluation.hpp"

namespace finals {

/// Sheets by exam, by slot, and with the figures. The first is the one to edit and read back.
std::string scheduleXlsx(const Problem& problem, const Timetable& timetable, const Evaluation& evaluation);

}  // namespace finals
