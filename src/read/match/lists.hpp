#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "model/ids.hpp"
#include "read/match/records.hpp"

/// For the short lists that people keep by hand: of slots, rooms, requests and people.
namespace finals {

/// A cell's points, and 0 for an empty one. None past the limits, or where rounding would leave nothing of
/// it.
std::optional<Cost> pointsIn(std::string_view cell);
/// What such a cell must hold, for a message.
std::string pointsWanted();

/// Like Records::dataRows, but a row of several cells is never taken for a note below the table, so that the
/// last row cannot vanish for lack of one cell.
std::vector<std::size_t> listRows(const Records& records, const Columns& columns);

/// The best of findRecords' sheets. Warns of the others that have its headings.
const Records& onlySheet(const std::vector<Records>& sheets, std::vector<std::string>& notes);

/// The end of a note, so that a misspelt heading shows. Empty where every column is used.
std::string unusedColumns(const Records& records, const Columns& used);

/// A row's place for a warning. Warnings are published, so it has the file's name without its folder.
std::string placeOfRow(const Records& records, std::size_t row);

}  // namespace finals
