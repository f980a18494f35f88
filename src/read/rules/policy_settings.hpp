#pragma once

#include "model/problem.hpp"
#include "read/calendar/calendar_settings.hpp"

namespace finals {

Weights readWeights(const Setting& table, Notes& notes);
std::optional<FrontLoad> readFrontLoad(const Setting& table);
Capacity readCapacity(const Setting& table);
bool readEarlyMakeUps(const Setting& table);
/// Warns of windows and wishes that are worth a conflict.
void warnOfDearWishes(const Problem& problem, Notes& notes);
/// `list` is what [[window]] makes, or null.
/// Weighs three exams in a day, on a calendar where the weights alone would let that pass.
void addImpliedWindow(const Setting& weights, Problem& problem);
std::vector<Window> readWindows(const Setting* list, const Enrollment& enrollment);

}  // namespace finals
