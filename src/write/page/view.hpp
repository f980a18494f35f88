#pragma once

#include "model/run.hpp"
#include "score/evaluation.hpp"
#include "score/hardships.hpp"
#include "write/json.hpp"

/// What the report and the workbench show. web/src/types.ts describes these objects. They hold no student id.
namespace finals {

/// The calendar and the exams, without a schedule.
Json termView(const Problem& problem);
Json scheduleView(const Problem& problem, const Timetable& timetable, const Evaluation& evaluation,
                  const Run& run);

Json hardshipJson(const Hardship& hardship);

}  // namespace finals
