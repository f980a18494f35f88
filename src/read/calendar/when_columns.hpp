#pragma once

#include "read/cells/moment.hpp"
#include "read/match/field_table.hpp"

/// For tables with the fields "date" and "start". The start may hold both.
namespace finals {

/// Both, or the one that holds both, or none.
Columns dateAndStart(const FieldTable& table);
/// Those cells as they were typed.
std::string typedMoment(const FieldTable& table, std::size_t row);
/// As much of a day and a start as the row gives in a form that can be read.
Moment partsOfMoment(const FieldTable& table, std::size_t row);
/// With a day and a start. The date may be that of another row. Throws InputError.
Moment momentIn(const FieldTable& table, std::size_t row, std::size_t dateRow);

}  // namespace finals
