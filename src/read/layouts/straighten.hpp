#pragma once

#include "read/tables/table.hpp"

namespace finals::layouts {

/// Undoes what people do to make a file's tables read well, so that each has at most one row of headings and
/// one record to a row: headings in two rows, ditto marks, a list set in two halves, or continued on another
/// sheet.
void straighten(std::vector<Table>& tables);

}  // namespace finals::layouts
