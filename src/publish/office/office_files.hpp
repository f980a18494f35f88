#pragma once

#include "publish/office/exam_days.hpp"
#include "publish/published_folder.hpp"

namespace finals {

/// The CSV files that have any rows.
void addOfficeTables(const ExamDays& days, NamedFiles& files);

/// What is to be printed, and index.html, which leads to every file and repeats the warnings.
void addOfficePages(const ExamDays& days, const Publication& publication, NamedFiles& files);

}  // namespace finals
