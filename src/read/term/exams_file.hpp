#pragma once

#include "read/match/field_table.hpp"
#include "read/term/raw_term.hpp"

namespace finals {

/// Each exam once. Its columns about rooms count only in a term that `hasRooms`.
std::vector<ExamEntry> readExamsFile(const FieldTable& table, bool hasRooms, Notes& notes);

}  // namespace finals
